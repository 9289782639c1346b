package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.ringback.core.model.callback.Callback;
import org.ringback.http.access.Role;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/** R4 on real calls, as a call taker and a supervisor see it. */
class SealScreensIT extends OnConsole {
    private static void seal(String id) {
        api.post("/history/seal", Map.of("id", id, "reason", "Court order"));
    }

    /** Signs the browser in as a call taker, and gives that person's own client too. */
    private static Desk asCallTaker(String name) {
        api.post("/users", Map.of("name", name, "password", PASSWORD, "roles", List.of(Role.CALL_TAKER)));
        browser.driver.manage().deleteAllCookies();
        browser.open(console());
        signIn(name, PASSWORD, "1");
        browser.shows(".pulse", "Live");
        Desk desk = new Desk(() -> lab.wiring().api());
        desk.signIn(name, PASSWORD);
        return desk;
    }

    @AfterEach
    void signOut() {
        browser.driver.manage().deleteAllCookies();
    }

    @Test
    void r4_aSealedLiveCallStaysOnTheScreenUntilItsCallbackEndsAndThenGoesWithItsRecording() {
        Desk taker = asCallTaker("Kim");
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        speak(who, talk.caller());
        String call = id(parties.call(who.key(), "the call", any -> true));
        seal(id(api.post("/incidents", Map.of("typeCode", "DOM", "text", "Shouting.", "callId", call))));
        browser.go("calls/" + call);
        browser.shows(".pop", shown(who), "Sealed");
        String recording = "/calls/" + call + "/recording.wav";
        patiently().until(() -> taker.get(recording).statusCode() == 200);

        talk.caller().hangUp();
        // A caller at risk who hangs up counts as cut off, and that callback needs a person too.
        String held = id(parties.callback(who.key(), Callback.State.HELD));
        browser.shows(".pop", shown(who));
        taker.post("/callbacks/" + held + "/decline", Map.of("reason", "Officers are there"));
        Browser.eventually(() ->
                assertThat(browser.text("body")).contains("call was not found").doesNotContain(shown(who), "Shouting"));
        assertThat(taker.get(recording).statusCode()).isEqualTo(404);
        assertThat(api.get("/calls/" + call + "/recording").path("millis").asLong())
                .isPositive();
    }

    @Test
    void r4_sealingTheRecordBehindAHeldCallbackHidesItAndKeepsTheHold() {
        Desk taker = asCallTaker("Lou");
        Subscriber who = home();
        String earlier = id(api.post(
                "/incidents", Map.of("typeCode", "VOP", "text", "At the door.", "address", who.house() + " Elk St")));
        parties.abandon(who.key());
        JsonNode held = parties.callback(who.key(), Callback.State.HELD);
        String call = held.path("callId").asText();
        browser.go("dispatch/" + earlier);
        browser.shows(".incident", "At the door.");

        seal(earlier);
        Browser.eventually(() -> assertThat(browser.text("body"))
                .contains("incident was not found")
                .doesNotContain("VOP", "At the door."));
        browser.go("calls/" + call);
        browser.shows(".pop", "a sealed record matches");
        for (String path : List.of(
                "/board",
                "/calls/" + call,
                "/calls/" + call + "/history",
                "/incidents/" + held.path("incidentId").asText())) {
            assertThat(taker.read(path).toString())
                    .as(path)
                    .contains("a sealed record matches")
                    .doesNotContain(earlier, "last VOP");
        }

        seal(held.path("incidentId").asText());
        assertThat(taker.read("/callbacks?incidentId=" + held.path("incidentId").asText())
                        .at("/items/0/state")
                        .asText())
                .isEqualTo("HELD");
        assertThat(taker.post("/callbacks/" + id(held) + "/decline", Map.of("reason", "Officers are there"))
                        .statusCode())
                .isEqualTo(200);
        assertThat(taker.get("/calls/" + call).statusCode()).isEqualTo(404);
        assertThat(parties.dialled(who.number())).isEmpty();
    }

    @Test
    void r4_aSupervisorChoosesATypeThatProtectsSealsItAndIsToldWhatErasingDoes() {
        String address = home().house() + " Elk St";
        browser.go("dispatch/new");
        browser.shows("select[name=typeCode]", "DOM (protects", "VOP (protects", "952PP");
        assertThat(browser.text("select[name=typeCode]")).doesNotContain("952 (protects");
        browser.field("Type").sendKeys("DOM");
        browser.fill("Address", address);
        browser.fill("What is happening", "Shouting.");
        browser.press("Open it");
        browser.shows(".incident", "Incident DOM");
        String id = browser.text(".incident .mono");

        browser.go("supervise/seals");
        browser.fill("Record", id);
        browser.fill("Reason", "Court order" + Keys.ENTER);
        browser.shows("tbody", id);
        browser.press("Erase");
        browser.shows("dialog", "protection", "stay held", "Erase it for good");
        browser.isAccessible("erase");
        browser.fill("Why it is erased", "Expunged" + Keys.ENTER);
        browser.shows("tbody", "Erased");
        assertThat(api.get("/history?address=" + address.replace(' ', '+'))
                        .path("status")
                        .asText())
                .isEqualTo("NONE");
        browser.go("dispatch/" + id);
        browser.shows(".incident", "Erased");
    }

    @Test
    void r5_aPartlyCheckedHistoryIsNotGreenAndARiskIsShownBesideIt() {
        Object colours = browser.driver.executeAsyncScript("""
                const done = arguments[0];
                Promise.all([import('/console/call/pop.js'),
                    import('/console/lib/preact.js')]).then(([{ pop }, { render }]) => {
                  done(['NONE', 'UNKNOWN'].map((status) => {
                    const place = document.body.appendChild(document.createElement('div'));
                    const history = { status, checked: true, text: status };
                    const risk = { atRisk: true, text: 'Marked earlier' };
                    const caller = { source: 'UNKNOWN' };
                    render(pop({ caller, marks: [], notices: [], arrivedAt: 0, history, risk }), place);
                    const colour = getComputedStyle(place.querySelector('.history.' + status)).color;
                    return colour + place.querySelector('.warnings .risk').textContent;
                  }));
                }).catch((fault) => done([String(fault)]));""");
        assertThat((List<?>) colours)
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(it -> it.toString().endsWith("Marked earlier"));
    }
}

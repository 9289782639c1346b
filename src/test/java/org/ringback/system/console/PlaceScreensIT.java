package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;

/** The place and the dispatcher's screen, on real calls. */
class PlaceScreensIT extends OnConsole {
    private static String dispatch(Subscriber who) {
        String incident = id(parties.incident(who.key()));
        browser.go("dispatch/" + incident);
        browser.fill("Units", "2A14" + Keys.ENTER);
        browser.shows(".officers", "Dispatched at");
        return "/incidents/" + incident;
    }

    private static void assertInSight(String selector) {
        assertThat(browser.driver.executeScript(
                        "return document.querySelector(arguments[0]).getBoundingClientRect().bottom <= innerHeight",
                        selector))
                .as(selector)
                .isEqualTo(true);
    }

    @Test
    void a4_the_pop_names_the_centre_that_transferred_a_call_and_shows_its_words_as_text() throws IOException {
        byte[] eido = """
                {"eidoVersion": "1.0", "updatedByAgencyReference": {"$ref": "elk.example"},
                 "incidentComponent": {"incidentTypeCommonRegistryText": "DVA", "notesReference": [{"$ref": "n"}]},
                 "notesComponent": [{"$id": "n", "notesActionComments": "He wrote &lt;b&gt;run&lt;/b&gt;"}]}
                """.getBytes(StandardCharsets.UTF_8);
        HttpServer other = HttpServer.create(lab.wiring().locationServer().resolve(), 0);
        other.createContext("/eido", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, eido.length);
                exchange.getResponseBody().write(eido);
            }
        });
        other.start();
        try {
            Subscriber who = home();
            String reference = "<http://" + lab.wiring().locationServer() + "/eido?a=1>;purpose=emergency-eido";
            InviteContent content = InviteContent.ng911("POTS").header("Call-Info: " + reference);
            parties.answer(parties.dial(who.key(), content));
            browser.go("calls/" + id(parties.call(who.key(), "the call", any -> true)));

            browser.shows(".pop", "Transferred from elk.example", "DVA", "He wrote <b>run</b>", "to be at risk");
            browser.isAccessible("transferred");
        } finally {
            other.stop(0);
        }
    }

    @Test
    void i10_a_corrected_place_heads_the_pop_and_dispatch_unverified_and_calls_the_dispatcher_back() {
        Subscriber who = homeWithHistory();
        speak(who, parties.connect(who.key()).caller());
        String id = id(parties.call(who.key(), "the call", any -> true));
        String call = "/calls/" + id;
        api.post(call + "/marks", Map.of("mark", "ADDRESS_VERIFIED"));
        api.post(call + "/card/answers", Map.of("question", "weapon", "choice", "YES", "text", "a knife"));
        api.post(call + "/card/answers", Map.of("question", "happening", "text", "Her ex is kicking the door"));
        browser.shows(".pop", "Verified by the call taker", "at this address");
        String incident = dispatch(who);

        api.post(call + "/card/answers", Map.of("question", "address", "text", "the Shell station on Elk Ave"));
        browser.shows(".pop .place", "the Shell station on Elk Ave");
        browser.shows(".pop", "not verified", "Changed after dispatch", "at another address of this call");
        browser.shows(".rail [aria-label=Pending]", "the Shell station on Elk Ave", "Place changed");
        browser.isAccessible("dispatch-moved");
        browser.fill("Units", "2A14" + Keys.ENTER);
        browser.shows(".rail [aria-label=Dispatched]", "the Shell station on Elk Ave");

        api.post(incident + "/arrests", Map.of("name", "Pat Doe"));
        for (String screen : List.of("dispatch/" + id(api.get(incident)), "calls/" + id)) {
            browser.go(screen);
            browser.has(screen.startsWith("calls") ? ".actions" : ".officers");
            browser.shows(".pop .place", "the Shell station on Elk Ave");
            browser.shows(".incident .callout", "pretrial report on Pat Doe");
            browser.isAccessible("pretrial-" + screen.split("/")[0]);
            assertInSight(".incident .callout");
            assertInSight(".incident details:has([data-key='Alt+Shift+C'])");
        }
        browser.shows(".rail", "the Shell station on Elk Ave");
        browser.alt('h');
        browser.shows(".earlier", "as another one of this call");
        api.post(incident + "/pretrial-sent", Map.of("how", "By hand"));
    }

    @Test
    void t4_the_banner_for_a_key_press_stays_when_a_second_call_joins() {
        Subscriber who = home();
        PhoneCall caller = parties.connect(who.key()).caller();
        String first = id(parties.call(who.key(), "the answer", call -> call.has("answeredAt")));
        api.post("/calls/" + first + "/marks", Map.of("mark", "HELP_KEY"));
        caller.hangUp();
        String incident = id(parties.incident(who.key()));
        parties.call(who.key(), "the end", call -> call.has("endedAt"));
        parties.connect(who.key()).caller().hangUp();
        patiently()
                .until(() -> api.get("/incidents/" + incident).path("callIds").size() == 2);
        browser.go("dispatch/" + incident);
        browser.shows(".knowing", "Call 2");
        browser.shows(".pop", "The caller pressed #");
    }

    @Test
    void s7_a_crash_calls_default_location_is_labelled_and_a_landmark_is_a_place() {
        String school = "<civicAddress><A3>Pine Hollow</A3><LMK>Elk School</LMK><ROOM>12</ROOM></civicAddress>";
        String height = "<gml:Point><gml:pos>38.9 -104.7 1901.5</gml:pos></gml:Point>";
        InviteContent crash = InviteContent.ng911("wireless").to("urn:service:sos.ecall.automatic");

        parties.dial("7205550197", crash.at(InviteContent.pidf(school, "Default")));
        browser.go("calls/" + id(parties.call("7205550197", "the call", any -> true)));
        browser.shows(".pop", "Vehicle crash", "No location", "default, not the caller’s: Elk School");
        browser.isAccessible("pop-default-location");

        parties.dial("7205550198", crash.at(InviteContent.pidf(height + school, "DBH")));
        browser.go("calls/" + id(parties.call("7205550198", "the call", any -> true)));
        browser.shows(".pop .place", "Elk School, RM 12");
        browser.shows(".pop", "1901.5 m");
        browser.isAccessible("pop-landmark");
    }
}

package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;

/** An empty room, and third parties on a callback, in Chromium with real calls. */
class FloorScreensIT extends OnConsole {
    private static final String INTERPRETER = "7195550193";
    private static final String CENTRE = "7195550194";

    @BeforeAll
    static void setPolicy() {
        policy("""
                directory:
                  - {name: Language line, kind: interpreter, number: %s}
                  - {name: Fir County, kind: centre, number: %s}
                """.formatted(INTERPRETER, CENTRE));
    }

    @AfterAll
    static void resetPolicy() {
        policy("");
    }

    @AfterEach
    void makeReady() {
        List.of("1", "2").forEach(position -> api.post("/positions/" + position + "/ready", Map.of()));
    }

    @Test
    void a1_anEmptyRoomIsShownAndBlamedAndItsPhonesStillRing() {
        api.post("/positions/1/not-ready", Map.of("reason", "Break"));
        api.post("/positions/2/sign-out", Map.of());
        browser.press("Wallboard");
        browser.shows(".danger[aria-label='Positions free']", "0 of 1", "Nobody is taking calls");

        Instant from = Instant.now();
        Subscriber who = home();
        PhoneCall caller = parties.dial(who.key());
        patiently()
                .until(() -> api.get("/positions").findValuesAsText("activity").equals(List.of("RINGING", "RINGING")));
        assertThat(api.get("/wallboard").at("/positions/free").asInt()).isZero();
        browser.shows("[aria-label='Calls waiting'] .value", "1");
        browser.isAccessible("wallboard-empty-room");
        browser.go("supervise");
        browser.shows(".alerts.raised", "Nobody is taking calls");
        browser.shows(".seats", "Not ready: Break", "Signed out", "Ringing", "Make ready");
        browser.isAccessible("floor-empty-room");

        caller.hangUp();
        parties.call(who.key(), "the end", call -> call.has("endedAt"));
        browser.go("reports/calls/"
                + URLEncoder.encode("show=missed&from=" + from + "&to=" + Instant.now(), StandardCharsets.UTF_8));
        browser.shows(".listing", "Nobody was taking calls");
    }

    @Test
    void a4_aCallbackTakesAnInterpreterAndIsThenHandedToAnotherCentre() {
        Subscriber who = home();
        Parties.Conversation talk = answeredCallback(who);
        browser.go("calls/" + id(callOf(who)));
        browser.shows(".actions", "Conference", "Transfer");
        browser.alt('j');
        browser.press("Language line");
        PhoneCall interpreter = parties.ringingAt(INTERPRETER);
        browser.shows(".referrals", "Ringing");
        assertBothWays(talk.caller(), talk.taker());
        browser.press("Drop them");
        interpreter.await(PhoneCall.State.ENDED);
        browser.shows(".referrals", "Dropped");
        assertThat(wording(callOf(who))).doesNotContain("did not answer");

        transfer(who).refuse(486);
        browser.shows(".referrals", "Not reached");
        awaitPrompt(who, "RELAY_OWED");
        assertBothWays(talk.caller(), talk.taker());

        PhoneCall centre = transfer(who);
        centre.answer();
        awaitPrompt(who, "MAY_HAND_OVER");
        browser.shows(".referrals", "On the line");
        browser.isAccessible("callback-transfer");
        talk.taker().hangUp();
        browser.shows(".referrals", "Has the caller");
        parties.callback(who.key(), Callback.State.DONE);
        assertBothWays(talk.caller(), centre);
        assertThat(callOf(who).findValuesAsText("kind")).doesNotContain("RELAY_OWED");
        assertThat(wording(parties.incident(who.key()))).contains("left the caller with Fir County");
    }

    @Test
    void a4_aCallbackIsOverWhenItsCallerLeavesAConference() {
        Subscriber who = home();
        Parties.Conversation talk = answeredCallback(who);
        transfer(who).answer();
        awaitPrompt(who, "MAY_HAND_OVER");
        talk.caller().hangUp();
        parties.callback(who.key(), Callback.State.DONE);
        assertThat(talk.taker().state()).isEqualTo(PhoneCall.State.ANSWERED);
        talk.taker().hangUp();
        awaitPrompt(who, "RELAY_OWED");
        api.post("/calls/" + id(callOf(who)) + "/relay", Map.of("how", "By radio"));
    }

    private static Parties.Conversation answeredCallback(Subscriber who) {
        parties.abandon(who.key());
        Parties.Conversation talk = parties.takeCallback(who.key());
        talk.caller().answer();
        parties.call(who.key(), "the answer", call -> wording(call).contains("was answered"));
        return talk;
    }

    private static PhoneCall transfer(Subscriber who) {
        api.post("/calls/" + id(callOf(who)) + "/transfer", Map.of("name", "Fir County"));
        return parties.ringingAt(CENTRE);
    }

    private static void awaitPrompt(Subscriber who, String kind) {
        parties.call(who.key(), kind, call -> call.findValuesAsText("kind").contains(kind));
    }

    private static JsonNode callOf(Subscriber who) {
        return parties.call(who.key(), "the call", any -> true);
    }
}

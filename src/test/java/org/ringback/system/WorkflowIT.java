package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.TtyTest;
import org.ringback.core.policy.LineKind;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.signal.Sounds;
import org.ringback.signal.TtySender;

/** Positions, lines, third parties and unattended callbacks, on real Asterisk. */
class WorkflowIT extends OnLab {
    private static final String INTERPRETER = "7195550190";
    private static final String CENTRE = "7195550191";

    @BeforeAll
    static void setPolicy() {
        policy("""
                answering: {ringThirdPartyFor: 4s}
                directory:
                  - {name: Language line, kind: interpreter, number: %s}
                  - {name: Elk County, kind: centre, number: %s}
                """.formatted(INTERPRETER, CENTRE));
    }

    @AfterAll
    static void resetPolicy() {
        policy("");
    }

    @AfterEach
    void makeReady() {
        List.of("1", "2").forEach(position -> duty(position, "ready"));
    }

    private static void duty(String position, String action) {
        api.post("/positions/" + position + "/" + action, Map.of());
    }

    private static List<String> activities() {
        return api.get("/positions").findValuesAsText("activity");
    }

    private static String queue() {
        return lab.asterisk().console("queue show emergency");
    }

    private static String answered(Subscriber who) {
        return id(parties.call(who.key(), "the answer", call -> call.has("answeredAt")));
    }

    private static PhoneCall refer(Subscriber who, String action, String name, String number) {
        api.post("/calls/" + id(parties.call(who.key(), "the call", any -> true)) + "/" + action, Map.of("name", name));
        return parties.ringingAt(number);
    }

    private static JsonNode referral(Subscriber who, String state) {
        return parties.call(
                who.key(),
                "a third party who is " + state,
                call -> call.path("referrals")
                        .valueStream()
                        .reduce((older, newer) -> newer)
                        .filter(it -> it.path("state").asText().equals(state))
                        .isPresent());
    }

    @Test
    void aPositionsStateIsKeptByAsteriskAndOutlivesRingback() {
        String person = api.post("/positions/1/not-ready", Map.of("reason", "Meal"))
                .required("person")
                .asText();
        patiently().until(() -> queue().contains("paused:Meal"));
        int rings = parties.positions().get(0).received().size();
        parties.dial(home().key());
        assertThat(parties.positions().get(0).received()).hasSize(rings);
        lab.server().kill();
        lab.server().start().awaitReady(api::isHealthy);
        patiently()
                .untilAsserted(() -> assertThat(api.list("/positions"))
                        .extracting(
                                it -> it.path("activity").asText(),
                                it -> it.path("reason").asText(),
                                it -> it.path("person").asText())
                        .contains(tuple("NOT_READY", "Meal", person)));
    }

    @Test
    void withEveryoneSignedOutAnEmergencyCallRingsEveryPhone() {
        List.of("1", "2").forEach(position -> duty(position, "sign-out"));
        patiently().until(() -> queue().split("paused:signed out").length == 3);
        Subscriber who = home();
        assertVoiceGoesBothWays(parties.connect(who.key()));
        assertThat(parties.call(who.key(), "the answer", call -> call.has("answeredAt"))
                        .has("position"))
                .isTrue();
    }

    @Test
    void aPhoneCanMakeItsOwnPositionReady() {
        duty("2", "wrap-up");
        patiently().until(() -> queue().contains("paused:wrap-up"));
        parties.positions()
                .get(1)
                .dial(
                        "position-2",
                        lab.wiring().asterisk(),
                        new InviteContent("sip:*45@" + lab.wiring().asterisk(), List.of(), List.of()));
        patiently().until(() -> !queue().contains("paused"));
    }

    @Test
    void waitingCallsAreAnsweredInTheOrderOfTheirLinesAndOnlyEmergenciesOpenIncidents() {
        duty("1", "sign-out");
        PhoneCall busy = parties.connect(home().key()).taker();
        List<LineKind> lines = List.of(
                LineKind.RADIO_ROOM, LineKind.ADMINISTRATIVE, LineKind.NON_EMERGENCY, LineKind.TEN_DIGIT_EMERGENCY);
        Map<LineKind, String> numbers = new EnumMap<>(LineKind.class);
        for (LineKind line : lines) {
            numbers.put(line, home().key());
            parties.dial(numbers.get(line), line);
            parties.call(
                    numbers.get(line),
                    "the pop",
                    call -> call.path("line").asText().equals(line.name()));
        }
        patiently().until(() -> lab.asterisk().console("queue show").split("wait: ").length == 5);
        for (LineKind line : numbers.keySet()) {
            busy.release();
            busy = parties.emergencyRing();
            assertThat(busy.header("From")).contains(numbers.get(line));
            busy.answer();
            parties.call(numbers.get(line), "the answer", call -> call.has("answeredAt"));
            // Otherwise the callback to this hang-up would take its turn among the other lines.
            api.post(
                    "/calls/" + id(parties.call(numbers.get(line), "the call", any -> true)) + "/disposition",
                    Map.of("disposition", "NON_EMERGENCY"));
        }
        assertThat(parties.judged(numbers.get(LineKind.ADMINISTRATIVE), Outcome.HANG_UP)
                        .has("incidentId"))
                .isFalse();
        assertThat(parties.judged(numbers.get(LineKind.TEN_DIGIT_EMERGENCY), Outcome.HANG_UP)
                        .has("incidentId"))
                .isTrue();
    }

    @Test
    void anInterpreterJoinsAndLeavesWithTheCallerNeverHeld() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        String call = answered(who);
        PhoneCall interpreter = refer(who, "conference", "Language line", INTERPRETER);
        assertBothWays(talk.caller(), talk.taker());
        interpreter.answer();
        referral(who, "JOINED");
        assertBothWays(talk.caller(), interpreter);
        api.post("/calls/" + call + "/conference/drop", Map.of());
        interpreter.await(PhoneCall.State.ENDED);
        referral(who, "LEFT");
        assertBothWays(talk.caller(), talk.taker());
    }

    @Test
    void aTransferThatIsBusyOrUnansweredLeavesTheCallerWithTheCallTakerAndTheThirdTryHandsThemOver() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        speak(who, talk.caller());
        talk.caller().audio().hush();
        refer(who, "transfer", "Elk County", CENTRE).refuse(486);
        assertThat(wording(referral(who, "FAILED")))
                .contains("Elk County is busy. The caller is still with the call taker.");
        refer(who, "transfer", "Elk County", CENTRE).await(PhoneCall.State.ENDED);
        assertThat(referral(who, "FAILED").findValuesAsText("kind")).contains("RELAY_OWED");
        assertBothWays(talk.caller(), talk.taker());

        PhoneCall centre = refer(who, "transfer", "Elk County", CENTRE);
        centre.audio().numberFrom(MixingIT.LOOKS_LATE);
        centre.answer();
        referral(who, "JOINED");
        talk.taker().hangUp();
        assertThat(referral(who, "HANDED_OVER").findValuesAsText("kind")).doesNotContain("RELAY_OWED");
        assertBothWays(talk.caller(), centre);
        patiently().until(() -> activities().equals(List.of("READY", "READY")));
        talk.caller().hangUp();
        assertThat(parties.judged(who.key(), Outcome.COMPLETED)
                        .path("disposition")
                        .asText())
                .isEqualTo("TRANSFERRED");
    }

    @Test
    void onACallbackTheCallersTextAndKeysAreReadAndTheCallTakersKeysAreNot(@TempDir Path folder) throws IOException {
        Subscriber who = home();
        parties.abandon(who.key());
        Parties.Conversation talk = parties.takeCallback(who.key());
        talk.caller().answer();
        String call = id(parties.call(who.key(), "the answer", it -> wording(it).contains("was answered")));
        api.post("/calls/" + call + "/tty", Map.of("text", "911 here ga"));
        parties.call(who.key(), "the text to go", it -> !it.path("tty").isEmpty());
        assertThat(Sounds.minimodemReads(talk.caller().audio().heard(), folder)).contains("911 HERE GA");
        talk.caller().audio().say(TtySender.tones("I FELL GA"));
        talk.taker().audio().press('9');
        talk.caller().audio().press('#');
        JsonNode seen = parties.call(
                who.key(),
                "the key and the text",
                it -> !it.path("keys").asText().isEmpty()
                        && it.at("/tty/1/text").asText().endsWith("GA"));
        assertThat(seen.path("keys").asText()).isEqualTo("#");
        assertThat(seen.at("/tty/1/text").asText()).isEqualTo("I FELL GA");
        assertThat(parties.incident(who.key()).path("priority").asInt()).isEqualTo(2);
    }

    @Test
    void aTtyTestCallIsReadAnsweredAndLogged() {
        String test = id(api.post("/tty-tests", Map.of("position", "2")));
        PhoneCall taker = parties.emergencyRing();
        taker.answer();
        patiently().until(() -> wording(api.get("/calls/" + test)).contains(TtyTest.TEXT));
        api.post("/calls/" + test + "/tty", Map.of("text", "OK SK"));
        patiently()
                .until(() ->
                        api.list("/tty-tests").get(0).path("result").asText().equals("PASSED"));
        taker.hangUp();
        patiently().until(() -> api.get("/calls/" + test).has("endedAt"));
        assertThat(api.get("/calls/" + test).has("incidentId")).isFalse();

        api.post("/tty-tests", Map.of("position", "1", "silent", true));
        parties.emergencyRing().refuse(486);
        patiently()
                .until(() ->
                        api.list("/tty-tests").get(0).path("result").asText().equals("NOT_ANSWERED"));
    }

    @Test
    void aSilentLineThatWasNeverQueriedIsReportedAndHasItsTraceForm() {
        Subscriber who = homeWithHistory();
        PhoneCall caller = parties.connect(who.key()).caller();
        String call = id(parties.judged(who.key(), Outcome.OPEN_LINE));
        caller.hangUp();
        patiently().until(() -> api.list("/never-queried").stream().anyMatch(it -> id(it).equals(call)));
        String form = api.send(
                        api.request("/api/v1/calls/" + call + "/trace-form").build())
                .body();
        assertThat(form)
                .contains("EXIGENT", new PhoneNumber(who.key()).display(), who.house() + " ELK ST", "Open line")
                .doesNotContain("omestic");
    }
}

package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Sounds;

/** Each outcome, and each way that a callback can go, through a real Asterisk. */
class CallsIT extends OnLab {
    @TempDir
    Path folder;

    @Test
    void o1_anAbandonedCallGetsA952AndThenACallbackThatJoinsTheTwo() {
        Subscriber who = home();
        parties.abandon(who.key());
        assertThat(parties.judged(who.key(), Outcome.HANG_UP).path("endedBy").asText())
                .isEqualTo("CALLER");
        assertThat(parties.incident(who.key()).path("typeCode").asText()).isEqualTo("952");
        parties.callbackRing(who.number());
        assertThat(parties.dialled(who.number()))
                .as("dialled before a call taker picked up")
                .isEmpty();

        Parties.Conversation callback = parties.takeCallback(who.number());
        assertThat(callback.caller().header("Priority")).isEqualTo("psap-callback");
        assertThat(callback.caller().header("From")).contains("7195550199");
        callback.caller().answer();
        assertVoiceGoesBothWays(callback);
        callback.caller().hangUp();
        JsonNode done = parties.callback(who.key(), Callback.State.DONE);
        assertThat(done.path("result").asText()).isEqualTo("ANSWERED");
        assertThat(api.post("/callbacks/" + id(done) + "/result", Map.of("answeredBy", "CALLER"))
                        .path("result")
                        .asText())
                .isEqualTo("REACHED");
        assertThat(Folders.read(lab.asterisk().callLog()))
                .contains(done.path("callId").asText());
    }

    @Test
    void o1_anAnsweredCallThatEndsInSilenceIsAHangUp() {
        Subscriber who = home();
        parties.connect(who.key()).taker().release();
        JsonNode call = parties.judged(who.key(), Outcome.HANG_UP);
        assertThat(call.path("endedBy").asText()).isEqualTo("CENTRE");
        assertThat(call.path("answerMillis").asLong()).isPositive();
    }

    @Test
    void o1_sippAsTheCarrierGivesUpAndItsCallerNameIsOnlyText() {
        Subscriber who = home();
        sipp("abandon.xml", lab.wiring().asterisk(), "u1", who.key());
        assertThat(parties.judged(who.key(), Outcome.HANG_UP).at("/caller/name").asText())
                .isEqualTo(who.name());
        assertThat(parties.takeCallback(who.number()).caller().header("From")).doesNotContain("Hangup");
    }

    @Test
    void o2_aLineOnWhichNeitherPhoneSendsAudioIsQueriedByTtyAndStaysUp() throws IOException {
        Subscriber who = home();
        PhoneCall caller = parties.dial(who.key());
        caller.audio().suppressSilence();
        parties.positions()
                .forEach(phone -> phone.live().forEach(ring -> ring.audio().suppressSilence()));
        Parties.Conversation talk = parties.answer(caller);
        parties.judged(who.key(), Outcome.OPEN_LINE);
        parties.call(who.key(), "the query", call -> !call.path("tty").isEmpty());
        assertThat(Sounds.minimodemReads(caller.audio().heard(), folder)).contains("911 WHERE IS YOUR EMERGENCY Q GA");
        assertVoiceGoesBothWays(talk);
    }

    @Test
    void t1_theCallTakersPhoneClearsIfTheCallerLeavesInMidQuery() {
        Subscriber who = home();
        Parties.Conversation talk = inMidQuery(who);
        talk.caller().hangUp();
        talk.taker().await(PhoneCall.State.ENDED);
        // A character or two may have gone out before the hang-up arrived, and the transcript keeps those.
        String sent = String.join(
                "", parties.judged(who.key(), Outcome.HANG_UP).path("tty").findValuesAsText("text"));
        assertThat("911 WHERE IS YOUR").startsWith(sent);
    }

    @Test
    void t3_aConversationWithMinimodemGoesBothWaysWithNoEchoInTheTranscript() throws IOException {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        patiently().until(() -> channels().contains("ChanSpy"));
        talk.caller().audio().suppressSilence();
        talk.caller().audio().play(Sounds.minimodemSends("FIRE AT 12 ELK GA", folder));
        JsonNode call = parties.call(
                who.key(), "the text", it -> it.at("/tty/0/text").asText().equals("FIRE AT 12 ELK GA"));
        talk.caller().audio().echo(0.2);
        api.post("/calls/" + id(call) + "/tty", Map.of("text", "Apt #2? Go out, señor GA"));
        parties.call(who.key(), "the reply", it -> it.path("tty").size() == 2);
        assertThat(Sounds.minimodemReads(talk.caller().audio().heard(), folder)).contains("APT $2? GO OUT, SENOR GA");
        talk.caller().audio().echo(0);
        talk.caller().audio().play(Sounds.minimodemSends("OK SK", folder));
        assertThat(parties.call(
                                who.key(),
                                "the last turn",
                                it -> it.at("/tty/2/text").asText().endsWith("SK"))
                        .path("tty")
                        .findValuesAsText("text"))
                .containsExactly("FIRE AT 12 ELK GA", "APT $2? GO OUT, SENOR GA", "OK SK");
        assertVoiceGoesBothWays(talk);
    }

    @Test
    void t4_keysCountOnceEachAndOnlyFromTheCaller() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        assertVoiceGoesBothWays(talk);
        talk.taker().audio().press('9');
        "121#".chars().forEach(key -> talk.caller().audio().press((char) key));
        assertThat(parties.incident(who.key()).path("priority").asInt()).isEqualTo(2);
        assertThat(parties.call(who.key(), "the keys", any -> true).path("keys").asText())
                .isEqualTo("121#");
    }

    @Test
    void o2_theCallTakersOwnVoiceIsNotContact() {
        Subscriber who = home();
        parties.connect(who.key()).taker().audio().play(Voice.talking(Duration.ofSeconds(20)));
        assertThat(parties.judged(who.key(), Outcome.OPEN_LINE).path("contact").asText())
                .isEqualTo("NONE");
    }

    @Test
    void o3_aCallerCutOffByTheNetworkIsInterruptedAndTheSamePositionRingsBack() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        talk.caller().audio().play(Sounds.read(Sounds.prompts().resolve("demo-congrats.wav")));
        parties.call(
                who.key(),
                "recorded speech",
                call -> call.path("contact").asText().equals("SPEECH"));
        talk.caller().hangUp(41);
        assertThat(talk.taker().target())
                .contains("position-"
                        + parties.judged(who.key(), Outcome.INTERRUPTED)
                                .path("position")
                                .asText());
        assertThat(parties.incident(who.key()).path("text").asText()).contains("the line failed");
        assertThat(parties.callbackRing(who.number()).target())
                .isEqualTo(talk.taker().target());
    }

    @Test
    void s1_theAniIiDigitsNameAPayphoneOrAPrisonLineThatAliDoesNotKnow() {
        parties.dial("9705550127;isup-oli=27").hangUp();
        assertThat(parties.incident("9705550127").path("typeCode").asText()).isEqualTo("952PP");
        parties.dial("9705550129;oli=29");
        parties.call(
                "9705550129", "the flag", call -> call.at("/caller/prisonLine").asBoolean());
    }

    @Test
    void s4_aRebidTurnsATowerIntoAPositionAndAWrongRecordIsReportedAsCsv() {
        Subscriber who = parties.enrol(
                Subscriber.mobile("7195110190", "9705550190", "WPH1", new Fix(38.9, -104.7, 1500.0, null)));
        PhoneCall caller = parties.connect(who.key()).caller();
        String call = "/calls/"
                + id(parties.call(
                        who.number(),
                        "phase 1",
                        it -> it.at("/caller/wirelessPhase").asInt() == 1));
        api.post(call + "/record-report", Map.of("problem", "WRONG_ADDRESS", "correction", "=1+1, the \"old\" mast"));
        parties.enrol(who.withClassOfService("WPH2").withFix(new Fix(38.91, -104.71, 12.0, null)));
        api.post(call + "/rebid", Map.of());
        JsonNode located = parties.call(
                who.number(), "phase 2", it -> it.at("/caller/wirelessPhase").asInt() == 2);
        assertThat(located.path("trail").findValuesAsText("latitude")).containsExactly("38.9", "38.91");
        caller.hangUp();
        assertThat(parties.incident(who.number()).path("officers").asInt()).isEqualTo(2);
        assertThatThrownBy(() -> api.post(call + "/rebid", Map.of())).hasMessageContaining("409");
        assertThat(api.send(api.request("/api/v1/record-reports.csv?from=2020-01-01")
                                .build())
                        .body())
                .hasLineCount(2)
                .contains("WRONG_ADDRESS,\"'=1+1, the \"\"old\"\" mast\",7195110190,9705550190,7195110190,WPH1");
        assertThat(api.list("/record-reports?from=2999-01-01")).isEmpty();
    }

    @Test
    void o4_aCallThatTheCallTakerEndsIsCompleted() {
        Subscriber who = home();
        Parties.Conversation talk = parties.connect(who.key());
        speak(who, talk.caller());
        talk.taker().release();
        assertThat(parties.judged(who.key(), Outcome.COMPLETED).has("incidentId"))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource({"486, BUSY", "408, NO_ANSWER", "480, NO_ANSWER", "404, FAILED", "503, FAILED"})
    void c6_theResultComesFromTheSwitch(int status, String result) {
        Subscriber who = home();
        parties.abandon(who.key());
        parties.takeCallback(who.number()).caller().refuse(status);
        assertThat(parties.callback(who.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo(result);
    }

    @Test
    void c2_domesticHistoryHoldsTheCallbackUntilItIsApproved() {
        Subscriber who = homeWithHistory();
        parties.abandon(who.key());
        JsonNode held = parties.callback(who.key(), Callback.State.HELD);
        assertThat(parties.incident(who.key()).path("priority").asInt()).isEqualTo(2);
        patiently().until(() -> channels().isEmpty());
        api.post("/callbacks/" + id(held) + "/approve", Map.of());
        parties.takeCallback(who.number());
        assertThat(parties.dialled(who.number())).hasSize(1);
    }

    @Test
    void c3_aLateMatchStopsTheCallTakersPhoneRinging() {
        Subscriber who = home();
        parties.abandon(who.key());
        PhoneCall ring = parties.callbackRing(who.number());
        api.post(
                "/incidents",
                Map.of(
                        "typeCode",
                        "vop",
                        "text",
                        "Just in",
                        "callbackNumber",
                        "+1 " + new PhoneNumber(who.number()).display()));
        ring.await(PhoneCall.State.ENDED);
        parties.callback(who.key(), Callback.State.HELD);
        assertThat(parties.dialled(who.number())).isEmpty();
    }

    @Test
    void c4_aRingingCallbackGivesWayToANewCallerAndComesBack() {
        Subscriber first = home();
        Subscriber second = home();
        parties.abandon(first.key());
        PhoneCall ring = parties.callbackRing(first.number());
        PhoneCall caller = parties.dial(second.key());
        ring.await(PhoneCall.State.ENDED);
        parties.answer(caller);
        assertThat(parties.takeCallback(first.number()).caller().state()).isEqualTo(PhoneCall.State.RINGING);
    }

    @Test
    void c1_aPausedPositionIsNotRungForACallback() {
        Subscriber who = home();
        api.post("/positions/1/sign-out", Map.of());
        try {
            parties.abandon(who.key());
            parties.callbackRing(who.number()).refuse(486);
            assertThat(parties.callbackRing(who.number()).target()).contains("position-2");
        } finally {
            api.post("/positions/1/ready", Map.of());
        }
    }

    @Test
    void s6_aWithheldNumberGetsAnIncidentThatSaysWhatIsNotKnown() {
        parties.abandon("anonymous");
        patiently()
                .untilAsserted(() -> assertThat(wording(api.list("/incidents?limit=1").stream()
                                .findFirst()
                                .orElse(api.health())))
                        .contains(
                                "no number that ALI can look up",
                                "awaits a location",
                                "No callback: the call brought no number."));
    }
}

package org.ringback.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.ringback.core.call.Outcome;
import org.ringback.core.callback.Callback;
import org.ringback.lab.phone.PhoneCall;

/** Parts die and come back, with real calls up. */
class FaultsIT extends OnLab {
    private static void restartServer() {
        lab.server().start().awaitReady(api::isHealthy);
    }

    @Test
    void callsRingAndAreAnsweredWithoutRingbackWhichThenPicksThemUp() {
        Subscriber answered = home();
        Subscriber waiting = home();
        lab.server().kill();
        Cast.Conversation talk = cast.connect(answered.key());
        assertVoiceGoesBothWays(talk);
        PhoneCall ringing = cast.dial(waiting.key());
        Instant bothArrived = Instant.now();
        restartServer();

        speak(answered, talk.caller());
        JsonNode pickedUp = cast.call(answered.key(), "the answered call", call -> call.has("position"));
        assertThat(pickedUp.has("answerMillis"))
                .as("an answer time that was not seen")
                .isFalse();
        talk.caller().hangUp();
        cast.judged(answered.key(), Outcome.INTERRUPTED);
        ringing.hangUp();
        assertThat(Instant.parse(cast.judged(waiting.key(), Outcome.HANG_UP)
                        .path("arrivedAt")
                        .asText()))
                .isBetween(Instant.parse(pickedUp.path("arrivedAt").asText()), bothArrived);
    }

    @Test
    void aCrashInMidQueryLeavesTheCallUpAndAHeldCallbackHeld() {
        Subscriber held = homeWithHistory();
        cast.abandon(held.key());
        String callback = id(cast.callback(held.key(), Callback.State.HELD));
        Subscriber who = home();
        Cast.Conversation talk = inMidQuery(who);

        lab.server().kill();
        patiently().until(() -> !channels().contains("AudioSocket"));
        assertVoiceGoesBothWays(talk);
        talk.caller().hangUp();
        restartServer();

        assertThat(cast.call(who.key(), "the end", call -> call.has("endedAt") && call.has("incidentId"))
                        .path("endedBy")
                        .asText())
                .isEqualTo("CALLER");
        assertThat(id(cast.callback(held.key(), Callback.State.HELD))).isEqualTo(callback);
    }

    @Test
    void aCallbackThatIsUpDuringACrashIsFollowedToItsEndAndNotDialledAgain() {
        Subscriber who = home();
        cast.abandon(who.key());
        Cast.Conversation callback = cast.takeCallback(who.number());
        lab.server().kill();
        restartServer();
        callback.caller().refuse(486);
        assertThat(cast.callback(who.key(), Callback.State.DONE).path("result").asText())
                .isEqualTo("BUSY");
        assertThat(cast.dialled(who.number())).hasSize(1);
    }

    @Test
    void whenAsteriskDiesItsCallsGetIncidentsAndTheLinkComesBack() {
        Subscriber who = home();
        speak(who, cast.connect(who.key()).caller());
        lab.asterisk().kill();
        patiently()
                .untilAsserted(() -> assertThat(api.health().toString())
                        .contains("DEGRADED", "No link to " + lab.wiring().ami()));
        lab.asterisk().start();
        cast.judged(who.key(), Outcome.INTERRUPTED);
        assertThat(cast.takeCallback(who.number()).caller().state()).isEqualTo(PhoneCall.State.RINGING);
    }

    @Test
    void ringbackMayStartBeforeAsterisk() {
        lab.server().kill();
        lab.asterisk().kill();
        lab.server().start();
        patiently().ignoreExceptions().until(() -> api.health().toString().contains("No link to"));
        lab.asterisk().start();
        patiently().until(api::isHealthy);
        Subscriber who = home();
        cast.abandon(who.key());
        assertThat(cast.judged(who.key(), Outcome.HANG_UP).has("incidentId")).isTrue();
    }

    @Test
    void aTapThatIsCutIsAttachedAgainAndTheCallNeverNotices() {
        Subscriber who = home();
        Cast.Conversation talk = cast.connect(who.key());
        String tap = patiently()
                .until(
                        () -> channels()
                                .lines()
                                .filter(line -> line.startsWith("AudioSocket"))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .split("!")[0];
        lab.asterisk().console("channel request hangup " + tap);
        patiently().until(() -> !channels().contains(tap));
        speak(who, talk.caller());
        assertVoiceGoesBothWays(talk);
    }

    @Test
    void withAliDownTheIncidentOpensOnWhatIsKnownAndALateAnswerMendsIt() {
        Subscriber who = home();
        lab.ali().close();
        try {
            cast.abandon(who.key());
            String incident = cast.call(who.key(), "an incident", call -> call.has("incidentId"))
                    .path("incidentId")
                    .asText();
            assertThat(api.get("/incidents/" + incident).path("text").asText())
                    .contains("No location record has come yet.", "awaits a location");
            cast.takeCallback(who.number());
        } finally {
            lab.ali().start();
        }
        assertThat(wording(cast.incident(who.key()))).contains("contact N to Y");
    }

    @Test
    void theLogHoldsNoCallersNumberNameOrAddress() {
        Subscriber who = homeWithHistory();
        cast.abandon(who.key());
        cast.callback(who.key(), Callback.State.HELD);
        assertThat(Folders.read(lab.server().log()))
                .contains("Ringback is listening")
                .doesNotContain("30355501", "DOE", "ELK", "Elk", "ERROR");
    }
}

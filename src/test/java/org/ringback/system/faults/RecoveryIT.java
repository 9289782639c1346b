package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.policy.LineKind;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.system.OnLab;

/** What a restart makes of each kind of call, from Asterisk's channels and its call log. */
class RecoveryIT extends OnLab {
    @Test
    void callsAndCallbacksThatCameAndWentAreFoundOnceEach() {
        Subscriber inFlight = home();
        Subscriber abandoned = home();
        Subscriber answered = home();
        Subscriber office = home();
        parties.abandon(inFlight.key());
        Parties.Conversation callback = parties.takeCallback(inFlight.key());
        lab.server().kill();
        callback.caller().refuse(486);
        callback.taker().await(PhoneCall.State.ENDED);
        parties.abandon(abandoned.key());
        patiently().until(() -> channels().isEmpty());
        parties.connect(answered.key()).taker().release();
        patiently().until(() -> channels().isEmpty());
        parties.dial(office.key(), LineKind.NON_EMERGENCY).hangUp();
        patiently().until(() -> channels().isEmpty());
        padTheLog();

        restartServer();
        assertThat(parties.callback(inFlight.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("BUSY");
        assertThat(parties.judged(abandoned.key(), Outcome.HANG_UP)
                        .path("endedBy")
                        .asText())
                .isEqualTo("CALLER");
        JsonNode found = parties.call(answered.key(), "the answered call", call -> call.has("endedAt"));
        assertThat(found.path("endedBy").asText()).isEqualTo("CENTRE");
        assertThat(found.has("answerMillis") && found.has("position")).isTrue();
        assertThat(parties.judged(office.key(), Outcome.HANG_UP).path("line").asText())
                .isEqualTo("NON_EMERGENCY");
        parties.takeCallback(abandoned.key()).caller().refuse(486);
        JsonNode incident = patiently()
                .until(
                        () -> parties.incident(abandoned.key()),
                        it -> wording(it).contains("was busy"));

        lab.server().kill();
        restartServer();
        assertThat(parties.incident(abandoned.key()).path("supplements")).isEqualTo(incident.path("supplements"));
        assertThat(List.of(inFlight, abandoned)).allSatisfy(who -> {
            assertThat(api.list("/calls?number=" + who.key())).hasSize(1);
            assertThat(parties.dialled(who.key())).hasSize(1);
        });
    }

    @Test
    void callsRingAndAreAnsweredWithoutRingbackWhichThenPicksThemUp() {
        Subscriber answered = home();
        Subscriber waiting = home();
        lab.server().kill();
        Parties.Conversation talk = parties.connect(answered.key());
        assertVoiceGoesBothWays(talk);
        PhoneCall ringing = parties.dial(waiting.key());
        Instant bothArrived = Instant.now();
        restartServer();

        speak(answered, talk.caller());
        JsonNode pickedUp = parties.call(answered.key(), "the answered call", call -> call.has("position"));
        assertThat(pickedUp.has("answerMillis"))
                .as("an answer time that was not seen")
                .isFalse();
        talk.caller().hangUp();
        parties.judged(answered.key(), Outcome.INTERRUPTED);
        ringing.hangUp();
        assertThat(Instant.parse(parties.judged(waiting.key(), Outcome.HANG_UP)
                        .path("arrivedAt")
                        .asText()))
                .isBetween(Instant.parse(pickedUp.path("arrivedAt").asText()), bothArrived);
    }

    @Test
    void aCrashInMidQueryLeavesTheCallUpAHeldCallbackHeldAndARingingOneToBeFollowed() {
        Subscriber held = homeWithHistory();
        parties.abandon(held.key());
        String callback = id(parties.callback(held.key(), Callback.State.HELD));
        Subscriber ringing = home();
        parties.abandon(ringing.key());
        Parties.Conversation inFlight = parties.takeCallback(ringing.number());
        Subscriber who = home();
        Parties.Conversation talk = inMidQuery(who);

        lab.server().kill();
        patiently().until(() -> !channels().contains("AudioSocket"));
        assertVoiceGoesBothWays(talk);
        talk.caller().hangUp();
        restartServer();

        assertThat(parties.call(who.key(), "the end", call -> call.has("endedAt") && call.has("incidentId"))
                        .path("endedBy")
                        .asText())
                .isEqualTo("CALLER");
        assertThat(id(parties.callback(held.key(), Callback.State.HELD))).isEqualTo(callback);
        inFlight.caller().refuse(486);
        assertThat(parties.callback(ringing.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("BUSY");
        assertThat(parties.dialled(ringing.number())).hasSize(1);
    }

    private static void restartServer() {
        lab.server().start().awaitReady(api::isHealthy);
    }

    /** Rows of other legs, so that the gap is longer than the first piece that Ringback asks for. */
    private static void padTheLog() {
        String row = "\"CHAN_END\",\"" + Instant.now().getEpochSecond() + ".0\",\"other\"" + ",\"\"".repeat(9) + "\n";
        try {
            Files.writeString(lab.asterisk().callLog(), row.repeat(4000), StandardOpenOption.APPEND);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}

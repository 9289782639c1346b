package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.SoundMeter;
import org.ringback.signal.Sounds;

/** C8 on real Asterisk, with no call taker free. */
class UnattendedIT extends OnLab {
    private Subscriber who;
    private PhoneCall caller;

    @BeforeAll
    static void turnOn() {
        policy("callbacks: {unattended: {enabled: true, after: 1s}}");
    }

    @AfterAll
    static void turnOff() {
        policy("");
    }

    @BeforeEach
    void answerAnUnattendedCallback() {
        List.of("1", "2")
                .forEach(position -> api.post("/positions/" + position + "/not-ready", Map.of("reason", "Radio")));
        who = home();
        parties.abandon(who.key());
        caller = parties.ringingAt(who.key());
        caller.answer();
    }

    @AfterEach
    void makeReady() {
        List.of("1", "2").forEach(position -> api.post("/positions/" + position + "/ready", Map.of()));
    }

    @Test
    void aSilentCallerIsAskedByVoiceAndTtyAndAKeyBringsThemToACallTaker(@TempDir Path folder) {
        caller.audio().suppressSilence();
        assertThat(caller.header("Priority")).isEqualTo("psap-callback");
        patiently()
                .pollInterval(Duration.ofSeconds(1))
                .until(() ->
                        Sounds.minimodemReads(caller.audio().heard(), folder).contains("IF YOU NEED HELP"));
        assertThat(new SoundMeter().hears(caller.audio().heard())).contains(SoundMeter.Sound.VOICES);
        caller.audio().press('1');
        PhoneCall taker = parties.emergencyRing();
        assertThat(taker.header("From")).contains("Needs help", who.key());
        taker.audio().numberFrom(MixingIT.LOOKS_LATE);
        taker.answer();
        assertVoiceGoesBothWays(new Parties.Conversation(caller, taker));
        patiently()
                .until(() ->
                        parties.callback(who.key(), Callback.State.DIALLING).has("position"));
        assertThat(parties.incident(who.key()).path("priority").asInt()).isEqualTo(2);
        assertThat(api.list("/calls?number=" + who.key())).hasSize(1);
    }

    @Test
    void aMachineHearsNothingAndTheCallbackGoesBackToAPerson() {
        caller.audio().play(Voice.talking(Duration.ofSeconds(20)));
        caller.await(PhoneCall.State.ENDED);
        assertThat(Sounds.isLoud(caller.audio().heard())).isFalse();
        assertThat(parties.callback(who.key(), Callback.State.WAITING)
                        .path("attempt")
                        .asInt())
                .isEqualTo(2);
        makeReady();
        parties.takeCallback(who.key());
        assertThat(parties.incident(who.key()).path("status").asText()).isEqualTo("OPEN");
    }
}

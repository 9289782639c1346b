package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.G711;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.signal.Sounds;

/** Nobody goes deaf when a third channel joins, though Debian's Asterisk drops frames whose numbers look late. */
class MixingIT extends OnLab {
    /** After Asterisk's own frames, which are all numbered 0, any number above 32,769 does. */
    static final int LOOKS_LATE = 40_000;

    private final Subscriber who = home();

    @Test
    void onAnALawTrunkBothPartiesHearTheTones() {
        parties.abandon(who.key());
        Parties.Conversation talk = parties.takeCallback(who.key());
        talk.caller().audio().use(G711.PCMA);
        talk.caller().answer();
        parties.call(who.key(), "the answer", call -> wording(call).contains("was answered"));
        assertVoiceGoesBothWays(talk);

        assertBothHearTones(talk);
    }

    @Test
    void afterAFrameHasStrayedOutOfTheMixerBothPartiesHearTheTones() {
        Parties.Conversation talk = parties.connect(who.key());
        assertVoiceGoesBothWays(talk);
        strayAFrame();

        assertBothHearTones(talk);
    }

    private void assertBothHearTones(Parties.Conversation talk) {
        List<PhoneCall> phones = List.of(talk.caller(), talk.taker());
        phones.forEach(phone -> phone.audio().hush());
        phones.forEach(phone -> phone.audio().forgetHeard());
        String call = id(parties.call(who.key(), "the call", any -> true));
        api.post("/calls/" + call + "/tty", Map.of("text", "STAY ON THE LINE ".repeat(20)));
        for (PhoneCall phone : phones) {
            patiently().untilAsserted(() -> {
                short[] heard = phone.audio().heard();
                assertThat(Sounds.latestTtyPeak(heard)).isGreaterThan(4000);
            });
        }
    }

    /** Joins and leaves the bridge until a leave catches a frame on its way, which one in a few dozen does. */
    private static void strayAFrame() {
        String caller = channels()
                .lines()
                .filter(line -> line.startsWith("PJSIP/carrier"))
                .map(line -> line.substring(0, line.indexOf('!')))
                .findFirst()
                .orElseThrow();
        String writes = "${IMPORT(%s,CHANNEL(audiowriteformat))}";
        String strayed = writes.formatted(caller) + writes.formatted("${IMPORT(" + caller + ",BRIDGEPEER)}");
        List.of(
                        "idle,1,Answer()",
                        "idle,2,Wait(90)",
                        "s,1,Set(TIMEOUT(absolute)=0.0${RAND(20,40)})",
                        "s,2,BridgeAdd(" + caller + ")",
                        "T,1,Wait(0.02)",
                        "T,2,GotoIf($[" + strayed + "=ulawulaw]?s,1)",
                        "T,3,Set(GLOBAL(STRAYED)=" + caller + ")",
                        "T,4,Hangup()")
                .forEach(step -> lab.asterisk().console("dialplan add extension " + step + " into stray replace"));
        List.of("func_rand", "func_global", "res_clioriginate")
                .forEach(module -> lab.asterisk().console("module load " + module + ".so"));
        lab.asterisk().console("channel originate Local/idle@stray/n extension s@stray");
        patiently().until(() -> lab.asterisk().console("dialplan show globals").contains("STRAYED=" + caller));
    }
}

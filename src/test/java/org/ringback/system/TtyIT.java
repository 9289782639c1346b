package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.signal.Sounds;
import org.ringback.signal.TtySender;

/** Text and voice on one call, through a real Asterisk. */
class TtyIT extends OnLab {
    /** Far from both TTY tones. */
    private static final double HUM_HERTZ = 500;

    private static final double HUM_PEAK = 6000;

    private final Subscriber who = home();

    private JsonNode awaitTurn(int turn, String text) {
        return parties.call(
                who.key(),
                "the turn " + text,
                call -> call.at("/tty/" + turn + "/text").asText().equals(text));
    }

    private Parties.Conversation connectAndAwaitTheTap() {
        Parties.Conversation talk = parties.connect(who.key());
        parties.call(who.key(), "the tap", call -> call.path("heard").asText().contains("silence"));
        return talk;
    }

    @Test
    void aConversationWithMinimodemGoesBothWaysWhenNeitherPhoneSendsAudioBetweenTurns(@TempDir Path folder)
            throws IOException {
        Parties.Conversation talk = connectAndAwaitTheTap();
        talk.caller().audio().suppressSilence();
        talk.taker().audio().suppressSilence();

        talk.caller().audio().say(Sounds.minimodemSends("HELP GA", folder));
        api.post("/calls/" + id(awaitTurn(0, "HELP GA")) + "/tty", Map.of("text", "WHERE Q GA"));
        awaitTurn(1, "WHERE Q GA");
        assertThat(Sounds.minimodemReads(talk.caller().audio().heard(), folder)).contains("WHERE Q GA");

        talk.caller().audio().say(Sounds.minimodemSends("12 ELK GA", folder));
        awaitTurn(2, "12 ELK GA");
    }

    @Test
    void aCallerWhoOnlyTapsTheSpaceBarIsKnownAsTty() {
        PhoneCall caller = connectAndAwaitTheTap().caller();

        caller.audio().say(TtySender.tones(" "));

        parties.call(
                who.key(), "TTY contact", call -> call.path("contact").asText().equals("TTY"));
    }

    @Test
    void bothVoicesKeepTheirLevelWhileTonesGoOut() {
        Parties.Conversation talk = connectAndAwaitTheTap();
        List<PhoneCall> phones = List.of(talk.caller(), talk.taker());
        String call = id(parties.call(who.key(), "the call", any -> true));
        api.post("/calls/" + call + "/tty", Map.of("text", "STAY ON THE LINE ".repeat(20)));
        patiently().until(() -> Sounds.isLoud(talk.caller().audio().heard()));

        phones.forEach(phone -> phone.audio().play(Sounds.of(60, time -> HUM_PEAK * Sounds.sine(HUM_HERTZ, time))));

        for (PhoneCall phone : phones) {
            patiently().untilAsserted(() -> {
                short[] heard = phone.audio().heard();
                assertThat(Sounds.latestPeakAt(HUM_HERTZ, heard)).isCloseTo(HUM_PEAK, within(HUM_PEAK / 20));
                assertThat(Sounds.latestTtyPeak(heard)).isGreaterThan(2000);
            });
        }
    }
}

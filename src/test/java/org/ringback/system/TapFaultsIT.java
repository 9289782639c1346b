package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.process.Programs;
import org.ringback.signal.Pcm;
import org.ringback.signal.Sounds;
import org.ringback.signal.TtySender;

/** A tap stalls, floods and dies under a real call. After each test, no channel may be left. */
class TapFaultsIT extends OnLab {
    private static TapRelay relay;
    private static String usualConfig;

    private Subscriber who;
    private Parties.Conversation talk;
    private TapRelay.Link tap;

    private static void restartWith(String config) {
        lab.server().kill();
        Folders.write(lab.server().config(), config);
        lab.server().start().awaitReady(api::isHealthy);
    }

    @BeforeAll
    static void sendAudioThroughTheRelay() throws IOException {
        Endpoint server = FreePorts.on("127.0.0.1");
        relay = new TapRelay(server);
        usualConfig = Folders.read(lab.server().config());
        restartWith(usualConfig + "audio:\n  listen: %s\n  reachAt: %s\n".formatted(server, relay.address()));
    }

    @AfterAll
    static void takeTheRelayAway() throws IOException {
        relay.close();
        restartWith(usualConfig);
    }

    @BeforeEach
    void connect() {
        who = home();
        talk = parties.connect(who.key());
        speak(who, talk.caller());
        talk.caller().audio().hush();
        tap = patiently().until(relay::links, links -> links.size() == 1).get(0);
    }

    private void assertItIsAttachedAgainAndTheCallIsWhole() {
        patiently().until(() -> !tap.works() && !relay.links().isEmpty());
        patiently().until(() -> {
            talk.caller().audio().say(TtySender.tones("HERE "));
            return parties.call(who.key(), "the call", any -> true)
                    .path("tty")
                    .toString()
                    .contains("HERE");
        });
        assertVoiceGoesBothWays(talk);
    }

    private void assertItEndsAsUsual() {
        talk.caller().hangUp();
        talk.taker().await(PhoneCall.State.ENDED);
    }

    @Test
    void aStalledTapIsReplacedAndGoesWithTheCall() {
        tap.stall();

        assertVoiceGoesBothWays(talk);
        assertItIsAttachedAgainAndTheCallIsWhole();
        assertItEndsAsUsual();
    }

    @Test
    void aTapThatStallsWhileNoAudioFlowsStillGoesWithTheCall() {
        talk.caller().audio().suppressSilence();
        talk.taker().audio().suppressSilence();
        tap.stall();

        assertItEndsAsUsual();
    }

    @Test
    void aToneChannelThatStallsNeitherKeepsTheCallTakerNorOutlivesTheCall() {
        String call = id(parties.call(who.key(), "the call", any -> true));
        talk.caller().audio().forgetHeard();
        api.post("/calls/" + call + "/tty", Map.of("text", "STAY ON THE LINE ".repeat(10)));
        patiently()
                .until(() -> relay.links().size() == 2
                        && Sounds.isLoud(talk.caller().audio().heard()));
        relay.links().get(1).stall();

        assertItEndsAsUsual();
    }

    @Test
    void aTapThatIsHungUpIsAttachedAgainAndTheCallNeverNotices() {
        String channel = channels()
                .lines()
                .filter(line -> line.startsWith("AudioSocket"))
                .findFirst()
                .orElseThrow()
                .split("!")[0];
        lab.asterisk().console("channel request hangup " + channel);
        patiently().until(() -> !channels().contains(channel));
        assertItIsAttachedAgainAndTheCallIsWhole();
    }

    @Test
    void aTapThatFloodsRingbackIsReplaced() {
        tap.floodRingback();

        assertItIsAttachedAgainAndTheCallIsWhole();
    }

    @Test
    void noiseSentUpATapReachesNeitherParty() {
        short[] quiet = new short[Pcm.RATE];
        talk.caller().audio().say(quiet);
        talk.caller().audio().forgetHeard();
        talk.taker().audio().forgetHeard();
        tap.floodAsterisk(TtySender.tones("E"));
        patiently().until(() -> talk.caller().audio().heard().length > 2 * Pcm.RATE);
        tap.cut();

        assertThat(Sounds.isLoud(talk.caller().audio().heard())).isFalse();
        assertItIsAttachedAgainAndTheCallIsWhole();
    }

    @Test
    void whileNoTapCanBeAttachedTheScreenSaysSo() {
        relay.refuse(true);
        try {
            tap.cut();
            parties.call(
                    who.key(),
                    "word of it",
                    call -> call.path("prompts").toString().contains("NOT_LISTENING"));
            assertVoiceGoesBothWays(talk);
        } finally {
            relay.refuse(false);
        }
        parties.call(
                who.key(),
                "that word to go",
                call -> !call.path("prompts").toString().contains("NOT_LISTENING"));
        assertItIsAttachedAgainAndTheCallIsWhole();
    }

    @Test
    void withRingbackFrozenTheCallGoesOnAndEnds() {
        String pid = Folders.read(lab.server().pidFile()).strip();
        Programs.run(List.of("sh", "-c", "kill -STOP " + pid));
        try {
            assertVoiceGoesBothWays(talk);
            assertItEndsAsUsual();
            patiently().until(() -> channels().isEmpty());
        } finally {
            Programs.run(List.of("sh", "-c", "kill -CONT " + pid));
        }
    }
}

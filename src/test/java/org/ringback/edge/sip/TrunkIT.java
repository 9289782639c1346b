package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.signal.Sounds.sine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Subscriber;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.Rtp;
import org.ringback.lab.phone.Voice;
import org.ringback.signal.Pcm;
import org.ringback.signal.Sounds;
import org.ringback.system.OnLab;

/** What carriers send on a trunk that goes straight to Asterisk. */
class TrunkIT extends OnLab {
    private final Subscriber who = home();

    @TempDir
    Path folder;

    private int pitches;

    @BeforeAll
    static void loadConverter() {
        List.of("res_convert", "format_pcm", "format_sln")
                .forEach(module -> lab.asterisk().console("module load " + module + ".so"));
    }

    private static InviteContent plain() {
        return new InviteContent("sip:911@" + lab.wiring().asterisk(), List.of(), List.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anonymous  | <sip:pat@carrier.invalid>                                    | <tel:+1NUMBER>
            anonymous  | "Pat $[1] ${X}" <sip:pat12345678@carrier.invalid>, <tel:+1-NUMBER;oli=0> |
            anonymous  | <sip:pat@carrier.invalid>, <tel:+1NUMBER>                    |
            anonymous  | "Doe, Pat" <sip:pat@carrier.invalid>, "Doe, Pat" <tel:+1NUMBER> |
            anonymous  | Pat <sip:pat@carrier.invalid>, tel:+1NUMBER                  |
            7195550142 | "Pat (home" <sip:pat@carrier.invalid>, <tel:+1NUMBER>        |
            NUMBER     | <sip:pat@carrier.invalid>                                    |
            """)
    void s1_aNamedIdentityDoesNotHideTheNumber(String from, String first, String second) throws IOException {
        InviteContent content = plain().header("P-Asserted-Identity: " + first);
        content = second == null ? content : content.header("P-Asserted-Identity: " + second);
        try (RawCall call = new RawCall("127.0.0.2", lab.wiring().asterisk())) {
            call.send(call.invite("sip:" + from + "@carrier.invalid", content).replace("NUMBER", who.key()));
            assertThat(parties.emergencyRing().header("From")).contains(who.key());
            parties.emergencyRing().answer();
            call.confirm();
            parties.call(
                    who.key(),
                    "the ALI record",
                    it -> it.at("/caller/street").asText().equals("ELK ST"));
            hangUp(call);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void t4_aPoundKeyAsTonesOrByInfoAsksForPolice(boolean asTones) throws IOException {
        try (RawCall call = new RawCall("127.0.0.2", lab.wiring().asterisk());
                RawMedia media = new RawMedia(0, false)) {
            connect(call, media);
            if (asTones) {
                media.play(encode(
                        Sounds.of(1, time -> time < 0.2 ? 6000 * (sine(941, time) + sine(1477, time)) : 0), "ulaw"));
            } else {
                call.send(call.request(
                        "INFO", "Content-Type: application/dtmf-relay\r\n", "Signal=#\r\nDuration=160\r\n"));
                call.await("SIP/2.0 200");
            }
            assertThat(parties.incident(who.key()).path("priority").asInt()).isEqualTo(2);
            hangUp(call);
            parties.callback(who.key(), Callback.State.HELD);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, ulaw, true", "9, g722, false"})
    void encryptedOrWidebandAudioIsHeardBothWaysAndCarriesTtyTones(int payloadType, String codec, boolean secure)
            throws IOException {
        try (RawCall call = new RawCall("127.0.0.2", lab.wiring().asterisk());
                RawMedia media = new RawMedia(payloadType, secure)) {
            Rtp taker = connect(call, media).audio();
            assertBothHear(media, codec, taker);
            String id = id(parties.call(
                    who.key(), "speech", it -> it.path("contact").asText().equals("SPEECH")));

            int before = media.heard().length;
            api.post("/calls/" + id + "/tty", Map.of("text", "STAY ON THE LINE"));
            awaitAtCaller(media, codec, before, heard -> Sounds.latestTtyPeak(heard) > 4000);
            assertTakerHears(media, codec, taker);
            // With G.722 this fails now and then on Debian's Asterisk. See docs/contributors/sound.md.
            if (!codec.equals("g722")) {
                patiently().until(() -> !channels().contains("ringback-join"));
                assertBothHear(media, codec, taker);
            }
            hangUp(call);
        }
    }

    @Test
    void encryptedAndWidebandAudioAreNotPressedOnACallThatOffersPlainG711() throws IOException {
        try (RawCall call = new RawCall("127.0.0.2", lab.wiring().asterisk())) {
            call.sdp = RawCall.SDP.replace("RTP/AVP 0", "RTP/AVP 9 0");
            call.send(call.invite("sip:" + who.key() + "@carrier.invalid", plain()));
            parties.emergencyRing().answer();

            assertThat(call.confirm()).contains("RTP/AVP 0\r\n").doesNotContain("G722", "a=crypto");
            hangUp(call);
        }
    }

    private PhoneCall connect(RawCall call, RawMedia media) throws IOException {
        call.sdp = media.offer();
        call.send(call.invite("sip:" + who.key() + "@carrier.invalid", plain()));
        call.await("SIP/2.0 180");
        PhoneCall taker = parties.emergencyRing();
        taker.audio().numberFrom(40_000);
        taker.answer();
        media.start(call.confirm());
        parties.call(who.key(), "the answer", it -> it.has("answeredAt"));
        return taker;
    }

    private static void hangUp(RawCall call) throws IOException {
        call.send(call.request("BYE", null));
        call.await("SIP/2.0 200");
    }

    /** By a pitch that neither TTY tones nor the noise of a wrong key would give. */
    private void assertBothHear(RawMedia media, String codec, Rtp taker) throws IOException {
        int before = media.heard().length;
        taker.play(Sounds.of(60, time -> 8000 * sine(500, time)));
        awaitAtCaller(media, codec, before, heard -> Sounds.latestPeakAt(500, heard) > 5000);
        taker.hush();
        assertTakerHears(media, codec, taker);
        media.play(encode(Voice.talking(Duration.ofSeconds(5)), codec));
    }

    /** Each time by a new pitch, so that nothing still on its way can pass for it. */
    private void assertTakerHears(RawMedia media, String codec, Rtp taker) throws IOException {
        int hertz = 2200 + 100 * pitches++;
        media.play(encode(Sounds.of(1, time -> 8000 * sine(hertz, time)), codec));
        patiently().until(() -> Sounds.latestPeakAt(hertz, taker.heard()) > 5000);
    }

    private void awaitAtCaller(RawMedia media, String codec, int after, Predicate<short[]> wanted) {
        patiently().pollInterval(Duration.ofMillis(300)).until(() -> {
            ShortBuffer linear = ByteBuffer.wrap(convert(media.heard(), codec, "sln"))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            linear.position(Math.min(after, linear.limit()));
            int fitting = 0;
            for (short[] frame = new short[Pcm.FRAME]; linear.remaining() >= frame.length; ) {
                linear.get(frame);
                fitting += wanted.test(frame) ? 1 : 0;
            }
            return fitting >= 5;
        });
    }

    private byte[] encode(short[] samples, String codec) throws IOException {
        ByteBuffer linear = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        linear.asShortBuffer().put(samples);
        return convert(linear.array(), "sln", codec);
    }

    /** The lab has no G.722 codec but Asterisk's. */
    private byte[] convert(byte[] audio, String from, String to) throws IOException {
        Path in = Files.write(folder.resolve("in." + from), audio);
        Path out = folder.resolve("out." + to);
        lab.asterisk().console("file convert " + in + " " + out);
        return Files.readAllBytes(out);
    }
}

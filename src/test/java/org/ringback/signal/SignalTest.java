package org.ringback.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.signal.Sounds.sine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.lab.phone.Voice;

class SignalTest {
    private static short[] noise(double level) {
        Random random = new Random(7);
        return Sounds.of(20, time -> level * random.nextGaussian());
    }

    private static short[] scaled(short[] samples, double gain) {
        return Sounds.of((double) samples.length / Pcm.RATE, time -> gain * samples[(int) Math.round(time * Pcm.RATE)]);
    }

    static Stream<Named<short[]>> noVoice() {
        return Stream.of(
                Named.of("silence", new short[80_000]),
                Named.of("hiss", noise(50)),
                Named.of("loud noise", noise(5000)),
                Named.of("mains buzz", Sounds.of(10, time -> 4000 * Math.signum(sine(60, time)))),
                Named.of(
                        "key presses",
                        Sounds.of(10, time -> time % 0.3 < 0.15 ? 5000 * (sine(770, time) + sine(1336, time)) : 0)),
                Named.of("ringing", Sounds.of(10, time -> 5000 * (sine(440, time) + sine(480, time)))),
                Named.of(
                        "a siren",
                        Sounds.of(10, time -> 8000 * Math.sin(2 * Math.PI * 1000 * time + 800 * sine(0.5, time)))));
    }

    @ParameterizedTest
    @MethodSource("noVoice")
    void thisIsNeitherSpeechNorTty(short[] sound) {
        assertThat(new SpeechDetector().hears(sound)).isFalse();
        assertThat(new ToneDetector().hears(sound, false)).isFalse();
    }

    /** The hardest case: it starts with the tap, so there is no pause for it to stand out from. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1})
    @Tag("needs-package")
    void aSingleRecordedWordIsSpeech(double gain) throws IOException {
        try (Stream<Path> files = Files.list(Sounds.prompts().resolve("digits"))) {
            List<short[]> words =
                    files.map(Sounds::read).map(word -> scaled(word, gain)).toList();
            assertThat(words).hasSizeGreaterThan(90).noneMatch(word -> new ToneDetector().hears(word, false));
            assertThat(words.stream()
                            .filter(word -> new SpeechDetector().hears(word))
                            .count())
                    .isGreaterThan(words.size() * 90L / 100);
        }
    }

    /** Music that passed for speech would count as contact, and hide an open line. */
    @Test
    @Tag("needs-package")
    void recordedMusicIsSeldomSpeech() throws IOException {
        int clip = 8 * Pcm.RATE;
        try (Stream<Path> files = Files.list(Sounds.music())) {
            List<Boolean> heard = files.map(Sounds::read)
                    .flatMap(tune ->
                            IntStream.range(0, 8).mapToObj(at -> Arrays.copyOfRange(tune, at * clip, (at + 1) * clip)))
                    .map(samples -> new SpeechDetector().hears(samples))
                    .toList();

            assertThat(heard).hasSize(40).filteredOn(voice -> voice).hasSizeLessThan(4);
        }
    }

    @Test
    void speechIsHeardWhateverTheFrameSize() {
        short[] voice = Voice.talking(Duration.ofSeconds(1));
        SpeechDetector detector = new SpeechDetector();
        assertThat(IntStream.range(0, voice.length / 7)
                        .anyMatch(at -> detector.hears(Arrays.copyOfRange(voice, 7 * at, 7 * at + 7))))
                .isTrue();
    }

    @Test
    void ttyTonesAreNotSpeechAndOurOwnEchoIsNotTheCaller() {
        short[] tones = TtySender.tones("HELP ME GA");
        assertThat(new SpeechDetector().hears(tones)).isFalse();
        assertThat(new ToneDetector().hears(scaled(tones, 0.25), false)).isTrue();
        assertThat(new ToneDetector().hears(scaled(tones, 0.25), true)).isFalse();
        assertThat(new ToneDetector().hears(tones, true)).isTrue();
    }

    @Test
    @Tag("needs-package")
    void minimodemReadsOurTones(@TempDir Path folder) throws IOException {
        String text = "THE QUICK BROWN FOX JUMPS OVER 12 345 LAZY DOGS, 67890 TIMES? (YES) $1/2: -. GA";
        assertThat(Sounds.minimodemReads(TtySender.tones(text), folder)).isEqualTo(text);
    }

    @Test
    void whatBaudotLacksIsReplaced() {
        assertThat(Baudot.sendable("Apt #2 & café *50%* ☃")).isEqualTo("APT $2 + CAFE .50/. ?");
    }

    @Test
    void figuresAreShiftedAgainAfterASpace() {
        assertThat(Baudot.encode("1 2")).containsExactly(Baudot.LTRS, Baudot.FIGS, 0x17, 0x04, Baudot.FIGS, 0x13);
    }

    @Test
    void muLawKeepsEverySampleToWithinItsStep() {
        assertThat(MuLaw.encode((short) 0)).isEqualTo((byte) 0xFF);
        assertThat(MuLaw.decode((byte) 0x00)).isEqualTo((short) -32124);
        assertThat(IntStream.rangeClosed(Short.MIN_VALUE, Short.MAX_VALUE))
                .allMatch(sample -> Math.abs(MuLaw.decode(MuLaw.encode(sample.shortValue())) - sample)
                        <= 8 + Math.abs(sample) / 30);
    }
}

package org.ringback.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.signal.SoundMeter.Sound.SILENCE;
import static org.ringback.signal.SoundMeter.Sound.STEADY_NOISE;
import static org.ringback.signal.SoundMeter.Sound.SUDDEN_LOUD;
import static org.ringback.signal.SoundMeter.Sound.VOICES;
import static org.ringback.signal.Sounds.sine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.signal.SoundMeter.Sound;

class SoundMeterTest {
    private static final short[] PAUSE = new short[Pcm.RATE];

    private static short[] noise(double seconds, DoubleUnaryOperator level) {
        Random random = new Random(7);
        return Sounds.of(seconds, time -> level.applyAsDouble(time) * random.nextGaussian());
    }

    private static short[] bang() {
        return noise(1, time -> 9000 * Math.exp(-time / 0.08));
    }

    private static short[] scaled(short[] samples, double gain) {
        short[] scaled = new short[samples.length];
        for (int at = 0; at < samples.length; at++) {
            scaled[at] = (short) (gain * samples[at]);
        }
        return scaled;
    }

    /** All that one meter tells, in order, when fed in pieces that are no whole frames. */
    private static List<Sound> heard(short[]... parts) {
        SoundMeter meter = new SoundMeter();
        List<Sound> told = new ArrayList<>();
        for (short[] part : parts) {
            for (int at = 0; at < part.length; at += 97) {
                told.addAll(meter.hears(Arrays.copyOfRange(part, at, Math.min(part.length, at + 97))));
            }
        }
        return told;
    }

    @Test
    void silenceTakesThreeSecondsAndIsToldOnce() {
        assertThat(heard(PAUSE, PAUSE)).isEmpty();
        assertThat(heard(new short[10 * Pcm.RATE])).containsExactly(SILENCE);
    }

    @Test
    void aLinesHissAndAnOffsetAreSilence() {
        assertThat(heard(noise(5, time -> 20))).containsExactly(SILENCE);
        assertThat(heard(Sounds.of(5, time -> 900))).containsExactly(SILENCE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 1000, 7000})
    void noiseThatWasThereFromTheStartIsSteadyAndNotSudden(double level) {
        assertThat(heard(noise(5, time -> level))).containsExactly(STEADY_NOISE);
    }

    @Test
    void aHumIsSteadyAndNoiseThatComesAndGoesIsNot() {
        assertThat(heard(Sounds.of(5, time -> 2000 * (sine(60, time) + sine(180, time)))))
                .containsExactly(STEADY_NOISE);
        assertThat(heard(noise(10, time -> time % 2 < 1 ? 200 : 1500))).isEmpty();
    }

    @Test
    void aBangIsSuddenOverSilenceAndOverNoise() {
        assertThat(heard(PAUSE, bang())).containsExactly(SUDDEN_LOUD);
        assertThat(heard(noise(4, time -> 300), bang(), PAUSE, bang())).containsExactly(STEADY_NOISE, SUDDEN_LOUD);
    }

    @Test
    void aScreamAndASmokeAlarmAreSudden() {
        short[] scream = Sounds.of(
                1,
                time -> IntStream.rangeClosed(1, 5)
                        .mapToDouble(harmonic ->
                                9000 * Math.sin(harmonic * (2 * Math.PI * (600 + 60 * time) * time + harmonic)))
                        .sum());
        assertThat(heard(PAUSE, scream)).contains(SUDDEN_LOUD);
        assertThat(heard(PAUSE, Sounds.of(1, time -> 20_000 * sine(3100, time))))
                .containsExactly(SUDDEN_LOUD);
    }

    @Test
    void aClickAFaintKnockAndASlowSwellAreNotSudden() {
        assertThat(heard(PAUSE, noise(0.01, time -> 9000), PAUSE)).isEmpty();
        assertThat(heard(PAUSE, scaled(bang(), 0.1))).isEmpty();
        assertThat(heard(PAUSE, noise(4, time -> 2000 * time))).isEmpty();
    }

    @Test
    @Tag("needs-package")
    void recordedWordsAreVoicesAndNothingElse() throws IOException {
        try (Stream<Path> files = Files.list(Sounds.prompts().resolve("digits"))) {
            assertThat(files.flatMap(word -> heard(PAUSE, Sounds.read(word), PAUSE).stream()))
                    .hasSizeGreaterThan(90)
                    .containsOnly(VOICES);
        }
    }

    static Stream<Named<short[]>> tones() {
        short[] tty = TtySender.tones("911 WHERE IS YOUR EMERGENCY Q GA");
        return Stream.of(
                Named.of("TTY", tty),
                Named.of("TTY at twice the level", scaled(tty, 2)),
                Named.of("the echo of our TTY", scaled(tty, 0.05)),
                Named.of("a held key", Sounds.of(5, time -> 14_000 * (sine(941, time) + sine(1477, time)))),
                Named.of(
                        "short keys",
                        Sounds.of(5, time -> time % 1 < 0.05 ? 14_000 * (sine(697, time) + sine(1209, time)) : 0)),
                Named.of("dial tone", Sounds.of(5, time -> 9000 * (sine(350, time) + sine(440, time)))),
                Named.of("ringing", Sounds.of(5, time -> 9000 * (sine(440, time) + sine(480, time)))),
                Named.of("busy", Sounds.of(5, time -> time % 1 < 0.5 ? 9000 * (sine(480, time) + sine(620, time)) : 0)),
                Named.of("a modem's answer", Sounds.of(5, time -> 20_000 * sine(2100, time))));
    }

    @ParameterizedTest
    @MethodSource("tones")
    void tonesAreNoneOfTheseWhereverInAFrameTheyStart(short[] tones) {
        for (int offset = 0; offset < Pcm.FRAME; offset += 23) {
            assertThat(heard(PAUSE, new short[offset], tones, PAUSE)).isEmpty();
        }
    }
}

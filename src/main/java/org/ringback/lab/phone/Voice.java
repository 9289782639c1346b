package org.ringback.lab.phone;

import java.time.Duration;
import java.util.Arrays;
import org.ringback.signal.Pcm;

/** A synthetic voice for scripted callers: wordless syllables, from a buzz through a vowel's three resonances. */
public final class Voice {
    private static final double[][] VOWELS = {{730, 1090, 2440}, {530, 1840, 2480}, {570, 840, 2410}, {390, 1990, 2550}
    };
    private static final int SYLLABLE = Pcm.samples(220);
    private static final int GAP = Pcm.samples(80);
    private static final double BANDWIDTH_HERTZ = 130;
    private static final double PEAK = 9000;

    private Voice() {}

    public static short[] talking(Duration length) {
        short[] samples = new short[Pcm.samples((double) length.toMillis())];
        for (int syllable = 0; (syllable + 1) * (SYLLABLE + GAP) <= samples.length; syllable++) {
            double[] sound = buzz(150 + 15 * (syllable % 3));
            for (double formant : VOWELS[syllable % VOWELS.length]) {
                resonate(sound, formant);
            }
            double loudest = Arrays.stream(sound).map(Math::abs).max().orElse(1);
            for (int at = 0; at < SYLLABLE; at++) {
                double swell = Math.sin(Math.PI * at / SYLLABLE);
                samples[syllable * (SYLLABLE + GAP) + at] = (short) (PEAK * swell * sound[at] / loudest);
            }
        }
        return samples;
    }

    /** Harmonics of a pitch that falls by a fifth of itself. */
    private static double[] buzz(double hertz) {
        double[] sound = new double[SYLLABLE];
        double phase = 0;
        for (int at = 0; at < SYLLABLE; at++) {
            phase += 2 * Math.PI * hertz * (1 - 0.2 * at / SYLLABLE) / Pcm.RATE;
            for (int harmonic = 1; harmonic * hertz < 3400; harmonic++) {
                sound[at] += Math.cos(harmonic * phase);
            }
        }
        return sound;
    }

    private static void resonate(double[] sound, double hertz) {
        double radius = Math.exp(-Math.PI * BANDWIDTH_HERTZ / Pcm.RATE);
        double feedback = 2 * radius * Math.cos(2 * Math.PI * hertz / Pcm.RATE);
        for (int at = 2; at < sound.length; at++) {
            sound[at] += feedback * sound[at - 1] - radius * radius * sound[at - 2];
        }
    }
}

package org.ringback.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How much 40 ms of sound is like a voice. */
final class Voicing {
    /** The samples that one measurement needs. */
    static final int SPAN = Pcm.samples(40);

    static final Voicing SILENCE = new Voicing(-90, 1, 0, 0, new double[0]);

    private static final double FAINTEST_DBFS = -60;
    private static final double QUIETEST_VOICE_DBFS = -54;
    private static final double LEAST_CLARITY = 0.4;
    private static final int LONGEST_PERIOD = Pcm.RATE / 65;
    /** Up to a scream. */
    private static final int SHORTEST_PERIOD = Pcm.RATE / 800;

    private static final int LAGS = LONGEST_PERIOD + 2;
    private static final int LOWEST_PARTIAL = Fourier.bin(125);
    private static final int HIGHEST_PARTIAL = Fourier.bin(3125);
    /** A partial is what stands out from the bins this far to each side. */
    private static final int SURROUND = Fourier.bin(100);
    /** The bins on each side that a pure tone spills into. */
    private static final int SKIRT = 4;

    private static final double[] TAPER = IntStream.range(0, SPAN)
            .mapToDouble(at -> 0.5 - 0.5 * Math.cos(2 * Math.PI * at / SPAN))
            .toArray();
    /** The taper alone makes a sound less like itself at each lag, and this is by how much. */
    private static final double[] FADE = new Fourier().correlation(new Fourier().power(TAPER), LAGS);

    /** In decibels below full scale. */
    final double level;
    /** The pitch period, in samples. */
    final double period;
    /** How far all else is below the two strongest tones, in decibels: far, for signalling tones and sirens. */
    final double purity;
    /** How closely the sound repeats after its period, from 0 to about 1. */
    private final double clarity;
    /** The peaks and troughs of the spectrum without its outline, as a vector of length 1. */
    private final double[] partials;

    private Voicing(double level, double period, double clarity, double purity, double[] partials) {
        this.level = level;
        this.period = period;
        this.clarity = clarity;
        this.purity = purity;
        this.partials = partials;
    }

    static Voicing of(double[] samples, Fourier fourier) {
        double[] tapered = new double[SPAN];
        Arrays.setAll(tapered, at -> samples[at] * TAPER[at]);
        double level = Pcm.decibels(Pcm.power(tapered) / Pcm.power(TAPER) / Pcm.powerAt(0));
        if (level < FAINTEST_DBFS) {
            return new Voicing(Math.max(level, SILENCE.level), 1, 0, 0, SILENCE.partials);
        }
        double[] power = fourier.power(tapered);
        // Roots of the power even out the harmonics, so that one strong formant does not decide.
        double[] flat = new double[power.length];
        Arrays.setAll(flat, bin -> Math.sqrt(Math.sqrt(power[bin])));
        double[] softened = new double[power.length];
        Arrays.setAll(softened, bin -> flat[bin] * flat[bin] * flat[bin]);
        double[] correlation = fourier.correlation(softened, LAGS);
        double[] likeness = new double[LAGS];
        Arrays.setAll(likeness, lag -> correlation[lag] / correlation[0] * FADE[0] / FADE[lag]);

        int best = SHORTEST_PERIOD;
        double clarity = 0;
        for (int lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
            boolean peak = likeness[lag] > likeness[lag - 1] && likeness[lag] >= likeness[lag + 1];
            // A multiple of the period repeats as well, so a longer one must do clearly better.
            if (peak && likeness[lag] > clarity * 1.1) {
                best = lag;
                clarity = likeness[lag];
            }
        }
        double curve = likeness[best - 1] - 2 * likeness[best] + likeness[best + 1];
        double period = clarity > 0 ? best + (likeness[best - 1] - likeness[best + 1]) / (2 * curve) : best;
        return new Voicing(level, period, clarity, purity(power), partials(flat));
    }

    boolean hasPitch() {
        return clarity > LEAST_CLARITY && level > QUIETEST_VOICE_DBFS;
    }

    /** From 1 if the same notes sound in both, to about 0 if they have none in common. */
    double likenessTo(Voicing other) {
        return dot(partials, other.partials);
    }

    private static double purity(double[] power) {
        double[] rest = power.clone();
        for (int tone = 0; tone < 2; tone++) {
            int peak = 0;
            for (int bin = 0; bin < rest.length; bin++) {
                peak = rest[bin] > rest[peak] ? bin : peak;
            }
            Arrays.fill(rest, Math.max(0, peak - SKIRT), Math.min(rest.length, peak + SKIRT + 1), 0);
        }
        return Pcm.decibels((sum(power, 0, power.length) + 1) / (sum(rest, 0, rest.length) + 1));
    }

    private static double[] partials(double[] spectrum) {
        double[] partials = new double[HIGHEST_PARTIAL - LOWEST_PARTIAL];
        for (int bin = LOWEST_PARTIAL; bin < HIGHEST_PARTIAL; bin++) {
            double outline = sum(spectrum, bin - SURROUND, bin + SURROUND + 1) / (2 * SURROUND + 1);
            partials[bin - LOWEST_PARTIAL] = spectrum[bin] - outline;
        }
        double length = Math.sqrt(dot(partials, partials)) + Double.MIN_NORMAL;
        Arrays.setAll(partials, at -> partials[at] / length);
        return partials;
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += values[at];
        }
        return sum;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int at = Math.min(one.length, other.length) - 1; at >= 0; at--) {
            sum += one[at] * other[at];
        }
        return sum;
    }
}

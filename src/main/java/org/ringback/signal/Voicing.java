package org.ringback.signal;

import java.util.Arrays;

/**
 * How much a stretch of sound is like a voice.
 *
 * @param power the mean square
 * @param period the pitch period, in samples
 * @param clarity how closely the sound repeats after that period, from 0 to 1
 * @param purity how well two sine waves explain the sound, in decibels: high for signalling tones and sirens
 */
record Voicing(double power, double period, double clarity, double purity) {
    /** The samples that one measurement needs. */
    static final int SPAN = Pcm.samples(40);

    private static final int LONGEST_PERIOD = Pcm.RATE / 65;
    /** Up to a scream. */
    private static final int SHORTEST_PERIOD = Pcm.RATE / 800;

    private static final int COMPARED = SPAN - LONGEST_PERIOD - 1;
    private static final int ORDER = 4;

    static Voicing of(double[] samples) {
        double[] likeness = new double[LONGEST_PERIOD + 2];
        double own = dot(samples, 0, 0, COMPARED);
        for (int lag = SHORTEST_PERIOD - 1; lag < likeness.length; lag++) {
            likeness[lag] = dot(samples, 0, lag, COMPARED) / Math.sqrt(own * dot(samples, lag, lag, COMPARED) + 1);
        }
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
        double period = curve < 0 ? best + (likeness[best - 1] - likeness[best + 1]) / (2 * curve) : best;
        return new Voicing(Pcm.power(samples), period, clarity, purity(samples));
    }

    /** The gain of a fourth-order linear predictor, by Levinson's recursion. */
    private static double purity(double[] samples) {
        double[] tapered = new double[SPAN];
        Arrays.setAll(tapered, at -> samples[at] * (0.5 - 0.5 * Math.cos(2 * Math.PI * at / SPAN)));
        double[] correlation = new double[ORDER + 1];
        Arrays.setAll(correlation, lag -> dot(tapered, 0, lag, SPAN - lag));
        double[] weights = new double[ORDER + 1];
        double error = correlation[0] + 1;
        for (int order = 1; order <= ORDER; order++) {
            double residue = correlation[order];
            for (int at = 1; at < order; at++) {
                residue -= weights[at] * correlation[order - at];
            }
            double reflection = residue / error;
            double[] before = weights.clone();
            for (int at = 1; at < order; at++) {
                weights[at] -= reflection * before[order - at];
            }
            weights[order] = reflection;
            error *= 1 - reflection * reflection;
        }
        return 10 * Math.log10((correlation[0] + 1) / error);
    }

    private static double dot(double[] samples, int one, int other, int length) {
        double sum = 0;
        for (int at = 0; at < length; at++) {
            sum += samples[one + at] * samples[other + at];
        }
        return sum;
    }
}

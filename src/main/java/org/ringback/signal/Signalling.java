package org.ringback.signal;

import java.util.stream.IntStream;

/** Knows the telephone network's own sounds: TTY, keys, dial, ringing and busy tones, and modems' answer tones. */
final class Signalling {
    private static final int BIN_HERTZ = Pcm.RATE / Pcm.FRAME;
    /** From below dial tone to above an answer tone. A hum is lower, and a smoke alarm higher. */
    private static final int LOWEST = 300 / BIN_HERTZ;

    private static final int HIGHEST = 2200 / BIN_HERTZ;
    /** The bins on each side that a tone spills into. */
    private static final int SKIRT = 1;

    private static final int BINS = HIGHEST + SKIRT + 1;
    private static final double[] FEEDBACK = IntStream.range(0, BINS)
            .mapToDouble(bin -> 2 * Math.cos(2 * Math.PI * bin / Pcm.FRAME))
            .toArray();

    private static final double LEAST_SHARE = 0.75;

    private Signalling() {}

    /** Whether one or two such tones make up most of a frame. */
    static boolean fills(double[] frame) {
        // Goertzel's method, for all the bins in step, which a processor does several at a time.
        double[] last = new double[BINS];
        double[] before = new double[BINS];
        for (double sample : frame) {
            for (int bin = 0; bin < BINS; bin++) {
                before[bin] = sample + FEEDBACK[bin] * last[bin] - before[bin];
            }
            double[] newest = before;
            before = last;
            last = newest;
        }
        double[] bins = new double[BINS];
        for (int bin = LOWEST - SKIRT; bin < BINS; bin++) {
            double squared =
                    last[bin] * last[bin] + before[bin] * before[bin] - FEEDBACK[bin] * last[bin] * before[bin];
            bins[bin] = 2 * squared / ((double) frame.length * frame.length);
        }
        return takeStrongest(bins) + takeStrongest(bins) >= LEAST_SHARE * Pcm.power(frame);
    }

    private static double takeStrongest(double[] bins) {
        int peak = LOWEST;
        for (int bin = LOWEST; bin <= HIGHEST; bin++) {
            peak = bins[bin] > bins[peak] ? bin : peak;
        }
        double power = 0;
        for (int bin = peak - SKIRT; bin <= peak + SKIRT; bin++) {
            power += bins[bin];
            bins[bin] = 0;
        }
        return power;
    }
}

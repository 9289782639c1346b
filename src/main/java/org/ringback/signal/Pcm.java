package org.ringback.signal;

/** The form of all audio here, and its measures. */
public final class Pcm {
    public static final int RATE = 8000;
    public static final int FRAME_MILLIS = 20;
    public static final int FRAME = RATE * FRAME_MILLIS / 1000;

    private Pcm() {}

    public static int samples(double millis) {
        return (int) Math.round(millis * RATE / 1000);
    }

    /** The mean square of the samples. */
    static double power(double[] samples) {
        double sum = 0;
        for (double sample : samples) {
            sum += sample * sample;
        }
        return sum / samples.length;
    }

    static double decibels(double powerRatio) {
        return 10 * Math.log10(powerRatio);
    }

    /** The mean square of a sine wave at this many decibels below full scale. */
    static double powerAt(double dbfs) {
        return Math.pow(10, dbfs / 10) * Short.MAX_VALUE * Short.MAX_VALUE / 2;
    }

    /** The mean square of what the samples hold at one frequency, by Goertzel's method. */
    static double powerOf(double[] samples, int from, int length, double hertz) {
        double feedback = 2 * Math.cos(2 * Math.PI * hertz / RATE);
        double last = 0;
        double before = 0;
        for (int at = from; at < from + length; at++) {
            double next = samples[at] + feedback * last - before;
            before = last;
            last = next;
        }
        return 2 * (last * last + before * before - feedback * last * before) / ((double) length * length);
    }
}

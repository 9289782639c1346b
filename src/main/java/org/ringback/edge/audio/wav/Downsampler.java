package org.ringback.edge.audio.wav;

import java.util.Arrays;
import org.ringback.signal.Pcm;

/** Brings a stream down to 8 kHz, first taking out the high sounds that would fold onto the low ones. */
final class Downsampler {
    private static final double CUTOFF_HERTZ = 3400;
    /** Half the filter's length. */
    private static final double REACH_SECONDS = 0.001;

    private final int rate;
    private final double[] taps;
    private final double[] recent;
    private int newest;
    /** The time since the last sample out, in units of 1 / (rate × 8000) seconds. */
    private int elapsed;

    Downsampler(int rate) {
        this.rate = rate;
        int reach = (int) (rate * REACH_SECONDS);
        taps = new double[2 * reach + 1];
        for (int at = -reach; at <= reach; at++) {
            double width = 2 * CUTOFF_HERTZ / rate;
            double sinc = at == 0 ? width : Math.sin(Math.PI * width * at) / (Math.PI * at);
            taps[at + reach] = sinc * (0.54 + 0.46 * Math.cos(Math.PI * at / reach));
        }
        recent = new double[taps.length + 1];
    }

    short[] convert(short[] samples) {
        if (rate == Pcm.RATE) {
            return samples;
        }
        short[] out = new short[samples.length];
        int length = 0;
        for (short sample : samples) {
            newest = (newest + 1) % recent.length;
            recent[newest] = sample;
            elapsed += Pcm.RATE;
            if (elapsed >= rate) {
                elapsed -= rate;
                double back = (double) elapsed / Pcm.RATE;
                double value = (1 - back) * filtered(0) + back * filtered(1);
                out[length++] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
            }
        }
        return Arrays.copyOf(out, length);
    }

    private double filtered(int samplesAgo) {
        double sum = 0;
        for (int tap = 0; tap < taps.length; tap++) {
            sum += taps[tap] * recent[Math.floorMod(newest - samplesAgo - tap, recent.length)];
        }
        return sum;
    }
}

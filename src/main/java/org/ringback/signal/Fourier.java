package org.ringback.signal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The fast Fourier transform, at one size. */
final class Fourier {
    static final int SIZE = 512;
    /** The frequencies of a real signal, from 0 Hz to half the sampling rate. */
    static final int BINS = SIZE / 2 + 1;

    private static final int BITS = Integer.numberOfTrailingZeros(SIZE);
    private static final double[] COSINE = new double[SIZE];

    static {
        Arrays.setAll(COSINE, at -> Math.cos(2 * Math.PI * at / SIZE));
    }

    private final double[] real = new double[SIZE];
    private final double[] imaginary = new double[SIZE];

    static int bin(double hertz) {
        return (int) Math.round(hertz * SIZE / Pcm.RATE);
    }

    /** The squared magnitude in each bin, of up to {@link #SIZE} samples. */
    double[] power(double[] samples) {
        transform(at -> at < samples.length ? samples[at] : 0);
        double[] power = new double[BINS];
        Arrays.setAll(power, bin -> real[bin] * real[bin] + imaginary[bin] * imaginary[bin]);
        return power;
    }

    /** The autocorrelation of a signal with that power in each bin, at the first lags, and to no scale. */
    double[] correlation(double[] power, int lags) {
        transform(at -> power[Math.min(at, SIZE - at)]);
        return Arrays.copyOf(real, lags);
    }

    private void transform(IntToDoubleFunction input) {
        for (int at = 0; at < SIZE; at++) {
            real[Integer.reverse(at) >>> (Integer.SIZE - BITS)] = input.applyAsDouble(at);
        }
        Arrays.fill(imaginary, 0);
        for (int half = 1; half < SIZE; half *= 2) {
            int stride = SIZE / 2 / half;
            for (int offset = 0; offset < half; offset++) {
                double cosine = COSINE[offset * stride];
                double minusSine = COSINE[offset * stride + SIZE / 4];
                for (int even = offset; even < SIZE; even += 2 * half) {
                    int odd = even + half;
                    double turnedReal = real[odd] * cosine - imaginary[odd] * minusSine;
                    double turnedImaginary = real[odd] * minusSine + imaginary[odd] * cosine;
                    real[odd] = real[even] - turnedReal;
                    imaginary[odd] = imaginary[even] - turnedImaginary;
                    real[even] += turnedReal;
                    imaginary[even] += turnedImaginary;
                }
            }
        }
    }
}

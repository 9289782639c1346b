package org.ringback.signal;

/** Measures both TTY tones at every pitch that a sender may have, and remembers the last second. */
final class TtyFilters {
    /** The samples in a tick, the decoder's unit of time: one millisecond. */
    static final int TICK = Pcm.samples(1);
    /** From 6% low to 6% high, in steps of 1%. */
    static final int PITCHES = 13;
    /** In ticks. */
    static final int MEMORY = 1024;

    private static final int TONES = 2 * PITCHES;
    /** A turn and a quarter, so that a sine needs no wrapping. */
    private static final double[] COSINE = new double[Pcm.RATE * 5 / 4];

    private static final int[] HERTZ = new int[TONES];
    /** Added to the band's power, so that what is nearly silent is no tone. */
    private static final double FLOOR = Pcm.powerAt(-66);

    static {
        for (int at = 0; at < COSINE.length; at++) {
            COSINE[at] = Math.cos(2 * Math.PI * at / Pcm.RATE);
        }
        for (int pitch = 0; pitch < PITCHES; pitch++) {
            double factor = 1 + (pitch - (PITCHES - 1) / 2.0) / 100;
            HERTZ[2 * pitch] = (int) Math.round(TtySender.MARK_HERTZ * factor);
            HERTZ[2 * pitch + 1] = (int) Math.round(TtySender.SPACE_HERTZ * factor);
        }
    }

    private final BandPass first = new BandPass(1350, 2.2);
    private final BandPass second = new BandPass(1880, 2.9);
    private final double[] values = new double[TICK];
    private final int[] phases = new int[TONES];
    // Running sums, so that any stretch is one subtraction: a real and an imaginary part a tone, then the energy.
    private final double[] running = new double[2 * TONES + 1];
    private final double[][] sums = new double[MEMORY][running.length];
    private long samples;

    /** Whether this sample completes a tick. */
    boolean add(short sample) {
        values[(int) (samples % TICK)] = 1.7 * second.filter(first.filter(sample));
        if (++samples % TICK != 0) {
            return false;
        }
        for (int tone = 0; tone < TONES; tone++) {
            mix(tone);
        }
        for (double value : values) {
            running[2 * TONES] += value * value;
        }
        System.arraycopy(running, 0, sums[slot(now())], 0, running.length);
        return true;
    }

    private void mix(int tone) {
        int phase = phases[tone];
        int step = HERTZ[tone];
        double real = running[2 * tone];
        double imaginary = running[2 * tone + 1];
        for (double value : values) {
            real += value * COSINE[phase];
            imaginary += value * COSINE[phase + Pcm.RATE / 4];
            phase = wrapped(phase + step);
        }
        phases[tone] = phase;
        running[2 * tone] = real;
        running[2 * tone + 1] = imaginary;
    }

    long now() {
        return samples / TICK;
    }

    /** The mean square of one tone over the ticks that lead up to {@code end}. */
    double tone(boolean mark, int pitch, long end, int ticks) {
        double[] to = sums[slot(end)];
        double[] from = sums[slot(end - ticks)];
        int at = 4 * pitch + (mark ? 0 : 2);
        double real = to[at] - from[at];
        double imaginary = to[at + 1] - from[at + 1];
        double count = ticks * TICK;
        return 2 * (real * real + imaginary * imaginary) / (count * count);
    }

    /** The mean square of everything near the tones. It is never zero. */
    double band(long end, int ticks) {
        return FLOOR + (sums[slot(end)][2 * TONES] - sums[slot(end - ticks)][2 * TONES]) / (ticks * TICK);
    }

    static int slot(long tick) {
        return (int) (tick & (MEMORY - 1));
    }

    private static int wrapped(int phase) {
        return phase >= Pcm.RATE ? phase - Pcm.RATE : phase;
    }

    /** One resonator. Two, tuned apart, pass both tones alike. */
    private static final class BandPass {
        private final double gain;
        private final double feedback;
        private final double damping;
        private double next;
        private double afterNext;

        BandPass(double hertz, double sharpness) {
            double angle = 2 * Math.PI * hertz / Pcm.RATE;
            double width = Math.sin(angle) / (2 * sharpness);
            gain = width / (1 + width);
            feedback = 2 * Math.cos(angle) / (1 + width);
            damping = (1 - width) / (1 + width);
        }

        double filter(double in) {
            // The offset keeps silence from decaying into subnormal numbers, which are slow.
            double out = gain * in + next + 1e-9;
            next = feedback * out + afterNext;
            afterNext = -gain * in - damping * out;
            return out;
        }
    }
}

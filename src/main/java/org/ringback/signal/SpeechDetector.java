package org.ringback.signal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Hears a voice on a line. It listens for a syllable: a harmonic sound that stands out from what came before, and
 * whose pitch glides. Noise has no pitch, hum and musical notes hold theirs, and tones and sirens are too pure.
 *
 * <p>A whisper has no pitch either, so it is not heard. That errs towards an open line, which gets help.
 */
public final class SpeechDetector {
    private static final int HOP = Pcm.samples(10);
    // These three are in hops.
    private static final int SYLLABLE = 7;
    private static final int WORD = 40;
    private static final int MEMORY = 100;

    // A step is the change in the natural logarithm of the pitch period from one hop to the next.
    private static final double WIDEST_STEP = 0.08;
    private static final double LEAST_GLIDING_STEP = 0.004;
    private static final double OCTAVE = Math.log(2);

    private static final double SHRILL = Math.log(Pcm.RATE / 450.0);
    private static final double MOST_DECIBELS = 25;
    private static final double ENOUGH_EVIDENCE = 13.1;

    private final Fourier fourier = new Fourier();
    private final double[] recent = new double[Voicing.SPAN];
    /** Newest first. */
    private final Hop[] past = new Hop[MEMORY];

    private int hops;
    private int fresh;
    private double lastSample;
    private double lastFiltered;

    /**
     * @param linked whether its pitch carries on from the hop before; if not, the step is zero
     * @param gliding whether that pitch has moved the same way twice running
     */
    private record Hop(Voicing sound, boolean linked, double step, boolean gliding) {
        Hop next(Voicing now) {
            // A jump of an octave is the measure's slip, and not the voice's.
            double moved = Math.IEEEremainder(Math.log(now.period / sound.period), OCTAVE);
            return sound.hasPitch() && now.hasPitch() && Math.abs(moved) < WIDEST_STEP
                    ? new Hop(now, true, moved, Math.abs(moved) > LEAST_GLIDING_STEP && moved * step > 0)
                    : new Hop(now, false, 0, false);
        }

        double loudness() {
            return Math.pow(10, sound.level / 20);
        }
    }

    public SpeechDetector() {
        Arrays.fill(past, new Hop(Voicing.SILENCE, false, 0, false));
    }

    /** Whether a syllable is heard in these samples. */
    public boolean hears(short[] samples) {
        boolean heard = false;
        for (short sample : samples) {
            // Takes out DC and mains hum, which would repeat at every lag. The offset keeps silence from decaying into
            // subnormal numbers, which are slow.
            lastFiltered = 0.9 * (lastFiltered + sample - lastSample) + 1e-9;
            lastSample = sample;
            recent[recent.length - HOP + fresh++] = lastFiltered;
            if (fresh == HOP) {
                heard |= hop();
                System.arraycopy(recent, HOP, recent, 0, recent.length - HOP);
                fresh = 0;
            }
        }
        return heard;
    }

    /** The last 40 ms. */
    Voicing latest() {
        return past[0].sound;
    }

    private boolean hop() {
        Hop now = past[0].next(Voicing.of(recent, fourier));
        System.arraycopy(past, 0, past, 1, MEMORY - 1);
        past[0] = now;
        hops = Math.min(hops + 1, MEMORY);
        return sum(SYLLABLE - 1, ago -> past[ago].linked ? 0 : 1) <= 1 && evidence() > ENOUGH_EVIDENCE;
    }

    /** Weighs the last syllable. After changing a weight, measure again as docs/contributors/sound.md says. */
    private double evidence() {
        double links = sum(SYLLABLE - 1, ago -> past[ago].linked ? 1 : 0);
        double glide = Math.abs(sum(SYLLABLE - 1, ago -> past[ago].step));
        double shareGliding =
                sum(WORD, ago -> past[ago].gliding ? past[ago].loudness() : 0) / sum(WORD, ago -> past[ago].loudness());
        double heldFor60Millis = sum(3, ago -> past[ago].sound.likenessTo(past[ago + 6].sound)) / 3;
        double heldFor120Millis = sum(SYLLABLE, ago -> past[ago].sound.likenessTo(past[ago + 12].sound)) / SYLLABLE;
        double purity = sum(SYLLABLE, ago -> past[ago].sound.purity) / SYLLABLE;
        double depth = Math.log(latest().period);
        double shrillness = Math.max(0, SHRILL - sum(SYLLABLE, ago -> Math.log(past[ago].sound.period)) / SYLLABLE);
        return 1.15 * links
                + 1.56 * Math.log(glide + 0.005)
                + 3.33 * shareGliding
                + 0.17 * Math.min(rise(), MOST_DECIBELS)
                + 2.29 * depth
                - 4.53 * heldFor60Millis
                - 4.97 * heldFor120Millis
                - 0.30 * Math.min(purity, MOST_DECIBELS)
                - 23.1 * shrillness;
    }

    /** How far the syllable stands above the usual level of the last second, in decibels. */
    private double rise() {
        double[] levels = new double[hops];
        Arrays.setAll(levels, ago -> past[ago].sound.level);
        double peak = Arrays.stream(levels).limit(SYLLABLE).max().orElseThrow();
        Arrays.sort(levels);
        return peak - levels[hops / 2];
    }

    private static double sum(int count, IntToDoubleFunction byHopsAgo) {
        double sum = 0;
        for (int ago = 0; ago < count; ago++) {
            sum += byHopsAgo.applyAsDouble(ago);
        }
        return sum;
    }
}

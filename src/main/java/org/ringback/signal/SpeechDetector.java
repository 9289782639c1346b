package org.ringback.signal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Hears a voice on a line. It listens for a syllable: a harmonic sound whose pitch glides and whose level swells.
 * Noise has no pitch, hum and most musical notes hold theirs, and tones and sirens are too pure.
 *
 * <p>A whisper has no pitch either, so it is not heard. That errs towards an open line, which gets help.
 */
public final class SpeechDetector {
    private static final int HOP = Pcm.samples(10);
    private static final double QUIETEST = Pcm.powerAt(-52);
    private static final double LEAST_CLARITY = 0.6;
    private static final double PUREST_VOICE = 22;
    /** A larger step between two hops is a new sound, and no glide. */
    private static final double WIDEST_STEP = 0.1;

    private static final int SYLLABLE_HOPS = 7;
    private static final double LEAST_GLIDE = 0.025;
    private static final double LEAST_SWELL = 2;

    private final double[] recent = new double[Voicing.SPAN];
    private final List<Voicing> syllable = new ArrayList<>();
    private int fresh;
    private double lastSample;
    private double lastFiltered;

    /** Whether a syllable is heard in these samples. */
    public boolean hears(short[] samples) {
        boolean heard = false;
        for (short sample : samples) {
            // Takes out DC and mains hum, which would repeat at every lag.
            lastFiltered = 0.9 * (lastFiltered + sample - lastSample);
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

    private boolean hop() {
        Voicing now = Pcm.power(recent) < QUIETEST ? null : Voicing.of(recent);
        if (now == null || now.clarity() < 0.5) {
            syllable.clear();
            return false;
        }
        if (syllable.size() == SYLLABLE_HOPS) {
            syllable.remove(0);
        }
        syllable.add(now);
        return syllable.size() == SYLLABLE_HOPS
                && measure(Voicing::clarity).getAverage() > LEAST_CLARITY
                && measure(Voicing::purity).getAverage() < PUREST_VOICE
                && measure(Voicing::power).getMax()
                        > LEAST_SWELL * measure(Voicing::power).getMin()
                && glides();
    }

    /** One way, and smoothly: a melody moves in a single jump, and a chord wanders. */
    private boolean glides() {
        double net = 0;
        double total = 0;
        double widest = 0;
        for (int at = 1; at < syllable.size(); at++) {
            double step =
                    Math.log(syllable.get(at).period() / syllable.get(at - 1).period());
            net += step;
            total += Math.abs(step);
            widest = Math.max(widest, Math.abs(step));
        }
        return Math.abs(net) > Math.max(LEAST_GLIDE, 0.95 * total) && widest < Math.min(WIDEST_STEP, total / 2);
    }

    private DoubleSummaryStatistics measure(ToDoubleFunction<Voicing> feature) {
        return syllable.stream().mapToDouble(feature).summaryStatistics();
    }
}

package org.ringback.core.service.whatif;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.ringback.core.service.period.Bisection;

/**
 * How long it takes until something happens, such as a phone being picked up or a caller giving up, learnt from waits
 * of which many ended for another reason. It is the Nelson-Aalen estimate of the cumulative hazard, which goes on at
 * its mean rate beyond the longest wait seen.
 */
public final class Survival {
    public static final long NEVER = Long.MAX_VALUE / 4;
    public static final Survival AT_ONCE = new Survival(new long[0], new double[0], Double.POSITIVE_INFINITY);

    /** @param chances how many could have made it happen, such as the phones that rang together */
    public record Watched(long millis, boolean happened, int chances) {}

    private final long[] times;
    private final double[] hazard;
    private final double tailPerMilli;

    private Survival(long[] times, double[] hazard, double tailPerMilli) {
        this.times = times;
        this.hazard = hazard;
        this.tailPerMilli = tailPerMilli;
    }

    public static Survival of(List<Watched> waits) {
        List<Watched> sorted =
                waits.stream().sorted(Comparator.comparingLong(Watched::millis)).toList();
        long[] times = new long[sorted.size()];
        double[] hazard = new double[sorted.size()];
        long atRisk = sorted.stream().mapToLong(Watched::chances).sum();
        double sum = 0;
        double exposure = 0;
        for (int at = 0; at < times.length; at++) {
            Watched wait = sorted.get(at);
            sum += wait.happened() ? 1.0 / atRisk : 0;
            times[at] = wait.millis();
            hazard[at] = sum;
            atRisk -= wait.chances();
            exposure += (double) wait.millis() * wait.chances();
        }
        return new Survival(
                times, hazard, sorted.stream().filter(Watched::happened).count() / Math.max(1, exposure));
    }

    /** The time until the first of several chances comes off. */
    long first(int chances, SplittableRandom random) {
        return timeOf(exponential(random) / chances);
    }

    /** A time, given that it had not happened by an earlier one. */
    long beyond(long millis, SplittableRandom random) {
        return Math.max(millis + 1, timeOf(hazardAt(millis) + exponential(random)));
    }

    boolean canHappenWithin(long millis) {
        return hazardAt(millis) > 0;
    }

    /** Of mean 1. */
    public static double exponential(SplittableRandom random) {
        return -Math.log1p(-random.nextDouble());
    }

    private double hazardAt(long millis) {
        int passed = Bisection.count(times.length, at -> times[at] <= millis);
        double reached = passed == 0 ? 0 : hazard[passed - 1];
        return passed < times.length || millis <= end() ? reached : reached + (millis - end()) * tailPerMilli;
    }

    private long timeOf(double wanted) {
        int below = Bisection.count(times.length, at -> hazard[at] <= wanted);
        if (below < times.length) {
            return times[below];
        }
        double left = wanted - (below == 0 ? 0 : hazard[below - 1]);
        return tailPerMilli == 0 ? NEVER : (long) Math.min((double) NEVER, end() + left / tailPerMilli);
    }

    private long end() {
        return times.length == 0 ? 0 : times[times.length - 1];
    }
}

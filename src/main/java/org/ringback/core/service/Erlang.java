package org.ringback.core.service;

import java.util.Locale;
import org.ringback.core.policy.Words;

/**
 * Erlang C (M/M/n) and Erlang A (M/M/n+M). Both start from the Erlang B recurrence, and neither forms a power or a
 * factorial, so nothing overflows in a large centre.
 */
public final class Erlang {
    public static final int MOST_TAKERS = 100_000;
    private static final double RESCALE_ABOVE = 1e100;
    private static final double NEGLIGIBLE = 1e-16;

    /**
     * All are fractions.
     *
     * @param serviceLevel the share of all calls offered that are answered in time
     * @param occupancy the load carried by each call taker
     */
    public record Service(double serviceLevel, double waitProbability, double abandonProbability, double occupancy) {}

    private Erlang() {}

    /**
     * Erlang A if the traffic has a patience, and otherwise Erlang C.
     *
     * @throws Unworkable if a figure is impossible, or the queue would grow without end
     */
    public static Service service(Traffic traffic, int takers, double withinSeconds) {
        Unworkable.unless(takers >= 1 && takers <= MOST_TAKERS, "The call takers must number from 1 to 100,000.");
        Unworkable.unless(
                withinSeconds >= 0 && withinSeconds <= Traffic.DAY_SECONDS,
                "The answer time must be from 0 to 86,400 seconds.");
        Double patience = traffic.patienceSeconds();
        return patience == null
                ? withoutAbandoning(traffic, takers, withinSeconds)
                : withAbandoning(traffic, takers, withinSeconds, patience);
    }

    /**
     * The fewest call takers who answer that share of all calls in time.
     *
     * @throws Unworkable if the goal is no share under 100%, or no centre could be that large
     */
    public static int takersNeeded(Traffic traffic, double goal, double withinSeconds) {
        Unworkable.unless(goal > 0 && goal < 1, "The goal must be a fraction above 0 and below 1, such as 0.9.");
        // Whoever is answered is carried, so no fewer than this can do.
        double carried = traffic.erlangs() * (traffic.patienceSeconds() == null ? 1 : goal);
        int low = (int) Math.min(carried, MOST_TAKERS);
        int high = low;
        for (int step = 1; high == low || service(traffic, high, withinSeconds).serviceLevel() < goal; step *= 2) {
            Unworkable.unless(high < MOST_TAKERS, "That load needs more than 100,000 call takers.");
            low = high;
            high = Math.min(high + step, MOST_TAKERS);
        }
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (service(traffic, middle, withinSeconds).serviceLevel() < goal) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    private static double erlangB(double load, int takers) {
        double blocking = 1;
        for (int n = 1; n <= takers; n++) {
            blocking = load * blocking / (n + load * blocking);
        }
        return blocking;
    }

    private static Service withoutAbandoning(Traffic traffic, int takers, double within) {
        double load = traffic.erlangs();
        if (load >= takers) {
            throw new Unworkable(String.format(
                    Locale.US,
                    "%s cannot carry %,.1f erlangs: the queue would grow without end. It takes at least %,d, or a"
                            + " patience after which callers hang up.",
                    Words.count(takers, "call taker"),
                    load,
                    (long) load + 1));
        }
        double blocking = erlangB(load, takers);
        double waits = fraction(takers * blocking / (takers - load * (1 - blocking)));
        double late = waits * Math.exp(-(takers - load) * within / traffic.handleSeconds());
        return new Service(1 - late, waits, 0, load / takers);
    }

    /**
     * Sums over the callers that an arrival finds waiting. With k ahead, it is answered if k + 1 departures come before
     * its own patience ends. Given that, its wait is a sum of exponentials whose rates rise in equal steps, and so is
     * within the limit exactly when a negative binomial count exceeds k.
     */
    private static Service withAbandoning(Traffic traffic, int takers, double within, double patience) {
        // Rates are per mean patience, so that each waiting caller leaves at a rate of 1.
        double arriving = traffic.callsPerHour() / 3600 * patience;
        double serving = takers / traffic.handleSeconds() * patience;
        double logRatio = Math.log(-Math.expm1(-within / patience));
        double logCount = -(serving + 1) * within / patience;
        double countAtMost = 0;

        double weight = erlangB(traffic.erlangs(), takers);
        double atOnce = 1 - weight;
        double waits = 0;
        double abandons = 0;
        double inTime = 0;
        for (int ahead = 0; weight > NEGLIGIBLE * waits; ahead++) {
            double leaving = serving + ahead + 1;
            countAtMost += Math.exp(logCount);
            waits += weight;
            abandons += weight * (ahead + 1) / leaving;
            inTime += weight * serving / leaving * fraction(1 - countAtMost);
            logCount += Math.log(leaving / (ahead + 1)) + logRatio;
            weight *= arriving / leaving;
            if (weight > RESCALE_ABOVE) {
                atOnce /= weight;
                waits /= weight;
                abandons /= weight;
                inTime /= weight;
                weight = 1;
            }
        }
        double all = atOnce + waits;
        return new Service(
                fraction((atOnce + inTime) / all),
                waits / all,
                fraction(abandons / all),
                fraction(traffic.erlangs() * (1 - abandons / all) / takers));
    }

    /** Takes off what rounding has put outside 0 to 1. */
    private static double fraction(double value) {
        return Math.max(0, Math.min(1, value));
    }
}

package org.ringback.core.service;

import org.jspecify.annotations.Nullable;

/**
 * What a queue is offered, in the terms of Erlang's models.
 *
 * @param handleSeconds the mean time for which one call occupies a call taker
 * @param patienceSeconds the mean time that a caller will wait, or null if nobody hangs up
 */
public record Traffic(
        double callsPerHour, double handleSeconds, @Nullable Double patienceSeconds) {
    public static final double DAY_SECONDS = 86_400;
    public static final double MOST_CALLS_PER_HOUR = 1_000_000;

    /** Each test is written so that NaN fails it. */
    public Traffic {
        Unworkable.unless(
                callsPerHour > 0 && callsPerHour <= MOST_CALLS_PER_HOUR,
                "Calls per hour must be above 0, and at most 1,000,000.");
        Unworkable.unless(
                handleSeconds >= 0.001 && handleSeconds <= DAY_SECONDS,
                "The handling time must be from 0.001 to 86,400 seconds.");
        Unworkable.unless(
                patienceSeconds == null || (patienceSeconds >= 0.001 && patienceSeconds <= DAY_SECONDS),
                "The patience must be from 0.001 to 86,400 seconds.");
    }

    /** The offered load: how many call takers it would keep busy if nobody waited or hung up. */
    public double erlangs() {
        return callsPerHour * handleSeconds / 3600;
    }
}

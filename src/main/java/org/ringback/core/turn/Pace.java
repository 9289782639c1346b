package org.ringback.core.turn;

import java.time.Duration;
import java.time.Instant;

/**
 * Gives times for work on every call in hand. A usual day's is done at once, and a surge's is spread out to delay no
 * pop.
 */
public final class Pace {
    private static final int AT_ONCE = 20;
    private static final Duration APART = Duration.ofMillis(5);

    private final Instant now;
    private int given;

    public Pace(Instant now) {
        this.now = now;
    }

    public Instant next() {
        return now.plus(APART.multipliedBy(Math.max(0, ++given - AT_ONCE)));
    }
}

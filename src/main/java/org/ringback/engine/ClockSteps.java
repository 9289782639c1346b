package org.ringback.engine;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** Notices when this host's clock is stepped, by a timer that is not, and says so on the health page for a while. */
final class ClockSteps {
    private static final Duration SMALLEST = Duration.ofSeconds(5);
    private static final Duration SHOWN_FOR = Duration.ofMinutes(1);
    private static final String STEADY = "none in the last minute";

    private final Clock clock;
    private final LongSupplier nanos;
    private final Health.Part health;
    /** What the clock read when the timer read zero. */
    private Instant origin;

    private OptionalLong shownAt = OptionalLong.empty();

    ClockSteps(Clock clock, LongSupplier nanos, Health health) {
        this.clock = clock;
        this.nanos = nanos;
        this.health = health.part("clock steps");
        this.health.up(STEADY);
        origin = clock.instant().minusNanos(nanos.getAsLong());
    }

    /** The step since this was last asked, if there was one. */
    Optional<Duration> take() {
        long before = nanos.getAsLong();
        Instant read = clock.instant().minusNanos(before);
        // A freeze between the two readings is no step.
        if (nanos.getAsLong() - before > SMALLEST.toNanos() / 10) {
            return Optional.empty();
        }
        Duration step = Duration.between(origin, read).truncatedTo(ChronoUnit.MILLIS);
        origin = read;
        if (step.abs().compareTo(SMALLEST) >= 0) {
            shownAt = OptionalLong.of(before);
            health.down("This host's clock was stepped " + (step.isNegative() ? "back" : "forward") + " by "
                    + step.abs().plusMillis(500).toSeconds() + " s. Calls in hand may show wrong times.");
            return Optional.of(step);
        }
        if (shownAt.isPresent() && before - shownAt.getAsLong() > SHOWN_FOR.toNanos()) {
            shownAt = OptionalLong.empty();
            health.up(STEADY);
        }
        return Optional.empty();
    }
}

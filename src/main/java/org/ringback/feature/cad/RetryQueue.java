package org.ringback.feature.cad;

import io.github.resilience4j.core.IntervalFunction;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the next delivery to send. Incidents wait in line, oldest change first. One that the CAD will not take is set
 * aside, and those are tried in rotation between the others, so that none holds up the line and none is given up.
 */
final class RetryQueue {
    private static final Comparator<Delivery> ORDER = Comparator.comparing(Delivery::since)
            .thenComparing(delivery -> delivery.incident().value());
    /** The time in which each that is set aside gets one try, by the number of failures in a row. */
    private static final IntervalFunction ROUND =
            IntervalFunction.ofExponentialBackoff(Duration.ofSeconds(1), 2, Duration.ofSeconds(15));

    private static final long SHORTEST_PAUSE_MILLIS = 250;

    private final NavigableSet<Delivery> line = new TreeSet<>(ORDER);
    private final NavigableSet<Delivery> aside = new TreeSet<>(ORDER);
    private @Nullable Delivery lastRetried;
    private int failures;
    private long retryAtNanos = System.nanoTime();
    /** Nothing has got through since the line last failed, so the fault may be the CAD's and no message's. */
    private boolean stalled;

    /** Puts the new version in the old one's place. One that is no longer owed leaves. */
    void replace(@Nullable Delivery old, Delivery next) {
        boolean wasAside = old != null && remove(old);
        if (next.isOwed()) {
            (wasAside ? aside : line).add(next);
        }
    }

    /** Says whether it had been set aside. */
    boolean remove(Delivery delivery) {
        line.remove(delivery);
        return aside.remove(delivery);
    }

    Optional<Delivery> next() {
        if (aside.isEmpty() || System.nanoTime() - retryAtNanos < 0) {
            return line.isEmpty() ? Optional.empty() : Optional.of(line.first());
        }
        return Optional.of(Optional.ofNullable(lastRetried).map(aside::higher).orElse(aside.first()));
    }

    boolean isAside(Delivery delivery) {
        return aside.contains(delivery);
    }

    /** What is left of it, if anything, rejoins the line. */
    void gotThrough(Delivery delivery) {
        if (aside.remove(delivery)) {
            line.add(delivery);
        }
        if (stalled) {
            stalled = false;
            lastRetried = null;
            failures = 0;
            retryAtNanos = System.nanoTime();
        }
    }

    /** @param took the line then has at least as long to itself */
    void setAside(Delivery delivery, Duration took) {
        if (line.remove(delivery)) {
            stalled = true;
            failures = aside.isEmpty() ? 0 : failures;
            aside.add(delivery);
        } else {
            lastRetried = delivery;
        }
        failures = Math.min(failures + 1, 20);
        long pause = Math.max(ROUND.apply(failures) / aside.size(), Math.max(SHORTEST_PAUSE_MILLIS, took.toMillis()));
        retryAtNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(pause);
    }

    /** The head of the line, and the oldest that is set aside. */
    List<Delivery> heads() {
        return Stream.of(line, aside)
                .filter(queue -> !queue.isEmpty())
                .map(NavigableSet::first)
                .toList();
    }

    /** Those whose turn is furthest off come first. */
    Stream<Delivery> fromTheBack() {
        return Stream.concat(aside.descendingSet().stream(), line.descendingSet().stream());
    }
}

package org.ringback.lab;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;

/** Waits on conditions. */
public final class Wait {
    private static final Duration POLL = Duration.ofMillis(25);
    private static final Duration USUAL = Duration.ofSeconds(30);

    private Wait() {}

    /** @throws Failure naming what never came */
    public static <T> T until(String what, Supplier<Optional<T>> found) {
        AtomicReference<Optional<T>> last = new AtomicReference<>(Optional.empty());
        until(what, USUAL, () -> last.updateAndGet(before -> found.get()).isPresent());
        return requireNonNull(last.get()).orElseThrow();
    }

    public static void untilTrue(String what, BooleanSupplier condition) {
        until(what, USUAL, condition);
    }

    public static void until(String what, Duration atMost, BooleanSupplier condition) {
        long deadline = System.nanoTime() + atMost.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline || Thread.currentThread().isInterrupted()) {
                throw new Failure("Waited " + Words.seconds(atMost) + " for " + what);
            }
            pause(POLL);
        }
    }

    /** For the timing of a scripted call. To wait for a result, use {@link #until}. */
    public static void pause(Duration span) {
        Threads.pause(new CountDownLatch(1), span);
    }
}

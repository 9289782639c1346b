package org.ringback.storage.sql;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;

/**
 * Tells a busy writer from a stuck one. Readers wait for a busy one: a history check that gave up would be noted on its
 * call and asked again, and those are two more writes.
 */
public final class WriterProgress {
    private final long patienceNanos;
    private final LongSupplier nanoTime;
    private volatile long advancedAt;

    public WriterProgress(Duration patience, LongSupplier nanoTime) {
        this.patienceNanos = patience.toNanos();
        this.nanoTime = nanoTime;
        this.advancedAt = nanoTime.getAsLong();
    }

    public void advanced() {
        advancedAt = nanoTime.getAsLong();
    }

    /** Ends as the work does, or times out once it has waited for the whole patience with no progress. */
    public CompletableFuture<Void> await(CompletableFuture<Void> work) {
        return await(work, patienceNanos);
    }

    private CompletableFuture<Void> await(CompletableFuture<Void> work, long nanos) {
        return work.copy().orTimeout(nanos, TimeUnit.NANOSECONDS).exceptionallyCompose(fault -> {
            long left = patienceNanos - (nanoTime.getAsLong() - advancedAt);
            return fault instanceof TimeoutException && left > 0
                    ? await(work, left)
                    : CompletableFuture.failedFuture(fault);
        });
    }
}

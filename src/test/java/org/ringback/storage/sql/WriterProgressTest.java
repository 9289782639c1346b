package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WriterProgressTest {
    private static final Duration PATIENCE = Duration.ofMillis(5);
    private static final Duration SOON = Duration.ofSeconds(30);

    private final AtomicLong now = new AtomicLong();
    private final AtomicInteger looks = new AtomicInteger();
    private final WriterProgress progress = new WriterProgress(PATIENCE, () -> {
        looks.incrementAndGet();
        return now.get();
    });
    private final CompletableFuture<Void> write = new CompletableFuture<>();

    @Test
    void aReaderOutwaitsItsPatienceWhileTheWriterGetsOn() {
        now.addAndGet(100 * PATIENCE.toNanos());
        progress.advanced();

        CompletableFuture<Void> read = progress.await(write);
        await().until(() -> looks.get() > 10);
        assertThat(read).isNotDone();

        write.complete(null);
        assertThat(read).succeedsWithin(SOON);
    }

    @Test
    void aReaderGivesUpOnceTheWriterHasStopped() {
        CompletableFuture<Void> read = progress.await(write);
        now.addAndGet(PATIENCE.toNanos());

        assertThat(read)
                .failsWithin(SOON)
                .withThrowableOfType(ExecutionException.class)
                .withCauseInstanceOf(TimeoutException.class);
        assertThat(write).isNotDone();
    }

    @Test
    void aFailedWriteIsNotWaitedOut() {
        CompletableFuture<Void> read = progress.await(write);
        write.completeExceptionally(new IllegalStateException("Refused"));

        assertThat(read).failsWithin(SOON).withThrowableThat().withMessageContaining("Refused");
    }
}

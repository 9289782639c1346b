package org.ringback.feature.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.common.TemporarilyUnavailable;

/**
 * What the switch has recorded. No method waits for a disk, and none needs the database. Each fails with
 * {@link TemporarilyUnavailable} when the recordings cannot be reached.
 */
public interface Recordings {

    /**
     * @param finished whether the switch has closed it, which it never does if it crashes
     * @param keptUntil when it is deleted, unless it is on hold
     */
    record Summary(
            Duration length,
            boolean finished,
            Instant keptUntil,
            @Nullable LegalHold hold) {}

    /** A stretch of a recording as a WAV file, read a piece at a time so that one of any length fits in memory. */
    interface Clip {
        Duration length();

        /** Whether asking again gives the same bytes. */
        boolean isFinal();

        long size();

        CompletableFuture<byte[]> read(long from, int count);
    }

    CompletableFuture<Optional<Summary>> find(RecordingId id);

    /** @param last how much of the end is wanted, or null for all */
    CompletableFuture<Optional<Clip>> clip(RecordingId id, @Nullable Duration last);

    /** Whether there is a recording of this call, or of any of its callbacks. */
    CompletableFuture<Boolean> hasAnyOf(RecordingId call);

    /** Newest first. */
    CompletableFuture<List<LegalHold>> holds();

    CompletableFuture<Optional<LegalHold>> holdOn(RecordingId call);

    /** Completes once the hold is on disk. It is empty if the call had one already, which stands unchanged. */
    CompletableFuture<Optional<LegalHold>> hold(RecordingId call, String by, String reason);

    CompletableFuture<Void> lift(RecordingId call);
}

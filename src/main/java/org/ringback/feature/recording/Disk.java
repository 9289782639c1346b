package org.ringback.feature.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;

/** Does the work on the folder on threads of its own, so that a slow disk holds up nothing else. */
final class Disk implements AutoCloseable {
    private final ExecutorService threads = Threads.pool(ThreadName.RECORDINGS, 2);
    private final @Nullable Path folder;

    interface Work<T> {
        T in(Path folder) throws IOException;
    }

    Disk(@Nullable Path folder) {
        this.folder = folder;
    }

    /** @param what completes "Cannot ...", if it fails */
    <T> CompletableFuture<T> submit(String what, Work<T> work) {
        return CompletableFuture.supplyAsync(() -> run(what, work), threads);
    }

    private <T> T run(String what, Work<T> work) {
        if (folder == null) {
            throw new TemporarilyUnavailable("This server has no recordings, since recording.folder is not set.");
        }
        // A folder that is not mounted must not read as one in which nothing was recorded.
        if (!Files.isDirectory(folder)) {
            throw new TemporarilyUnavailable("The folder of recordings is missing. See /health.");
        }
        try {
            return work.in(folder);
        } catch (IOException | UncheckedIOException fault) {
            throw new TemporarilyUnavailable("Cannot " + what + ": " + Failure.reason(fault));
        }
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}

package org.ringback.feature.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FileTree;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Restriction;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.http.Problem;

/** The threads and the scratch folder of exports, and the public copies that await a supervisor's word. */
final class Exports implements AutoCloseable {

    /** Each holds a thread for as long as its download takes. */
    private static final int AT_ONCE = 4;

    private static final int MOST_PREVIEWS = 10;
    private static final Duration PREVIEW_LASTS = Duration.ofHours(1);

    private final ExecutorService threads = Threads.pool(ThreadName.EXPORT, AT_ONCE);
    private final Semaphore room = new Semaphore(AT_ONCE);
    private final Map<String, Preview> previews = new LinkedHashMap<>();
    private final Sources sources;
    private final Path scratch;

    /** It may wait for the database, a disk or the network. */
    interface Work<T> {
        T run() throws IOException;
    }

    /**
     * @param account the reason and the choices, for the audit log
     * @param seals as they stood before it was made
     */
    record Preview(String id, String by, String account, Map<IncidentId, Restriction> seals, Export export) {}

    Exports(Sources sources, Path scratch) {
        this.sources = sources;
        this.scratch = scratch;
        FileTree.delete(scratch);
    }

    /** @throws Problem if too many are under way */
    <T> CompletableFuture<T> start(Work<T> work) {
        if (!room.tryAcquire()) {
            throw new Problem(429, AT_ONCE + " exports are under way. Try again when one has finished.");
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return work.run();
                    } catch (IOException | UncheckedIOException fault) {
                        throw new TemporarilyUnavailable(
                                "Cannot write the export in the data folder: " + Failure.reason(fault));
                    } catch (Failure unusableKey) {
                        throw new TemporarilyUnavailable(requireNonNull(unusableKey.getMessage()));
                    } finally {
                        room.release();
                    }
                },
                threads);
    }

    /** @param withholding null for the whole record */
    Export prepare(StoredCase stored, String by, String reason, @Nullable Withholding withholding) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(scratch), "");
        try {
            return new ExportWriter(sources, stored, folder, withholding).write(by, reason);
        } catch (IOException | RuntimeException fault) {
            FileTree.delete(folder);
            throw fault;
        }
    }

    /** The oldest makes room for it. */
    void keep(Preview preview) {
        Optional<String> oldest;
        synchronized (previews) {
            previews.put(preview.id, preview);
            oldest = previews.keySet().stream().findFirst().filter(any -> previews.size() > MOST_PREVIEWS);
        }
        oldest.ifPresent(this::drop);
        new CompletableFuture<String>()
                .completeOnTimeout(preview.id, PREVIEW_LASTS.toSeconds(), TimeUnit.SECONDS)
                .thenAcceptAsync(this::drop, threads);
    }

    private void drop(String id) {
        Preview gone;
        synchronized (previews) {
            gone = previews.remove(id);
        }
        if (gone != null) {
            gone.export.close();
        }
    }

    /** @throws Problem unless that person made it, and R4 allows it still */
    Preview preview(String id, String by) {
        Preview preview;
        synchronized (previews) {
            preview = previews.get(id);
        }
        if (preview == null || !preview.by.equals(by)) {
            throw new Problem(
                    404, "You have no such preview. One lasts an hour, or until a restart. Preview it again.");
        }
        if (!preview.seals.equals(sources.seals().all())) {
            throw new Problem(409, "A record has been sealed or unsealed since this preview. Preview it again.");
        }
        return preview;
    }

    @Override
    public void close() {
        threads.shutdown();
        List<String> all;
        synchronized (previews) {
            all = List.copyOf(previews.keySet());
        }
        all.forEach(this::drop);
    }
}

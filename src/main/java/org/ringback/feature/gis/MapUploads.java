package org.ringback.feature.gis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FileTree;
import org.ringback.core.model.Refusal;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.imports.MapSurvey;
import org.ringback.http.Problem;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one upload of map data that a server has at a time. Any administrator may go on with it. */
final class MapUploads implements AutoCloseable {
    private static final long LARGEST = 2L << 30;
    /** What an upload must leave free on the disk, for the calls' own records. */
    private static final long RESERVE = 1L << 30;

    private static final int MOST_FILES = 50;
    private static final Logger LOG = LoggerFactory.getLogger(MapUploads.class);

    private final Path folder;
    private final MapStore store;
    private final Supplier<Policy> policy;
    private final ExecutorService thread =
            Threads.bounded(ThreadName.MAP_IMPORT, 8, new ThreadPoolExecutor.AbortPolicy());

    private @Nullable Job job;

    /** Where an upload stands. */
    enum Stage {
        RECEIVING,
        CHECKING,
        READY,
        STUCK,
        IMPORTING,
        DONE,
        CANCELLED
    }

    /** @param problem why it is STUCK */
    record MapUpload(
            String id,
            String by,
            Stage stage,
            List<String> files,
            String progress,
            @Nullable String problem,
            @Nullable MapSurvey survey) {}

    /** The lock of the uploads guards all but its progress. */
    private static final class Job {
        final String id = UUID.randomUUID().toString();
        final String by;
        final Map<String, Long> sizes = new LinkedHashMap<>();
        volatile Stage stage = Stage.RECEIVING;
        volatile Supplier<String> progress = () -> "";

        @Nullable
        String problem;

        @Nullable
        MapSurvey survey;

        MapImport.@Nullable Draft draft;

        Job(String by) {
            this.by = by;
        }

        boolean isBusy() {
            return stage == Stage.CHECKING || stage == Stage.IMPORTING;
        }

        void report(Supplier<String> words) {
            if (stage == Stage.CANCELLED) {
                throw new CancellationException();
            }
            progress = words;
        }

        MapUpload view() {
            return new MapUpload(
                    id, by, stage, List.copyOf(sizes.keySet()), isBusy() ? progress.get() : "", problem, survey);
        }
    }

    MapUploads(Path folder, MapStore store, Supplier<Policy> policy) {
        this.folder = folder;
        this.store = store;
        this.policy = policy;
        thread.execute(this::deleteFiles);
    }

    synchronized Optional<MapUpload> latest() {
        return Optional.ofNullable(job).map(Job::view);
    }

    /** It takes the place of an earlier one that is not being worked on. */
    synchronized MapUpload open(String by) {
        if (job != null && job.isBusy()) {
            throw Refusal.conflict(job.by + "'s map data is being worked on. Wait for that, or cancel it.");
        }
        thread.execute(this::deleteFiles);
        job = new Job(by);
        return job.view();
    }

    /** Sending a part again is harmless. */
    CompletableFuture<MapUpload> append(String id, String file, long offset, byte[] part) {
        if (!file.matches("[^./\\\\\\p{Cc}][^/\\\\\\p{Cc}]{0,99}")) {
            throw Problem.inParameter("file", "must be a file's name of up to 100 characters, with no folder");
        }
        admit(id, file, offset, part.length);
        return CompletableFuture.supplyAsync(
                () -> {
                    write(file, offset, part);
                    return received(id, file, offset + part.length);
                },
                thread);
    }

    private synchronized void admit(String id, String file, long offset, int length) {
        Map<String, Long> sizes = at(id, Stage.RECEIVING).sizes;
        if (offset > sizes.getOrDefault(file, 0L)) {
            throw Refusal.conflict("Only " + sizes.getOrDefault(file, 0L) + " bytes of that file have come so far.");
        }
        if (sizes.values().stream().mapToLong(Long::longValue).sum() + length > LARGEST
                || (offset == 0 && sizes.size() >= MOST_FILES)) {
            throw new Problem(
                    413, "An upload may have " + MOST_FILES + " files and 2 GB. Use `ringback import gis` for more.");
        }
    }

    private synchronized MapUpload received(String id, String file, long size) {
        Job open = at(id, Stage.RECEIVING);
        open.sizes.merge(file, size, Math::max);
        return open.view();
    }

    private void write(String file, long offset, byte[] part) {
        try {
            Files.createDirectories(folder);
            if (Files.getFileStore(folder).getUsableSpace() < RESERVE + part.length) {
                throw new IOException("under 1 GB is free");
            }
            try (RandomAccessFile out =
                    new RandomAccessFile(folder.resolve(file).toFile(), "rw")) {
                out.seek(offset);
                out.write(part);
            }
        } catch (IOException fault) {
            throw new Failure("The server cannot keep the file", fault);
        } catch (InvalidPathException unfit) {
            throw Problem.inParameter("file", "must be a name that the server's disk can hold");
        }
    }

    synchronized MapUpload check(String id, MapOptions options) {
        Job open = at(id, Stage.RECEIVING, Stage.READY, Stage.STUCK);
        List<Path> files = open.sizes.keySet().stream().map(folder::resolve).toList();
        open.draft = null;
        return begin(open, Stage.CHECKING, () -> {
            MapImport.Draft draft = store.check(files, options, policy.get(), open::report);
            synchronized (this) {
                open.report(() -> "");
                open.survey = draft.survey();
                open.problem = draft.survey().refusal();
                open.draft = open.problem == null ? draft : null;
                open.stage = open.problem == null ? Stage.READY : Stage.STUCK;
            }
        });
    }

    synchronized MapUpload start(String id, String by) {
        Job open = at(id, Stage.READY);
        MapImport.Draft draft = requireNonNull(open.draft);
        open.draft = null;
        return begin(open, Stage.IMPORTING, () -> {
            store.swapIn(draft, by, open::report);
            deleteFiles();
            open.stage = Stage.DONE;
        });
    }

    /** Not an import, which may already be in force. */
    synchronized MapUpload cancel(String id) {
        Job open = at(id, Stage.RECEIVING, Stage.CHECKING, Stage.READY, Stage.STUCK);
        open.stage = Stage.CANCELLED;
        open.draft = null;
        thread.execute(this::deleteFiles);
        return open.view();
    }

    private MapUpload begin(Job open, Stage stage, Runnable work) {
        Stage before = open.stage;
        open.stage = stage;
        open.problem = null;
        open.progress = () -> "";
        try {
            CompletableFuture.runAsync(work, thread)
                    .exceptionally(fault -> stuck(open, requireNonNullElse(fault.getCause(), fault)));
        } catch (RejectedExecutionException full) {
            open.stage = before == Stage.READY ? Stage.STUCK : before;
            throw full;
        }
        return open.view();
    }

    private synchronized @Nullable Void stuck(Job open, Throwable fault) {
        if (open.stage != Stage.CANCELLED) {
            if (!(fault instanceof Failure)) {
                LOG.error("An import of map data met a bug", fault);
            }
            // The sender knows each file by its name, and cannot reach the server's copy.
            open.problem = fault instanceof Failure
                    ? String.valueOf(fault.getMessage()).replace(folder + File.separator, "")
                    : "Ringback met a bug. Its log has the details.";
            open.stage = Stage.STUCK;
        }
        return null;
    }

    private Job at(String id, Stage... fit) {
        if (job == null || !job.id.equals(id)) {
            throw Refusal.notFound("upload", id);
        }
        if (!List.of(fit).contains(job.stage)) {
            throw Refusal.conflict("That cannot be done to an upload that is "
                    + Words.named(job.stage).toLowerCase(Locale.ROOT) + ".");
        }
        return job;
    }

    private void deleteFiles() {
        try {
            FileTree.delete(folder);
        } catch (Failure fault) {
            LOG.warn(fault.getMessage());
        }
    }

    @Override
    public void close() {
        synchronized (this) {
            Optional.ofNullable(job).ifPresent(open -> open.stage = Stage.CANCELLED);
        }
        Threads.finish(thread);
    }
}

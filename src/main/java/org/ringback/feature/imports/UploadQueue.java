package org.ringback.feature.imports;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.feature.imports.reader.Mapping;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps uploads in a folder until they are imported, and does one import at a time. It also applies retention. */
final class UploadQueue implements Uploads, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UploadQueue.class);
    private static final Duration KEEP_UPLOADS = Duration.ofHours(12);
    private static final Duration TIDY_EVERY = Duration.ofHours(1);
    private static final long LARGEST = 4L << 30;
    private static final int MOST_REJECTS = 10_000;

    private final Map<String, Job> jobs = new ConcurrentHashMap<>();
    private final ScheduledExecutorService slow = Threads.scheduler(ThreadName.IMPORT);
    private final ExecutorService quick = Threads.single(ThreadName.UPLOAD);
    private final StoppedBatches stopped = new StoppedBatches();
    private final Path folder;
    private final Batches batches;
    private final Supplier<Policy> policy;
    private final Clock clock;
    private final Runnable onChange;
    private volatile boolean closed;

    private final class Job {
        final String by;
        final Path path;
        final Instant openedAt = clock.instant();
        final AtomicReference<Upload> state;
        volatile List<Survey.Reject> rejects = List.of();
        volatile ImportFile.@Nullable Plan plan;
        volatile Batches.@Nullable Progress comparedAt;

        Job(String by, Upload upload) {
            this.by = by;
            this.path = folder.resolve(upload.id());
            this.state = new AtomicReference<>(upload);
        }

        Upload now() {
            return requireNonNull(state.get());
        }

        Upload move(Set<Uploads.Stage> from, Uploads.Stage to) {
            return state.updateAndGet(upload -> {
                if (!from.contains(upload.stage())) {
                    throw new OutOfTurn("This cannot be done while the upload is "
                            + upload.stage().name().toLowerCase(Locale.ROOT) + ".");
                }
                return upload.withStage(to).withDone(0).withProblem(null);
            });
        }

        void progress(int done) {
            if (closed) {
                throw new Failure("The server is stopping.");
            }
            if (done % 100 == 0) {
                state.updateAndGet(upload -> upload.withDone(done));
            }
        }
    }

    /** @param onChange told when history has changed under the calls in hand */
    UploadQueue(Path folder, Batches batches, Supplier<Policy> policy, Clock clock, Runnable onChange) {
        this.folder = folder;
        this.batches = batches;
        this.policy = policy;
        this.clock = clock;
        this.onChange = onChange;
        slow.scheduleWithFixedDelay(this::tidy, 10, TIDY_EVERY.toSeconds(), TimeUnit.SECONDS);
    }

    @Override
    public CompletableFuture<Upload> open(String by, String file) {
        Job job = new Job(
                by,
                new Upload(
                        UUID.randomUUID().toString(),
                        file,
                        Uploads.Stage.RECEIVING,
                        0,
                        0,
                        null,
                        List.of(),
                        null,
                        null,
                        null));
        jobs.put(job.now().id(), job);
        return append(by, job.now().id(), 0, new byte[0]);
    }

    @Override
    public Upload get(String by, String id) {
        return job(by, id).now();
    }

    @Override
    public CompletableFuture<Upload> append(String by, String id, long offset, byte[] part) {
        Job job = job(by, id);
        return CompletableFuture.supplyAsync(
                () -> {
                    long have = job.move(Set.of(Uploads.Stage.RECEIVING), Uploads.Stage.RECEIVING)
                            .bytes();
                    if (offset > have || offset + part.length > LARGEST) {
                        throw new OutOfTurn(
                                offset > have
                                        ? "The next part starts at offset " + have + "."
                                        : "A file may have up to 4 GB.");
                    }
                    try {
                        Files.createDirectories(folder);
                        try (FileChannel file =
                                FileChannel.open(job.path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                            for (ByteBuffer bytes = ByteBuffer.wrap(part); bytes.hasRemaining(); ) {
                                file.write(bytes, offset + bytes.position());
                            }
                        }
                    } catch (IOException fault) {
                        throw new Failure("Cannot keep the upload", fault);
                    }
                    return job.state.updateAndGet(upload -> upload.withBytes(Math.max(have, offset + part.length)));
                },
                quick);
    }

    @Override
    public Upload check(String by, String id, Mapping.@Nullable Kind kind, @Nullable Mapping given) {
        Job job = job(by, id);
        Upload checking = job.move(
                Set.of(Uploads.Stage.RECEIVING, Uploads.Stage.READY, Uploads.Stage.STUCK), Uploads.Stage.CHECKING);
        work(job, () -> {
            job.state.updateAndGet(upload -> upload.withSurvey(null));
            ImportFile export = new ImportFile(job.path, policy.get(), clock.instant());
            Optional<Batch> last = given == null ? lastUsed(export, kind) : Optional.empty();
            Mapping mapping = given != null ? given : last.map(Batch::mapping).orElseGet(() -> export.suggest(kind));
            job.state.updateAndGet(
                    upload -> upload.withHeadings(export.headings()).withMapping(mapping));
            List<Survey.Reject> rejects = new ArrayList<>();
            ImportFile.Plan plan = export.survey(
                    mapping,
                    reject -> {
                        if (rejects.size() < MOST_REJECTS) {
                            rejects.add(reject);
                        }
                    },
                    job::progress);
            Survey survey = compared(job, plan)
                    .noting(last.flatMap(export::leftUnreadBy).stream().toList());
            job.plan = plan;
            job.rejects = rejects;
            job.state.updateAndGet(upload -> upload.withStage(Uploads.Stage.READY)
                    .withSurvey(survey)
                    .withMapping(plan.survey().mapping()));
        });
        return checking;
    }

    private Survey compared(Job job, ImportFile.Plan plan) {
        job.comparedAt = batches.progress();
        return plan.against(batches, job::progress);
    }

    private Optional<Batch> lastUsed(ImportFile export, Mapping.@Nullable Kind kind) {
        return batches.all().stream()
                .filter(batch -> batch.state().counts() && batch.headings().equals(export.headings()))
                .filter(batch -> kind == null || batch.mapping().kind() == kind)
                .findFirst();
    }

    @Override
    public Upload start(String by, String id) {
        Job job = job(by, id);
        Upload importing = job.move(Set.of(Uploads.Stage.READY), Uploads.Stage.IMPORTING);
        work(job, () -> {
            try {
                ImportFile.Plan plan = requireNonNull(job.plan);
                // Other imports may have come since the dry run.
                if (!batches.progress().equals(job.comparedAt)) {
                    Survey survey = compared(job, plan);
                    job.state.updateAndGet(upload -> upload.withSurvey(survey));
                }
                Batch batch = plan.load(batches, importing.file(), by, job::progress);
                job.plan = null;
                delete(job.path);
                onChange.run();
                job.state.updateAndGet(upload -> upload.withStage(Uploads.Stage.DONE)
                        .withDone(batch.rows())
                        .withBatch(batch));
            } catch (Failure partway) {
                onChange.run();
                throw partway;
            }
        });
        return importing;
    }

    @Override
    public List<Survey.Reject> rejects(String by, String id) {
        return job(by, id).rejects;
    }

    @Override
    public CompletableFuture<List<Batch>> batches() {
        return CompletableFuture.supplyAsync(this::listed, quick);
    }

    private List<Batch> listed() {
        return stopped.mark(batches.all(), clock.instant());
    }

    @Override
    public CompletableFuture<Batch> undo(int id) {
        return batches()
                .thenApplyAsync(
                        all -> {
                            if (all.stream().noneMatch(batch -> batch.id() == id)) {
                                throw Refusal.notFound("batch", id);
                            }
                            Batch withdrawn = batches.withdraw(id);
                            onChange.run();
                            slow.execute(this::tidy);
                            return withdrawn;
                        },
                        quick);
    }

    private Job job(String by, String id) {
        return Optional.ofNullable(jobs.get(id))
                .filter(job -> job.by.equals(by))
                .orElseThrow(() -> Refusal.notFound("upload", id));
    }

    private void work(Job job, Runnable step) {
        slow.execute(() -> {
            try {
                step.run();
            } catch (Failure fault) {
                job.state.updateAndGet(
                        upload -> upload.withStage(Uploads.Stage.STUCK).withProblem(fault.getMessage()));
            } catch (RuntimeException bug) {
                // Its message may quote a row.
                LOG.error(
                        "An import met a bug: {} at {}",
                        bug.getClass().getName(),
                        Arrays.toString(bug.getStackTrace()));
                job.state.updateAndGet(upload -> upload.withStage(Uploads.Stage.STUCK)
                        .withProblem("Ringback met a bug. Its log has the details."));
            }
        });
    }

    /** An upload is victims' data too, so none is left lying, nor any from before a restart. */
    private void tidy() {
        jobs.values().removeIf(job -> job.openedAt.plus(KEEP_UPLOADS).isBefore(clock.instant()));
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            files.filter(file -> !jobs.containsKey(file.getFileName().toString()))
                    .forEach(UploadQueue::delete);
            listed().stream()
                    .filter(batch -> batch.state() == Batch.State.UNDOING)
                    .forEach(batch -> batches.undo(batch.id()));
            HistoryScope.keptSince(policy.get(), clock.instant())
                    .map(batches::purge)
                    .filter(rows -> rows > 0)
                    .ifPresent(rows -> LOG.info("Retention removed {} rows of history", rows));
        } catch (IOException | RuntimeException fault) {
            LOG.warn("History could not be tidied, and will be in an hour: {}", Failure.reason(fault));
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException fault) {
            LOG.warn("An upload could not be deleted: {}", Failure.reason(fault));
        }
    }

    /** No thread is interrupted, since that would close H2. */
    @Override
    public void close() {
        closed = true;
        slow.shutdown();
        quick.shutdown();
    }
}

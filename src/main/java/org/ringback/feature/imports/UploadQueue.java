package org.ringback.feature.imports;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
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

    /** Left free on the disk, which the spool and the database share. */
    private static final long RESERVE = 256 << 20;

    private final UploadJobs jobs = new UploadJobs(this::deleteFile);
    private final ScheduledExecutorService slow = Threads.scheduler(ThreadName.IMPORT);
    private final ExecutorService quick = Threads.single(ThreadName.UPLOAD);
    private final StoppedBatches stopped = new StoppedBatches();
    private final Path folder;
    private final Batches batches;
    private final Supplier<Policy> policy;
    private final Clock clock;
    private final Runnable onChange;
    private volatile boolean closed;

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
        String id = UUID.randomUUID().toString();
        Upload upload = new Upload(id, file, Stage.RECEIVING, 0, 0, null, List.of(), null, null, null);
        return CompletableFuture.runAsync(() -> jobs.add(new UploadJob(by, folder, upload, clock.instant())), quick)
                .thenCompose(added -> append(by, id, 0, new byte[0]));
    }

    @Override
    public Upload get(String by, String id) {
        return job(by, id).now();
    }

    @Override
    public CompletableFuture<Upload> append(String by, String id, long offset, byte[] part) {
        UploadJob job = job(by, id);
        return CompletableFuture.supplyAsync(
                () -> {
                    long have = job.require(Stage.RECEIVING).bytes();
                    if (offset > have || offset + part.length > LARGEST) {
                        throw new OutOfTurn(
                                offset > have
                                        ? "The next part starts at offset " + have + "."
                                        : "A file may have up to 4 GB.");
                    }
                    write(job.path, offset, part);
                    return job.change(upload -> upload.withBytes(Math.max(have, offset + part.length)));
                },
                quick);
    }

    private void write(Path path, long offset, byte[] part) {
        try {
            Files.createDirectories(folder);
            if (Files.getFileStore(folder).getUsableSpace() < RESERVE + part.length) {
                throw new Failure("Cannot keep the upload: it would leave under 256 MB free on the server's disk.");
            }
            try (FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                for (ByteBuffer bytes = ByteBuffer.wrap(part); bytes.hasRemaining(); ) {
                    file.write(bytes, offset + bytes.position());
                }
            }
        } catch (IOException fault) {
            throw new Failure("Cannot keep the upload", fault);
        }
    }

    @Override
    public Upload check(String by, String id, Mapping.@Nullable Kind kind, @Nullable Mapping given) {
        UploadJob job = job(by, id);
        long ofMapping = given == null ? 0 : UploadJob.weightOf(given);
        jobs.requireRoom(job, 0, ofMapping);
        Upload checking =
                job.queue(Stage.CHECKING, () -> survey(job, kind, given), Stage.RECEIVING, Stage.READY, Stage.STUCK);
        job.addWeight(ofMapping);
        slow.execute(() -> work(job));
        return checking;
    }

    private void survey(UploadJob job, Mapping.@Nullable Kind kind, @Nullable Mapping given) {
        job.change(upload -> upload.withSurvey(null));
        ImportFile export = new ImportFile(job.path, policy.get(), clock.instant(), () -> {
            if (closed) {
                throw new Failure("The server is stopping.");
            }
            job.stopIfCancelled();
        });
        Optional<Batch> last = given == null ? lastUsed(export, kind) : Optional.empty();
        Mapping mapping = given != null ? given : last.map(Batch::mapping).orElseGet(() -> export.suggest(kind));
        job.change(upload -> upload.withHeadings(export.headings()).withMapping(mapping));
        ImportFile.Plan plan = export.survey(mapping, job::reject, job::progress);
        job.checked(
                plan,
                compared(job, plan)
                        .noting(last.flatMap(export::leftUnreadBy).stream().toList()));
    }

    private Survey compared(UploadJob job, ImportFile.Plan plan) {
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
        UploadJob job = job(by, id);
        // It keeps its dry run's findings while it waits, and can no longer be dropped to make room.
        jobs.requireRoom(job, 0, 1);
        Upload importing = job.queue(Stage.IMPORTING, () -> load(job), Stage.READY);
        slow.execute(() -> work(job));
        return importing;
    }

    private void load(UploadJob job) {
        try {
            ImportFile.Plan plan = job.plan();
            // Other imports may have come since the dry run.
            if (!batches.progress().equals(job.comparedAt)) {
                Survey survey = compared(job, plan);
                job.change(upload -> upload.withSurvey(survey));
            }
            Batch batch = plan.load(batches, job.now().file(), job.by, job::progress);
            delete(job.path);
            onChange.run();
            job.imported(batch);
        } catch (Failure partway) {
            onChange.run();
            throw partway;
        }
    }

    @Override
    public List<Summary> unfinished() {
        List<Summary> unfinished = new ArrayList<>();
        jobs.all().stream()
                .filter(job -> !job.isIn(Stage.DONE, Stage.CANCELLED))
                .forEach(job -> unfinished.add(0, job.summary()));
        return unfinished;
    }

    @Override
    public Summary cancel(String id) {
        UploadJob job = jobs.find(id).orElseThrow(() -> Refusal.notFound("upload", id));
        job.cancel();
        job.weigh();
        deleteFile(job);
        return job.summary();
    }

    /** After any part that is being written. */
    private void deleteFile(UploadJob job) {
        quick.execute(() -> delete(job.path));
    }

    @Override
    public String rejects(String by, String id) {
        return job(by, id).rejects();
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

    private UploadJob job(String by, String id) {
        return jobs.find(id).filter(job -> job.by.equals(by)).orElseThrow(() -> Refusal.notFound("upload", id));
    }

    private void work(UploadJob job) {
        try {
            Optional.ofNullable(job.takeStep()).ifPresent(Runnable::run);
        } catch (Failure fault) {
            job.change(upload -> upload.withStage(Stage.STUCK).withProblem(fault.getMessage()));
        } catch (RuntimeException | StackOverflowError bug) {
            // Its message may quote a row.
            LOG.error("An import met a bug: {} at {}", bug.getClass().getName(), Arrays.toString(bug.getStackTrace()));
            job.change(upload ->
                    upload.withStage(Stage.STUCK).withProblem("Ringback met a bug. Its log has the details."));
        }
        job.weigh();
        jobs.makeRoom(job, 0, 0);
    }

    /** An upload is victims' data too, so none is left lying, nor any from before a restart. */
    private void tidy() {
        jobs.expire(clock.instant().minus(KEEP_UPLOADS));
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            files.filter(file -> jobs.find(file.getFileName().toString()).isEmpty())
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

    /** It does not wait: an import that is cut short can be run again. */
    @Override
    public void close() {
        closed = true;
        slow.shutdown();
        quick.shutdown();
    }
}

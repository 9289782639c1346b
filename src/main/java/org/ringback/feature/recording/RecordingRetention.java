package org.ringback.feature.recording;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.http.access.Audit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks after the folder: deletes recordings whose time is up, and says when it is missing or nearly full. */
final class RecordingRetention implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RecordingRetention.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);
    private static final Duration SWEEP_EVERY = Duration.ofHours(1);
    private static final long MEGABYTE = 1_000_000;
    /** Asterisk's ids end in a time and a count. Any other file is somebody else's, in a folder named by mistake. */
    private static final Pattern ASTERISKS = Pattern.compile(".*\\d{10}\\.\\d+");

    private final ScheduledExecutorService threads = Threads.scheduler(ThreadName.RECORDINGS_RETENTION, 2);
    private final Path folder;
    private final RecordingSettings settings;
    private final LegalHolds holds;
    private final Audit audit;
    private final Clock clock;
    private volatile @Nullable String sweepFault;

    RecordingRetention(Path folder, RecordingSettings settings, LegalHolds holds, Audit audit, Clock clock) {
        this.folder = folder;
        this.settings = settings;
        this.holds = holds;
        this.audit = audit;
        this.clock = clock;
    }

    void start(Health.Part health) {
        threads.scheduleWithFixedDelay(
                () -> fault().ifPresentOrElse(health::down, () -> health.up("in " + folder)),
                0,
                LOOK_EVERY.toSeconds(),
                TimeUnit.SECONDS);
        threads.scheduleWithFixedDelay(this::sweep, 0, SWEEP_EVERY.toSeconds(), TimeUnit.SECONDS);
    }

    Optional<String> fault() {
        if (!Files.isDirectory(folder)) {
            return Optional.of("there is no folder " + folder + " (recording.folder)");
        }
        if (!Files.isReadable(folder) || !Files.isWritable(folder)) {
            return Optional.of("Ringback's user may not read and write " + folder);
        }
        if (folder.toFile().getUsableSpace() < settings.leastFreeMegabytes() * MEGABYTE) {
            return Optional.of("less than " + settings.leastFreeMegabytes() + " MB is free for " + folder);
        }
        return Optional.ofNullable(sweepFault);
    }

    /** A file that cannot be deleted does not stop the others. */
    void sweep() {
        sweepFault = null;
        if (!Files.isDirectory(folder)) {
            return;
        }
        long deleted = 0;
        try (Stream<RecordingId> all = RecordingFiles.in(folder, Track.SUFFIX)) {
            for (Iterator<RecordingId> ids = all.iterator(); ids.hasNext() && !threads.isShutdown(); ) {
                deleted += deleteIfDue(ids.next()) ? 1 : 0;
            }
        } catch (IOException | RuntimeException fault) {
            sweepFault = "the sweep of " + folder + " stopped: " + Failure.reason(fault);
        }
        if (deleted > 0) {
            LOG.info("Deleted {} recordings that were older than recording.keep", deleted);
        }
    }

    private boolean deleteIfDue(RecordingId id) {
        if (!ASTERISKS.matcher(id.call().value()).matches()) {
            return false;
        }
        try {
            BasicFileAttributes file =
                    Files.readAttributes(folder.resolve(id + Track.SUFFIX), BasicFileAttributes.class, NOFOLLOW_LINKS);
            Instant due = settings.keptUntil(file.lastModifiedTime().toInstant());
            if (!file.isRegularFile() || !due.isBefore(clock.instant()) || !holds.deleteUnlessHeld(folder, id)) {
                return false;
            }
            audit.record("Ringback", "recording.delete", id.value()).join();
            return true;
        } catch (NoSuchFileException gone) {
            return false;
        } catch (IOException fault) {
            sweepFault = "cannot delete the recording " + id + ": " + Failure.reason(fault);
            return false;
        }
    }

    @Override
    public void close() {
        threads.shutdown();
    }
}

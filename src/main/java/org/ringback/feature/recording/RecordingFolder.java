package org.ringback.feature.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Teardown;
import org.ringback.core.service.figures.Summary;
import org.ringback.engine.Health;
import org.ringback.http.access.Audit;

/** The recordings in the folder that Asterisk writes to. Ringback never writes to a recording. */
public final class RecordingFolder implements Recordings, AutoCloseable {
    /** Asterisk writes 32 KB at a time, which is just over two seconds of audio. */
    private static final Duration FLUSH = Duration.ofMillis(2200);

    private static final Duration POLL = Duration.ofMillis(50);

    private final RecordingSettings settings;
    private final Clock clock;
    private final Disk disk;
    private final LegalHolds holds = new LegalHolds();
    private final Teardown teardown = new Teardown();

    public RecordingFolder(RecordingSettings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        this.disk = teardown.add(new Disk(settings.folder()));
    }

    /** From now on, recordings are deleted when their time is up, and {@code /health} tells of the folder. */
    public void startRetention(Audit audit, Health health) {
        Path folder = settings.folder();
        if (folder != null) {
            teardown.add(new RecordingRetention(folder, settings, holds, audit, clock))
                    .start(health.part("recordings"));
        }
    }

    @Override
    public CompletableFuture<Optional<Summary>> find(RecordingId id) {
        return track(id)
                .thenCombine(
                        holdOn(id.call()),
                        (found, hold) -> found.map(track -> new Summary(
                                Track.lengthOf(track.audioBytes()),
                                track.finished(),
                                settings.keptUntil(track.written()),
                                hold.orElse(null))));
    }

    @Override
    public CompletableFuture<Optional<Clip>> clip(RecordingId id, @Nullable Duration last) {
        return track(id)
                .thenCompose(found -> found.isEmpty()
                        ? CompletableFuture.completedFuture(found)
                        : flushed(id, found.get().audioBytes(), FLUSH.dividedBy(POLL)))
                .thenApply(found -> found.map(track -> new TrackClip(disk, track, last)));
    }

    /** The words just spoken are the ones wanted, and Asterisk still has them in memory until it next writes. */
    private CompletableFuture<Optional<Track>> flushed(RecordingId id, long bytesWhenAsked, long pollsLeft) {
        return track(id).thenCompose(found -> {
            boolean behind = found.filter(track -> !track.finished() && track.audioBytes() == bytesWhenAsked)
                    .isPresent();
            return behind && pollsLeft > 0
                    ? new CompletableFuture<Long>()
                            .completeOnTimeout(pollsLeft - 1, POLL.toMillis(), TimeUnit.MILLISECONDS)
                            .thenCompose(left -> flushed(id, bytesWhenAsked, left))
                    : CompletableFuture.completedFuture(found);
        });
    }

    private CompletableFuture<Optional<Track>> track(RecordingId id) {
        return disk.submit("read the recording", folder -> Track.of(folder.resolve(id + Track.SUFFIX)));
    }

    @Override
    public CompletableFuture<Boolean> hasAnyOf(RecordingId call) {
        return disk.submit("list the recordings", folder -> {
            if (call.call().equals(call) && Files.exists(folder.resolve(call + Track.SUFFIX))) {
                return true;
            }
            try (Stream<RecordingId> all = RecordingFiles.in(folder, Track.SUFFIX)) {
                return all.anyMatch(id -> id.call().equals(call));
            }
        });
    }

    @Override
    public CompletableFuture<List<LegalHold>> holds() {
        return disk.submit("list the holds", holds::all);
    }

    @Override
    public CompletableFuture<Optional<LegalHold>> holdOn(RecordingId call) {
        return disk.submit("read the hold", folder -> holds.on(folder, call));
    }

    @Override
    public CompletableFuture<Optional<LegalHold>> hold(RecordingId call, String by, String reason) {
        LegalHold hold = new LegalHold(call, clock.instant().truncatedTo(ChronoUnit.MILLIS), by, reason);
        return disk.submit("save the hold", folder -> holds.place(folder, hold));
    }

    @Override
    public CompletableFuture<Void> lift(RecordingId call) {
        return disk.submit("lift the hold", folder -> holds.lift(folder, call)).thenAccept(lifted -> {});
    }

    @Override
    public void close() {
        teardown.close();
    }
}

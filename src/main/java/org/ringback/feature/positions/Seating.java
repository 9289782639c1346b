package org.ringback.feature.positions;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.stream.Collectors;
import org.ringback.common.JsonFile;
import org.ringback.core.id.PositionId;
import org.ringback.core.position.PositionEvent;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps who sits at each position through a restart. The switch keeps whether it is ready, but knows no names. */
public final class Seating implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Seating.class);

    /** Longer than any shift. A call with no call taker's name is better than one with the wrong name. */
    static final Duration STALE_AFTER = Duration.ofDays(1);

    record Sitter(String position, String person) {}

    record Saved(Instant at, List<Sitter> sitters) {}

    private final ExecutorService writer = Threads.single(ThreadName.SEATING);
    private final JsonFile<Saved> file;
    private final InstantSource clock;

    public Seating(Path dataFolder, InstantSource clock) {
        this.file = new JsonFile<>(dataFolder.resolve("seating.json"), Saved.class);
        this.clock = clock;
    }

    public PositionEvent.Reseated recovered() {
        try {
            return new PositionEvent.Reseated(
                    file.read().filter(saved -> saved.at().plus(STALE_AFTER).isAfter(clock.instant())).stream()
                            .flatMap(saved -> saved.sitters().stream())
                            .collect(
                                    Collectors.toUnmodifiableMap(it -> new PositionId(it.position()), Sitter::person)));
        } catch (RuntimeException unreadable) {
            LOG.warn("{} cannot be read, so each call taker must press Sit here again", file.path());
            return new PositionEvent.Reseated(Map.of());
        }
    }

    /** Writes in the order of asking, and never blocks. A failure costs only the names after a restart. */
    public CompletableFuture<Void> save(Map<PositionId, String> people) {
        Saved saved = new Saved(
                clock.instant(),
                people.entrySet().stream()
                        .map(seat -> new Sitter(seat.getKey().value(), seat.getValue()))
                        .toList());
        return CompletableFuture.runAsync(() -> write(saved), writer);
    }

    private void write(Saved saved) {
        try {
            file.write(saved);
        } catch (IOException fault) {
            LOG.warn("Cannot write {}: {}", file.path(), Failure.reason(fault));
        }
    }

    @Override
    public void close() {
        writer.shutdown();
    }
}

package org.ringback.feature.reports;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ringback.core.model.position.Floor;
import org.ringback.core.policy.Policy;
import org.ringback.core.service.period.AnswerSettings;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Stretch;
import org.ringback.core.service.period.StretchWriter;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores what the positions do, and every few seconds that the switch is still connected. */
public final class FloorRecorder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FloorRecorder.class);
    private static final Duration EVERY = Duration.ofSeconds(5);
    /** Some days' worth. Beyond that the oldest go, and their time reads as not seen. */
    private static final int MOST_UNSTORED = 500;

    private final Queue<Floor> floors = new ConcurrentLinkedQueue<>();
    private final Deque<Stretch> unstored = new ArrayDeque<>();
    private final StretchWriter writer = new StretchWriter(false, unstored::add);
    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.FLOOR_RECORDER);
    private final ReportArchive archive;
    private final Supplier<Policy> policy;
    private final Clock clock;
    private Floor floor = Floor.UNSEEN;

    public FloorRecorder(ReportArchive archive, Supplier<Policy> policy, Clock clock) {
        this.archive = archive;
        this.policy = policy;
        this.clock = clock;
        thread.scheduleWithFixedDelay(this::storeIfPossible, EVERY.toMillis(), EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    public void accept(Floor next) {
        floors.add(next);
    }

    /** Stores all up to now, and gives that time. */
    CompletableFuture<Instant> flush() {
        return CompletableFuture.supplyAsync(this::store, thread);
    }

    private Instant store() {
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        AnswerSettings answering = AnswerSettings.of(policy.get());
        for (Floor next = floors.poll(); next != null; next = floors.poll()) {
            floor = next;
            writer.note(floor, answering, floor.at());
        }
        writer.note(floor, answering, now);
        while (unstored.size() > MOST_UNSTORED) {
            unstored.remove();
        }
        List<Stretch> stretches =
                Stream.concat(unstored.stream(), writer.soFar().stream()).toList();
        if (!stretches.isEmpty()) {
            archive.keep(new PeriodRecords(List.of(), List.of(), stretches)).join();
            unstored.clear();
        }
        return now;
    }

    private void storeIfPossible() {
        try {
            store();
        } catch (RuntimeException down) {
            LOG.debug("The positions' history waits for the database", down);
        }
    }

    @Override
    public void close() {
        CompletableFuture<Void> last = CompletableFuture.runAsync(this::storeIfPossible, thread);
        thread.shutdown();
        last.completeOnTimeout(null, EVERY.toSeconds(), TimeUnit.SECONDS).join();
    }
}

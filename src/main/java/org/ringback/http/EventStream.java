package org.ringback.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.databind.util.RawValue;
import io.vertx.core.Context;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.GrowingLists;
import org.ringback.engine.Health;
import org.ringback.http.access.Permission;
import org.ringback.http.access.Visibility;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Each record, whole, at each change: as server-sent events, or by a long poll, which no buffering proxy can hold
 * back. Its state belongs to the server's event loop.
 */
public final class EventStream {
    private static final Logger LOG = LoggerFactory.getLogger(EventStream.class);
    private static final int MOST_READERS = 500;

    /** A poll this far behind starts again from the board, which is smaller. */
    private static final int LARGEST_POLL = 2 << 20;

    /** A restart after a surge has more to tell, which would stand before the next pop. The board is sooner read. */
    private static final int MOST_TOGETHER = 2000;

    private static final Duration BEAT = Duration.ofSeconds(1);

    /** Under a third of the time within which a screen must notice that the server has gone. */
    private static final Duration LONGEST_POLL = Duration.ofMillis(800);

    /**
     * @param cursor the {@code after} of the next poll
     * @param reset events were missed, so whatever is on the screen must be fetched again
     * @param now the server's time, for timers on a console whose clock is wrong
     * @param faults the parts that are down
     */
    record Changes(String cursor, boolean reset, Instant now, List<Health.Report> faults, List<Change> events) {}

    /** @param kept for each of the record's lists that is named, how many first entries are left out, as unchanged */
    record Change(
            String kind,
            @JsonRawValue Object data,
            @Nullable Map<String, Integer> kept) {}

    /**
     * A change of one record. Its views are made only when someone reads them, and on the event loop.
     *
     * @param bytes roughly what it keeps from being collected
     * @param view gives the record without the entries named
     * @param kept the entries that a reader has, if it has the record's last event
     */
    public record RecordEvent(
            String kind, Object id, int bytes, Function<GrowingLists.Kept, Object> view, GrowingLists.Kept kept) {}

    private final EventLog log = new EventLog();
    private final Set<EventReader> readers = new HashSet<>();
    private final List<CompletableFuture<Void>> polls = new ArrayList<>();
    private final Context loop;
    private final Visibility guard;

    EventStream(Context loop, Visibility guard) {
        this.guard = guard;
        this.loop = loop;
        loop.runOnContext(started -> loop.owner().setPeriodic(BEAT.toMillis(), timer -> beat()));
        guard.onChange(() -> onLoop(this::reset));
    }

    private void onLoop(Runnable work) {
        try {
            loop.runOnContext(ready -> work.run());
        } catch (RejectedExecutionException stopped) {
            LOG.debug("The server has stopped, and has no reader to tell", stopped);
        }
    }

    /** R4: the events that are kept, and the screens that are open, may show what is now hidden. */
    private void reset() {
        log.clear();
        tellReaders();
    }

    /** To those who may watch calls. Any thread may call this. */
    public void publish(String kind, Object view) {
        publish(kind, view, Permission.WATCH);
    }

    public void publish(String kind, Object view, Permission needed) {
        onLoop(() -> {
            String json = Json.write(view);
            log.add(
                    new RecordEvent(kind, kind, json.length(), all -> new RawValue(json), GrowingLists.Kept.NOTHING),
                    guard.hidesView(view) ? Permission.SUPERVISE : needed);
            tellReaders();
        });
    }

    /** Events that one poll gets together, to those who may watch calls. Any thread may call this. */
    public void publishTogether(List<RecordEvent> events) {
        onLoop(() -> {
            if (events.size() > MOST_TOGETHER) {
                reset();
                return;
            }
            for (RecordEvent event : events) {
                boolean hidden = !guard.seals().all().isEmpty()
                        && guard.hidesView(event.view().apply(event.kept()));
                log.add(event, hidden ? Permission.SUPERVISE : Permission.WATCH);
            }
            tellReaders();
        });
    }

    void subscribe(Request request, BooleanSupplier stillAllowed) {
        if (readers.size() >= MOST_READERS) {
            throw new Problem(503, "The event stream already has " + MOST_READERS + " readers.");
        }
        RoutingContext context = request.context();
        String last = requireNonNullElse(context.request().getHeader("Last-Event-ID"), log.lastId());
        EventReader reader = new EventReader(context.response(), request.actor(), stillAllowed, log, last);
        readers.add(reader);
        context.addEndHandler(ended -> readers.remove(reader));
        reader.start();
    }

    /** Answers at the next event, or soon in any case, so that silence means a lost server. */
    CompletableFuture<Changes> poll(Request request, Health health) {
        String after = request.parameter("after").orElse("");
        if (!after.equals(log.lastId())) {
            return CompletableFuture.completedFuture(changes(after, request, health));
        }
        CompletableFuture<Void> woken = new CompletableFuture<>();
        polls.add(woken);
        loop.owner().setTimer(LONGEST_POLL.toMillis(), timer -> {
            woken.complete(null);
            polls.removeIf(CompletableFuture::isDone);
        });
        return woken.thenApply(now -> changes(after, request, health));
    }

    private Changes changes(String after, Request request, Health health) {
        Optional<List<Change>> missed = log.after(after).flatMap(events -> written(events, request));
        return new Changes(
                log.lastId(),
                missed.isEmpty(),
                Instant.now(),
                health.reports().stream().filter(part -> !part.up()).toList(),
                missed.orElse(List.of()));
    }

    /** Empty if they are too long. */
    private Optional<List<Change>> written(List<EventLog.Logged> events, Request request) {
        boolean partial = request.parameter("partial").filter("true"::equals).isPresent();
        List<Change> changes = new ArrayList<>();
        long length = 0;
        for (EventLog.Logged logged : events) {
            if (request.actor().may(logged.needed()) && (partial || !log.isOutdated(logged, System.nanoTime()))) {
                GrowingLists.Kept kept = partial ? logged.event().kept() : GrowingLists.Kept.NOTHING;
                String json = log.json(logged, kept);
                length += json.length();
                if (length > LARGEST_POLL) {
                    return Optional.empty();
                }
                changes.add(
                        new Change(logged.event().kind(), json, kept.counts().isEmpty() ? null : kept.counts()));
            }
        }
        return Optional.of(changes);
    }

    private void tellReaders() {
        List.copyOf(readers).forEach(EventReader::catchUp);
        polls.forEach(poll -> poll.complete(null));
        polls.clear();
    }

    private void beat() {
        log.trim(System.nanoTime());
        List.copyOf(readers).forEach(EventReader::beat);
    }
}

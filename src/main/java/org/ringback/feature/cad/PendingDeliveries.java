package org.ringback.feature.cad;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;

/**
 * The deliveries in memory, ahead of the database so that sending needs no database. It holds no message and no
 * incident. Any thread may use it, and nothing in it waits for a disk or a socket.
 */
final class PendingDeliveries {
    private static final Duration LATE_AFTER = Duration.ofMinutes(1);

    private final int capacity;
    private final Consumer<Delivery> screens;
    private final RetryQueue queue = new RetryQueue();
    private final Map<IncidentId, Delivery> owed = new HashMap<>();
    /** Changed since the database last had them. */
    private final Map<IncidentId, Delivery> unsaved = new LinkedHashMap<>();
    /** Confirmed lately, oldest first, so that a supplement need not wait for the database. */
    private final Map<IncidentId, Delivery> confirmed = new LinkedHashMap<>();

    /** The one that the sender took last. It stays in memory, or its receipt would find nothing to confirm. */
    private @Nullable IncidentId sending;

    /** @param capacity how many are kept of those owed, and of those confirmed, once the database has them */
    PendingDeliveries(int capacity, Consumer<Delivery> screens) {
        this.capacity = capacity;
        this.screens = screens;
    }

    /** The sender's next job. */
    record Turn(Delivery delivery, boolean setAside) {}

    synchronized Optional<Delivery> find(IncidentId id) {
        return Stream.of(owed, unsaved, confirmed)
                .map(map -> map.get(id))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Merges in a revision that is on disk. */
    synchronized Delivery note(Delivery news) {
        Delivery known = find(news.incident()).orElse(null);
        return change(known, known == null ? news : known.and(news));
    }

    /** Says whether the incident was known here, and so could be noted. */
    synchronized boolean noteIfKnown(Delivery news) {
        return find(news.incident())
                .map(known -> change(known, known.and(news)))
                .isPresent();
    }

    /** Takes in a row of the database, which need not be written back unless more is known here. */
    synchronized void adopt(Delivery row) {
        if (!noteIfKnown(row)) {
            place(row);
        }
    }

    /** Waits a moment for one, if there is none. */
    synchronized Optional<Turn> nextTurn(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (queue.next().isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        Optional<Delivery> next = queue.next();
        sending = next.map(Delivery::incident).orElse(null);
        return next.map(delivery -> new Turn(delivery, queue.isAside(delivery)));
    }

    synchronized void received(IncidentId id, int revision, Instant at) {
        Delivery known = owed.get(id);
        if (known != null) {
            queue.gotThrough(known);
            Delivery next = known.confirmed(revision, new Delivery.Receipt(at, null, null));
            // Whatever came meanwhile goes to the back, or an incident that never stops changing would keep the head.
            change(known, next.isOwed() ? next.withSince(at) : next);
        }
    }

    synchronized void failed(IncidentId id, String problem, Duration took) {
        Delivery known = owed.get(id);
        if (known != null) {
            queue.setAside(change(known, known.withProblem(problem)), took);
        }
    }

    /** Everything keeps its place. */
    synchronized void unreachable(String problem) {
        List.copyOf(owed.values()).forEach(known -> change(known, known.withProblem(problem)));
    }

    /** What is wrong with the hand-off, if anything. */
    synchronized Optional<String> trouble(Instant now) {
        List<Delivery> heads = queue.heads();
        return heads.stream()
                .flatMap(head -> Stream.ofNullable(head.problem()))
                .findFirst()
                .or(() -> heads.stream()
                        .filter(head -> head.since().plus(LATE_AFTER).isBefore(now))
                        .findFirst()
                        .map(late -> "The CAD is over a minute behind."));
    }

    synchronized List<Delivery> flagged(int limit) {
        return owed.values().stream()
                .sorted(Comparator.comparing(Delivery::openedAt).reversed())
                .limit(limit)
                .toList();
    }

    synchronized List<Delivery> unsaved() {
        return List.copyOf(unsaved.values());
    }

    synchronized void saved(List<Delivery> rows) {
        rows.forEach(row -> unsaved.remove(row.incident(), row));
    }

    /** Leaves what is over capacity to the database alone. Says whether there was any. */
    synchronized boolean shed() {
        List<Delivery> excess = queue.fromTheBack()
                .filter(delivery -> !delivery.incident().equals(sending))
                // Passing over one that must stay would let it go out before the older ones that were shed.
                .takeWhile(delivery -> !unsaved.containsKey(delivery.incident()))
                .limit(Math.max(0, owed.size() - capacity))
                .toList();
        for (Delivery delivery : excess) {
            owed.remove(delivery.incident());
            queue.remove(delivery);
        }
        return !excess.isEmpty();
    }

    /** Leaves a settled case's receipt to the database alone. What is owed stays. */
    synchronized void forget(IncidentId id) {
        confirmed.remove(id);
    }

    synchronized boolean hasRoom() {
        return owed.size() <= capacity / 2;
    }

    int capacity() {
        return capacity;
    }

    private Delivery change(@Nullable Delivery known, Delivery next) {
        if (!next.equals(known)) {
            place(next);
            unsaved.put(next.incident(), next);
        }
        return next;
    }

    private void place(Delivery next) {
        queue.replace(owed.remove(next.incident()), next);
        confirmed.remove(next.incident());
        (next.isOwed() ? owed : confirmed).put(next.incident(), next);
        if (confirmed.size() > capacity) {
            confirmed.remove(confirmed.keySet().iterator().next());
        }
        screens.accept(next);
        notifyAll();
    }
}

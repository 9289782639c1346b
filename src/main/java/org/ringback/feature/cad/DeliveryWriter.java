package org.ringback.feature.cad;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.engine.Archive;

/** Keeps the book and the ledger in step. All but {@link #sighted} runs on the outbox's own thread, and may block. */
final class DeliveryWriter {
    /** An incident this new cannot be in the ledger without being in the book too. */
    private static final Duration BRAND_NEW = Duration.ofSeconds(10);
    /** While the ledger is away, a change this recent is sent, at the risk of sending it twice. */
    private static final Duration RECENT = Duration.ofMinutes(10);

    private static final int PER_QUERY = 500;

    private final PendingDeliveries book;
    private final DeliveryStore ledger;
    private final SendingSince sendingSince;
    private final Instant started = Instant.now();
    /** Incidents that the book does not know, and the ledger may. */
    private final Map<IncidentId, Delivery> unchecked = new ConcurrentHashMap<>();

    private boolean moreInLedger = true;

    /** @param sendingSince what was last changed before this was never meant for the CAD */
    DeliveryWriter(PendingDeliveries book, DeliveryStore ledger, SendingSince sendingSince) {
        this.book = book;
        this.ledger = ledger;
        this.sendingSince = sendingSince;
    }

    /** This revision of an incident is on disk. It may or may not be news. */
    void sighted(Delivery seen) {
        if (book.noteIfKnown(seen)) {
            return;
        }
        if (seen.openedAt().isAfter(started) && seen.openedAt().plus(BRAND_NEW).isAfter(Instant.now())) {
            noteAsNew(seen);
        } else {
            unchecked.merge(seen.incident(), seen, Delivery::and);
        }
    }

    /**
     * Returns once the ledger has all that was sighted or sent before the call.
     *
     * @throws Archive.Unavailable if it cannot
     */
    void balance() {
        sendingSince.followClock();
        try {
            if (moreInLedger && book.hasRoom()) {
                List<Delivery> rows = ledger.owed(book.capacity());
                rows.forEach(book::adopt);
                moreInLedger = rows.size() == book.capacity();
            }
            parts(List.copyOf(unchecked.values())).forEach(this::check);
            for (List<Delivery> rows : parts(book.unsaved())) {
                ledger.save(rows);
                book.saved(rows);
            }
            moreInLedger |= book.shed();
        } catch (Archive.Unavailable away) {
            // They stay unchecked, so what the ledger knows is merged in before anything is written over it.
            Instant lately = Instant.now().minus(RECENT);
            unchecked.values().stream()
                    .filter(seen -> seen.since().isAfter(lately))
                    .forEach(this::noteAsNew);
            throw away;
        }
    }

    Delivery confirm(IncidentId id, @Nullable Integer revision, Delivery.Receipt receipt) {
        balance();
        Delivery known = book.find(id)
                .or(() -> ledger.find(List.of(id)).stream().findFirst())
                .orElseThrow(() -> Refusal.notFound("delivery of incident", id));
        Delivery.Receipt earlier = known.receipt();
        if (!known.isOwed() && earlier != null) {
            throw new Deliveries.Overtaken(requireNonNullElse(earlier.by(), "The CAD") + " has already confirmed it.");
        }
        if (revision != null && revision != known.revision()) {
            throw new Deliveries.Overtaken(
                    "The incident is now at revision " + known.revision() + ". Pass on what is new, and confirm that.");
        }
        Delivery confirmed = known.confirmed(known.revision(), receipt);
        ledger.save(List.of(confirmed));
        ledger.sync();
        return book.note(confirmed);
    }

    private void check(List<Delivery> sightings) {
        ledger.find(sightings.stream().map(Delivery::incident).toList()).forEach(book::adopt);
        for (Delivery seen : sightings) {
            if (!book.noteIfKnown(seen)) {
                noteAsNew(seen);
            }
            unchecked.remove(seen.incident(), seen);
        }
    }

    private void noteAsNew(Delivery seen) {
        if (sendingSince.covers(seen.since())) {
            book.note(seen.withSince(seen.openedAt()));
        }
    }

    /** No part is larger than the book, so that none pushes its own rows out. */
    private List<List<Delivery>> parts(List<Delivery> all) {
        int size = Math.min(PER_QUERY, book.capacity());
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }
}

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
import org.ringback.engine.port.Archive;

/** Keeps memory and SQL in step. All but {@link #notice} runs on the outbox's own thread, and may block. */
final class DeliveryWriter {
    /** An incident this new cannot be in SQL without being in memory too. */
    private static final Duration BRAND_NEW = Duration.ofSeconds(10);
    /** While the database is away, a change this recent is sent, at the risk of sending it twice. */
    private static final Duration RECENT = Duration.ofMinutes(10);

    private static final int PER_QUERY = 500;

    private final PendingDeliveries pending;
    private final DeliveryStore table;
    private final SendingSince sendingSince;
    private final Instant started = Instant.now();
    /** Incidents that are not in memory, and may be in SQL. */
    private final Map<IncidentId, Delivery> unchecked = new ConcurrentHashMap<>();

    private boolean moreInTable = true;

    /** @param sendingSince what was last changed before this was never meant for the CAD */
    DeliveryWriter(PendingDeliveries pending, DeliveryStore table, SendingSince sendingSince) {
        this.pending = pending;
        this.table = table;
        this.sendingSince = sendingSince;
    }

    /** This revision of an incident is on disk. It may be known already. */
    void notice(Delivery seen) {
        if (pending.noteIfKnown(seen)) {
            return;
        }
        if (seen.openedAt().isAfter(started) && seen.openedAt().plus(BRAND_NEW).isAfter(Instant.now())) {
            noteAsNew(seen);
        } else {
            unchecked.merge(seen.incident(), seen, Delivery::and);
        }
    }

    /**
     * Returns once the database has all that was noticed or sent before the call.
     *
     * @throws Archive.Unavailable if it cannot
     */
    void reconcile() {
        sendingSince.followClock();
        try {
            if (moreInTable && pending.hasRoom()) {
                List<Delivery> rows = table.owed(pending.capacity());
                rows.forEach(pending::adopt);
                moreInTable = rows.size() == pending.capacity();
            }
            parts(List.copyOf(unchecked.values())).forEach(this::check);
            for (List<Delivery> rows : parts(pending.unsaved())) {
                table.save(rows);
                pending.saved(rows);
            }
            moreInTable |= pending.shed();
        } catch (Archive.Unavailable away) {
            // They stay unchecked, so what the database knows is merged in before anything is written over it.
            Instant lately = Instant.now().minus(RECENT);
            unchecked.values().stream()
                    .filter(seen -> seen.since().isAfter(lately))
                    .forEach(this::noteAsNew);
            throw away;
        }
    }

    Delivery confirm(IncidentId id, @Nullable Integer revision, Delivery.Receipt receipt) {
        reconcile();
        Delivery known = pending.find(id)
                .or(() -> table.find(List.of(id)).stream().findFirst())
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
        table.save(List.of(confirmed));

        return pending.note(confirmed);
    }

    private void check(List<Delivery> noticed) {
        table.find(noticed.stream().map(Delivery::incident).toList()).forEach(pending::adopt);
        for (Delivery seen : noticed) {
            if (!pending.noteIfKnown(seen)) {
                noteAsNew(seen);
            }
            unchecked.remove(seen.incident(), seen);
        }
    }

    private void noteAsNew(Delivery seen) {
        if (sendingSince.covers(seen.since())) {
            pending.note(seen.withSince(seen.openedAt()));
        }
    }

    /** No part is larger than memory holds, so that none pushes its own rows out. */
    private List<List<Delivery>> parts(List<Delivery> all) {
        int size = Math.min(PER_QUERY, pending.capacity());
        return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
                .mapToObj(from -> all.subList(from, Math.min(all.size(), from + size)))
                .toList();
    }
}

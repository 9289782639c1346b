package org.ringback.feature.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jdbi.v3.core.Handle;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;

/**
 * R5: looks for a domestic record that one map cannot place. It reads history only until it has found one, and never
 * reads a row twice. Until it has read all, there may be one.
 */
final class UnplacedSearch {
    private static final int MOST_OWN = 10_000;
    private static final Duration PATIENCE = Duration.ofMillis(100);

    final CountyMap map;
    final List<String> typeCodes;
    final Instant since;

    private final ReentrantLock reading = new ReentrantLock(true);
    private final DomesticRecords.Own ownPages = new DomesticRecords.Own();
    /** When each happened. */
    private final Map<IncidentId, Instant> own = new ConcurrentHashMap<>();

    private final Map<Integer, InBatch> imported = new HashMap<>();
    private volatile boolean behind = true;

    /** @param found those of the latest page */
    private record InBatch(DomesticRecords.Imported pages, List<PriorIncident> found) {}

    UnplacedSearch(CountyMap map, HistoryScope scope) {
        this.map = map;
        typeCodes = scope.typeCodes();
        since = scope.since();
    }

    /** An incident that is new, or has changed since it was read. */
    void saw(PriorIncident record) {
        if (typeCodes.contains(record.typeCode())
                && record.keys().lacksPosition()
                && !PlacedShare.isPlaced(record, map)) {
            if (own.size() < MOST_OWN) {
                own.put(record.id(), record.at());
            }
        } else {
            own.remove(record.id());
        }
    }

    boolean isBehind() {
        return behind;
    }

    /** Whether there is one, or may be. It reads at most a page of each source. */
    boolean mayHaveAny(Handle handle, HistoryScope scope) {
        try {
            if (!reading.tryLock(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                return true;
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return true;
        }
        try {
            behind = false;
            return amongOwn(handle, scope)
                    || DomesticRecords.batches(handle).stream().anyMatch(batch -> among(batch, handle, scope));
        } finally {
            reading.unlock();
        }
    }

    private boolean amongOwn(Handle handle, HistoryScope scope) {
        BooleanSupplier known = () -> own.values().stream().anyMatch(at -> !at.isBefore(scope.since()));
        if (!ownPages.atEnd && !known.getAsBoolean()) {
            // It only adds, since the writer may have told of a later version meanwhile.
            ownPages.next(handle, scope).stream()
                    .filter(record -> !PlacedShare.isPlaced(record, map))
                    .forEach(this::saw);
            behind = !ownPages.atEnd;
        }
        return behind || known.getAsBoolean();
    }

    private boolean among(int batch, Handle handle, HistoryScope scope) {
        InBatch state = imported.computeIfAbsent(
                batch, any -> new InBatch(new DomesticRecords.Imported(batch), new ArrayList<>()));
        state.found.removeIf(record -> !scope.counts(record));
        if (state.found.isEmpty()) {
            state.pages.next(handle, scope).stream()
                    .filter(record -> !PlacedShare.isPlaced(record, map))
                    .forEach(state.found::add);
            behind = !state.pages.atEnd;
        }
        return behind || !state.found.isEmpty();
    }
}

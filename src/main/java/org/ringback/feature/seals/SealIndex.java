package org.ringback.feature.seals;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Restriction;
import org.ringback.http.access.Seals;

/** R4: the seals and erasures, in memory. */
public final class SealIndex implements Seals {
    /** No more are taken, since all are kept in memory. */
    public static final int MOST = 100_000;

    /** @param calls those of one of Ringback's own incidents */
    public record Entry(IncidentId id, Restriction restriction, List<CallId> calls) {}

    private record Index(Map<IncidentId, Restriction> records, Map<CallId, IncidentId> calls) {}

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile Index index = new Index(Map.of(), Map.of());

    @Override
    public Map<IncidentId, Restriction> all() {
        return index.records;
    }

    /** The sealed incident that a call belongs to. */
    public Optional<IncidentId> over(CallId call) {
        return Optional.ofNullable(index.calls.get(call));
    }

    /** Runs the listener now, and after each change. It must not block. */
    public synchronized void watch(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    public synchronized void replace(List<Entry> entries) {
        Map<IncidentId, Restriction> records = new HashMap<>();
        Map<CallId, IncidentId> calls = new HashMap<>();
        for (Entry entry : entries) {
            records.put(entry.id, entry.restriction);
            entry.calls.forEach(call -> calls.put(call, entry.id));
        }
        Index next = new Index(Map.copyOf(records), Map.copyOf(calls));
        if (!next.equals(index)) {
            index = next;
            listeners.forEach(Runnable::run);
        }
    }
}

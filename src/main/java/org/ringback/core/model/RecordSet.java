package org.ringback.core.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/** The latest version of each record, by its id. */
public final class RecordSet implements RecordLookup {
    public final Map<CallId, Call> calls = new LinkedHashMap<>();
    public final Map<IncidentId, Incident> incidents = new LinkedHashMap<>();
    public final Map<CallbackId, Callback> callbacks = new LinkedHashMap<>();

    @Override
    public Optional<Call> find(CallId id) {
        return Optional.ofNullable(calls.get(id));
    }

    @Override
    public Optional<Incident> find(IncidentId id) {
        return Optional.ofNullable(incidents.get(id));
    }

    @Override
    public Optional<Callback> find(CallbackId id) {
        return Optional.ofNullable(callbacks.get(id));
    }

    public void put(Records records) {
        records.calls().forEach(call -> calls.put(call.id(), call));
        records.incidents().forEach(incident -> incidents.put(incident.id(), incident));
        records.callbacks().forEach(callback -> callbacks.put(callback.id(), callback));
    }

    /** Removes these very objects, and gives them. A record put here again since, changed or not, stays. */
    public Records remove(Records records) {
        Records same = same(records);
        same.calls().forEach(call -> calls.remove(call.id()));
        same.incidents().forEach(incident -> incidents.remove(incident.id()));
        same.callbacks().forEach(callback -> callbacks.remove(callback.id()));
        return same;
    }

    private static <K, V> List<V> select(Map<K, V> map, List<V> records, Function<V, K> id, boolean here) {
        return records.stream()
                .filter(record -> (map.get(id.apply(record)) == record) == here)
                .toList();
    }

    /** Those of these very objects that are here. */
    public Records same(Records records) {
        return select(records, true);
    }

    /** The rest of them. */
    public Records others(Records records) {
        return select(records, false);
    }

    private Records select(Records records, boolean here) {
        return new Records(
                select(calls, records.calls(), Call::id, here),
                select(incidents, records.incidents(), Incident::id, here),
                select(callbacks, records.callbacks(), Callback::id, here));
    }

    public int size() {
        return calls.size() + incidents.size() + callbacks.size();
    }

    public Records records() {
        return new Records(
                List.copyOf(calls.values()), List.copyOf(incidents.values()), List.copyOf(callbacks.values()));
    }
}

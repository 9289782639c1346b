package org.ringback.core.centre;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Callback;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Incident;

/** The latest version of each record, by its id. */
public final class Shelf {
    final Map<CallId, Call> calls = new LinkedHashMap<>();
    final Map<IncidentId, Incident> incidents = new LinkedHashMap<>();
    final Map<CallbackId, Callback> callbacks = new LinkedHashMap<>();

    public void put(Records records) {
        records.calls().forEach(call -> calls.put(call.id(), call));
        records.incidents().forEach(incident -> incidents.put(incident.id(), incident));
        records.callbacks().forEach(callback -> callbacks.put(callback.id(), callback));
    }

    /** Removes these very objects. A record that has been put here again since, changed or not, stays. */
    public void remove(Records records) {
        records.calls().forEach(call -> removeSame(calls, call.id(), call));
        records.incidents().forEach(incident -> removeSame(incidents, incident.id(), incident));
        records.callbacks().forEach(callback -> removeSame(callbacks, callback.id(), callback));
    }

    private static <K, V> void removeSame(Map<K, V> map, K id, V record) {
        map.computeIfPresent(id, (key, held) -> held == record ? null : held);
    }

    public Records records() {
        return new Records(
                List.copyOf(calls.values()), List.copyOf(incidents.values()), List.copyOf(callbacks.values()));
    }
}

package org.ringback.core.centre;

import java.util.ArrayList;
import java.util.List;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Callback;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Incident;

/** Calls, incidents and callbacks that belong together: one step's changes, or one case. */
public record Records(List<Call> calls, List<Incident> incidents, List<Callback> callbacks) {
    public static final Records NONE = new Records(List.of(), List.of(), List.of());

    /** The same records, in lots of at most this many of each kind. */
    public List<Records> inParts(int size) {
        List<Records> parts = new ArrayList<>();
        for (int from = 0; from < Math.max(calls.size(), Math.max(incidents.size(), callbacks.size())); from += size) {
            parts.add(
                    new Records(slice(calls, from, size), slice(incidents, from, size), slice(callbacks, from, size)));
        }
        return parts;
    }

    private static <T> List<T> slice(List<T> all, int from, int size) {
        return all.subList(Math.min(from, all.size()), Math.min(from + size, all.size()));
    }

    /** @throws Refusal if it is not among these */
    public Call call(CallId id) {
        return calls.stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("call", id));
    }

    /** @throws Refusal if it is not among these */
    public Incident incident(IncidentId id) {
        return incidents.stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("incident", id));
    }

    public boolean isEmpty() {
        return calls.isEmpty() && incidents.isEmpty() && callbacks.isEmpty();
    }
}

package org.ringback.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/** Calls, incidents and callbacks that belong together: one step's changes, or one case. */
public record Records(List<Call> calls, List<Incident> incidents, List<Callback> callbacks) {
    public static final Records NONE = new Records(List.of(), List.of(), List.of());

    /** The same records, in lots of at most this many cases. A call stays with its incident and its callbacks. */
    public List<Records> inParts(int cases) {
        Parts parts = new Parts(cases);
        Map<CallId, Records> partOfCall = new HashMap<>();
        for (Call call : calls) {
            Records part = parts.of(call.incidentId(), call.id());
            part.calls.add(call);
            partOfCall.put(call.id(), part);
        }
        incidents.forEach(incident -> parts.of(incident.id()).incidents.add(incident));
        for (Callback callback : callbacks) {
            partOfCall
                    .computeIfAbsent(callback.callId(), call -> parts.of(callback.incidentId(), call))
                    .callbacks
                    .add(callback);
        }
        return parts.all;
    }

    private static final class Parts {
        final List<Records> all = new ArrayList<>();
        private final Map<Object, Records> byCase = new HashMap<>();
        private final int casesEach;

        Parts(int casesEach) {
            this.casesEach = casesEach;
        }

        Records of(@Nullable IncidentId incident, CallId call) {
            return of(incident == null ? call : incident);
        }

        Records of(Object caseId) {
            if (byCase.size() == all.size() * casesEach && !byCase.containsKey(caseId)) {
                all.add(new Records(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
            }
            return byCase.computeIfAbsent(caseId, added -> all.get(all.size() - 1));
        }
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

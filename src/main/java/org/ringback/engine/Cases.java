package org.ringback.engine;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.port.Archive;

/** Finds an incident as it stands now. */
public interface Cases {
    /** The incident and its calls, or no records if there is no such incident. */
    CompletableFuture<Records> find(IncidentId incident);

    /** What the rules have in hand needs no database. */
    static Cases of(Engine engine, Archive archive) {
        return id -> engine.read(centre -> centre.incident(id).map(incident -> withCalls(centre, incident)))
                .thenCompose(
                        inHand -> inHand.map(CompletableFuture::completedFuture).orElseGet(() -> archive.caseOf(id)));
    }

    private static Records withCalls(Centre centre, Incident incident) {
        List<Call> calls = incident.callIds().stream()
                .flatMap(id -> centre.call(id).stream())
                .toList();
        return new Records(calls, List.of(incident), List.of());
    }
}

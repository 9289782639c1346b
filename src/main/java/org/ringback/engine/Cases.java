package org.ringback.engine;

import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.engine.port.Archive;

/** Finds an incident as it stands now. */
public interface Cases {
    /** The incident, its calls and their callbacks, or no records if there is no such incident. */
    CompletableFuture<Records> find(IncidentId incident);

    /** What the rules have in hand needs no database. */
    static Cases of(Engine engine, Archive archive) {
        return id -> engine.read(centre -> centre.caseOf(id))
                .thenCompose(
                        inHand -> inHand.map(CompletableFuture::completedFuture).orElseGet(() -> archive.caseOf(id)));
    }
}

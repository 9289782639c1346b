package org.ringback.edge.web;

import java.util.concurrent.CompletableFuture;
import org.ringback.core.call.Call;
import org.ringback.core.id.CallId;
import org.ringback.engine.Archive;
import org.ringback.engine.Engine;

/** A record from the rules' own hands if they have it, which needs no database, and else from the archive. */
final class Lookups {
    private Lookups() {}

    static CompletableFuture<Call> call(Engine engine, Archive archive, CallId id) {
        return engine.read(centre -> centre.call(id))
                .thenCompose(inHand -> inHand.map(CompletableFuture::completedFuture)
                        .orElseGet(() -> archive.caseOf(id).thenApply(found -> found.call(id))));
    }
}

package org.ringback.feature.calls;

import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;

/** Finds a record in the engine's memory, which needs no database, or else in the archive. */
public final class CallLookup {
    private CallLookup() {}

    public static CompletableFuture<Call> call(Engine engine, Archive archive, CallId id) {
        return engine.read(centre -> centre.call(id))
                .thenCompose(inHand -> inHand.map(CompletableFuture::completedFuture)
                        .orElseGet(() -> archive.caseOf(id).thenApply(found -> found.call(id))));
    }
}

package org.ringback.feature.history;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Archive;

/** History. Reads mark a sealed record, and never give an erased one. Each fails as {@link Archive}'s reads do. */
public interface HistoryStore {

    record Seal(IncidentId id, Instant at, String by, String reason) {}

    CompletableFuture<Found> find(HistoryQuery query, HistoryScope reach);

    /** Orders first, and then the newest first. */
    CompletableFuture<List<PriorIncident>> named(List<String> words);

    CompletableFuture<List<PriorIncident>> records(Collection<IncidentId> ids);

    /** Says whether there is such a record. */
    CompletableFuture<Boolean> seal(Seal seal);

    /** Seals it too, for good. Says whether there is such a record. */
    CompletableFuture<Boolean> erase(Seal erasure);

    /** Says whether a seal was lifted. That of an erased record never is. */
    CompletableFuture<Boolean> unseal(IncidentId id);

    CompletableFuture<Archive.Page<Seal>> seals(Archive.Range range);
}

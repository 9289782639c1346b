package org.ringback.feature.history;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.port.Archive;

/** History. Reads mark a sealed record, and never give an erased one. Each fails as {@link Archive}'s reads do. */
public interface HistoryStore {

    CompletableFuture<Found> find(HistoryQuery query, HistoryScope scope);

    /** Orders first, and then the newest first. */
    CompletableFuture<List<PriorIncident>> named(List<String> words);

    CompletableFuture<List<PriorIncident>> records(Collection<IncidentId> ids);
}

package org.ringback.feature.history;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.storage.sql.SqlArchive;

/** Staff's reads of history. */
public final class SqlHistory implements HistoryStore {
    private final SqlArchive archive;
    private final HistoryPlaces places;

    public SqlHistory(SqlArchive archive, HistoryPlaces places) {
        this.places = places;
        this.archive = archive;
    }

    @Override
    public CompletableFuture<Found> find(HistoryQuery query, HistoryScope scope) {
        return archive.read(handle -> places.find(handle, query, scope, 0));
    }

    @Override
    public CompletableFuture<List<PriorIncident>> named(List<String> words) {
        return archive.read(handle -> HistoryLookup.named(handle, words));
    }

    @Override
    public CompletableFuture<List<PriorIncident>> records(Collection<IncidentId> ids) {
        return archive.read(handle -> HistoryLookup.byId(handle, ids));
    }
}

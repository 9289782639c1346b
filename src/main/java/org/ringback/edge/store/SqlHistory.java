package org.ringback.edge.store;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.history.Found;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.history.Reach;
import org.ringback.core.id.IncidentId;
import org.ringback.engine.Archive;
import org.ringback.engine.history.HistoryFiles;

/** Staff's reads of history, and its seals. */
final class SqlHistory implements HistoryFiles {
    private final SqlArchive archive;
    private final Database database;

    SqlHistory(SqlArchive archive, Database database) {
        this.archive = archive;
        this.database = database;
    }

    @Override
    public CompletableFuture<Found> find(HistoryQuery query, Reach reach) {
        return archive.read(handle -> HistoryLookup.find(handle, query, reach, 0));
    }

    @Override
    public CompletableFuture<List<PriorIncident>> named(List<String> words) {
        return archive.read(handle -> HistoryLookup.named(handle, words));
    }

    @Override
    public CompletableFuture<List<PriorIncident>> records(Collection<IncidentId> ids) {
        return archive.read(handle -> HistoryLookup.byId(handle, ids));
    }

    @Override
    public CompletableFuture<Boolean> seal(Seal seal) {
        return archive.read(handle -> {
            if (!HistoryLookup.byId(handle, List.of(seal.id())).isEmpty()) {
                handle.useTransaction(transaction -> transaction.execute(
                        "INSERT IGNORE INTO history_seals (record_id, created_ms, document) VALUES (?, ?, ?)",
                        seal.id().value(),
                        seal.at().toEpochMilli(),
                        Documents.write(seal)));
                database.sync(handle);
            }
            return handle.select(
                            "SELECT 1 FROM history_seals WHERE record_id = ?",
                            seal.id().value())
                    .mapTo(int.class)
                    .findOne()
                    .isPresent();
        });
    }

    @Override
    public CompletableFuture<Boolean> unseal(IncidentId id) {
        return archive.read(handle -> {
            int removed = handle.inTransaction(
                    transaction -> transaction.execute("DELETE FROM history_seals WHERE record_id = ?", id.value()));
            database.sync(handle);
            return removed > 0;
        });
    }

    @Override
    public CompletableFuture<Archive.Page<Seal>> seals(Archive.Range range) {
        return archive.page(
                "(SELECT record_id AS id, created_ms, document FROM history_seals) s",
                Seal.class,
                "",
                null,
                range,
                seal -> new Archive.Cursor(seal.at(), seal.id().value()));
    }
}

package org.ringback.feature.history;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.Archive;
import org.ringback.feature.seals.SealCopy;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.SqlArchive;

/** Staff's reads of history, and its seals and erasures. */
public final class SqlHistory implements HistoryStore {
    private final SqlArchive archive;
    private final Database database;
    private final SealCopy copy;

    public SqlHistory(SqlArchive archive, Database database, SealCopy copy) {
        this.copy = copy;
        this.archive = archive;
        this.database = database;
    }

    @Override
    public CompletableFuture<Found> find(HistoryQuery query, HistoryScope reach) {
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
        return change(handle -> put(handle, seal, List.of("history_seals")));
    }

    @Override
    public CompletableFuture<Boolean> erase(Seal erasure) {
        return change(handle -> put(handle, erasure, List.of("history_seals", "history_erasures")));
    }

    @Override
    public CompletableFuture<Boolean> unseal(IncidentId id) {
        return change(handle -> handle.execute(
                        "DELETE FROM history_seals WHERE record_id = ? AND NOT EXISTS (SELECT 1 FROM history_erasures WHERE record_id = ?)",
                        id.value(),
                        id.value())
                > 0);
    }

    /** A sealed record whose import has been undone can still be erased. */
    private boolean put(Handle handle, Seal act, List<String> tables) {
        boolean known = copy.seals.covers(act.id())
                || HistoryLookup.byId(handle, List.of(act.id())).stream()
                        .anyMatch(prior -> prior.id().equals(act.id()));
        if (known) {
            tables.forEach(table -> handle.execute(
                    "INSERT IGNORE INTO " + table + " (record_id, created_ms, document) VALUES (?, ?, ?)",
                    act.id().value(),
                    act.at().toEpochMilli(),
                    Documents.write(act)));
        }
        return known;
    }

    private CompletableFuture<Boolean> change(Predicate<Handle> work) {
        return archive.read(handle -> {
            try {
                boolean done = handle.inTransaction(work::test);
                database.sync(handle);
                copy.refresh(handle);
                return done;
            } catch (RuntimeException fault) {
                copy.doubt();
                throw fault;
            }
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

package org.ringback.feature.seals;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.ringback.core.id.IncidentId;
import org.ringback.engine.port.Archive;
import org.ringback.storage.Store;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.SqlArchive;

/** R4: the seals and erasures in SQL. Each method fails as {@link Archive}'s reads do. */
public final class SqlSeals {
    public record Seal(IncidentId id, Instant at, String by, String reason) {}

    private final SqlArchive archive;
    private final Database database;
    private final SealCopy copy;
    private final BiPredicate<Handle, IncidentId> recordExists;

    public SqlSeals(Store store, SealCopy copy, BiPredicate<Handle, IncidentId> recordExists) {
        this.archive = store.archive();
        this.database = store.database();
        this.copy = copy;
        this.recordExists = recordExists;
    }

    /** Says whether there is such a record. */
    public CompletableFuture<Boolean> seal(Seal seal) {
        return change(handle -> put(handle, seal, List.of("history_seals")));
    }

    /** Seals it too, for good. Says whether there is such a record. */
    public CompletableFuture<Boolean> erase(Seal erasure) {
        return change(handle -> put(handle, erasure, List.of("history_seals", "history_erasures")));
    }

    /** Says whether a seal was lifted. That of an erased record never is. */
    public CompletableFuture<Boolean> unseal(IncidentId id) {
        return change(handle -> handle.execute(
                        "DELETE FROM history_seals WHERE record_id = ? AND NOT EXISTS (SELECT 1 FROM history_erasures WHERE record_id = ?)",
                        id.value(),
                        id.value())
                > 0);
    }

    public CompletableFuture<Archive.Page<Seal>> seals(Archive.Range range) {
        return archive.page(
                "(SELECT record_id AS id, created_ms, document FROM history_seals) s",
                Seal.class,
                "",
                null,
                range,
                seal -> new Archive.Cursor(seal.at(), seal.id().value()));
    }

    /** A sealed record whose import has been undone can still be erased. */
    private boolean put(Handle handle, Seal seal, List<String> tables) {
        boolean known = copy.seals.covers(seal.id()) || recordExists.test(handle, seal.id());
        if (known) {
            tables.forEach(table -> handle.execute(
                    "INSERT IGNORE INTO " + table + " (record_id, created_ms, document) VALUES (?, ?, ?)",
                    seal.id().value(),
                    seal.at().toEpochMilli(),
                    Documents.write(seal)));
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
                copy.markStale();
                throw fault;
            }
        });
    }
}

package org.ringback.feature.seals;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.engine.port.Archive;
import org.ringback.storage.Store;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.SqlArchive;

/** R4: the seals and erasures in SQL. Each method fails as {@link Archive}'s reads do. */
public final class SqlSeals {
    public record Seal(IncidentId id, Instant at, String by, String reason) {}

    /** History's part in an erasure. */
    public interface Eraser {
        /** Says whether the id has that many records left to erase. If not, it erases none. */
        boolean erase(Handle handle, IncidentId id, int count);
    }

    /** An erasure is shown in place of its seal. */
    private static final String LISTED = """
            (SELECT h.record_id AS id, COALESCE(e.created_ms, h.created_ms) AS created_ms,
            COALESCE(e.document, h.document) AS document
            FROM history_seals h LEFT JOIN history_erasures e ON e.record_id = h.record_id) s""";

    private final SqlArchive archive;

    private final SealCopy copy;
    private final BiFunction<Handle, IncidentId, List<PriorIncident>> unerased;
    private final Eraser eraser;

    public SqlSeals(
            Store store, SealCopy copy, BiFunction<Handle, IncidentId, List<PriorIncident>> unerased, Eraser eraser) {
        this.archive = store.archive();

        this.copy = copy;
        this.unerased = unerased;
        this.eraser = eraser;
    }

    /** Says whether there is such a record. */
    public CompletableFuture<Boolean> seal(Seal seal) {
        return change(handle -> {
            boolean known = copy.seals.covers(seal.id())
                    || !unerased.apply(handle, seal.id()).isEmpty();
            if (known) {
                put(handle, "history_seals", seal);
            }
            return known;
        });
    }

    /** The records that an erasure of this id would take. */
    CompletableFuture<List<PriorIncident>> erasable(IncidentId id) {
        return archive.read(handle -> unerased.apply(handle, id));
    }

    /**
     * Seals the id too, for good. Says whether it was done.
     *
     * @param count how many records the supervisor was told of. If the id has more or fewer, none is erased.
     */
    public CompletableFuture<Boolean> erase(Seal erasure, int count) {
        return change(handle -> {
            boolean done = count > 0 && eraser.erase(handle, erasure.id(), count);
            if (done) {
                put(handle, "history_seals", erasure);
                put(handle, "history_erasures", erasure);
            }
            return done;
        });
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
                LISTED,
                Seal.class,
                "",
                null,
                range,
                seal -> new Archive.Cursor(seal.at(), seal.id().value()));
    }

    private static void put(Handle handle, String table, Seal seal) {
        handle.execute(
                "INSERT IGNORE INTO " + table + " (record_id, created_ms, document) VALUES (?, ?, ?)",
                seal.id().value(),
                seal.at().toEpochMilli(),
                Documents.write(seal));
    }

    private CompletableFuture<Boolean> change(Predicate<Handle> work) {
        return archive.read(handle -> {
            try {
                boolean done = handle.inTransaction(work::test);

                copy.refresh(handle);
                return done;
            } catch (RuntimeException fault) {
                copy.markStale();
                throw fault;
            }
        });
    }
}

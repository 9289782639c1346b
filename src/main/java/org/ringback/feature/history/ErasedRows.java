package org.ringback.feature.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.feature.history.records.Sameness;
import org.ringback.storage.format.Documents;

/** R4: which imported rows are erased. An id does not tell, since two agencies may use the same numbers. */
public final class ErasedRows {
    private static final String STORED = """
            SELECT r.document FROM history_rows r WHERE r.record_id = ?
            AND (SELECT b.state FROM history_batches b WHERE b.id = r.batch) IN ('IMPORTING', 'DONE')""";

    private ErasedRows() {}

    /** Erases the rows that have the id now, and says so, only if it has that many records that are not erased. */
    public static boolean add(Handle handle, IncidentId id, int records) {
        // Read before the count, so that an import that is under way adds nothing uncounted.
        List<String> rows =
                handle.select(STORED, id.value()).mapTo(String.class).list();
        if (HistoryLookup.underId(handle, id).size() != records) {
            return false;
        }
        rows.forEach(row -> handle.execute(
                "INSERT IGNORE INTO history_erased_rows (record_id, digest, document) VALUES (?, ?, ?)",
                id.value(),
                UUID.nameUUIDFromBytes(row.getBytes(UTF_8)).toString(),
                row));
        return true;
    }

    /** Tells whether a row with one of these ids is of an erased incident or order. */
    static Predicate<PriorIncident> among(Handle handle, List<String> ids) {
        if (ids.isEmpty()) {
            return row -> false;
        }
        Map<IncidentId, List<PriorIncident>> erased = handle
                .createQuery("SELECT document FROM history_erased_rows WHERE record_id IN (<ids>)")
                .bindList("ids", ids)
                .map((found, context) -> Documents.read(found.getString(1), PriorIncident.class))
                .list()
                .stream()
                .collect(Collectors.groupingBy(PriorIncident::id));
        return row ->
                erased.getOrDefault(row.id(), List.of()).stream().anyMatch(old -> Sameness.isSameRecord(old, row));
    }
}

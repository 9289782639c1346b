package org.ringback.feature.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.feature.history.records.Sameness;
import org.ringback.storage.format.Documents;

/** Takes old records out of history, a few at a time. Each method gives how many it took. */
public final class Retention {
    private static final int AT_ONCE = 500;
    private static final String ROWS = "SELECT batch, ordinal, record_id, document FROM history_rows ";

    private Retention() {}

    private record Key(int batch, int ordinal, String recordId) {}

    private record Row(Key key, PriorIncident prior) {
        /** Another court's order may have the same number. */
        boolean endsOrder(Row earlier) {
            return earlier.prior.kind() == PriorIncident.Kind.ORDER
                    && earlier.key.batch < key.batch
                    && Sameness.isSameRecord(earlier.prior, prior);
        }
    }

    public static int imported(Handle handle, Instant before) {
        List<Row> old = rows(handle.createQuery(ROWS + "WHERE last_ms < ? ORDER BY last_ms LIMIT " + AT_ONCE)
                .bind(0, before.toEpochMilli()));
        if (old.isEmpty()) {
            return 0;
        }
        // An order that a later batch ended must not come back into force when that later row goes.
        Map<String, List<Row>> byId = old.stream().collect(Collectors.groupingBy(row -> row.key.recordId));
        Stream<Row> superseded = rows(handle.createQuery(ROWS + "WHERE record_id IN (<ids>) AND last_ms >= :before")
                        .bindList("ids", List.copyOf(byId.keySet()))
                        .bind("before", before.toEpochMilli()))
                .stream()
                .filter(row -> byId.getOrDefault(row.key.recordId, List.of()).stream()
                        .anyMatch(later -> later.endsOrder(row)));
        List<Key> all = Stream.concat(old.stream(), superseded).map(Row::key).toList();
        for (String table : List.of("history_terms", "history_rows")) {
            try (PreparedBatch delete =
                    handle.prepareBatch("DELETE FROM " + table + " WHERE batch = ? AND ordinal = ?")) {
                all.forEach(key -> delete.add(key.batch, key.ordinal));
                delete.execute();
            }
        }
        return all.size();
    }

    /** Ringback's own incidents stay as the record of what was done, but nothing leads to them any more. */
    public static int own(Handle handle, Instant before) {
        List<String> old = handle.createQuery(
                        "SELECT i.id FROM incidents i WHERE i.created_ms < ? AND EXISTS (SELECT 1 FROM incident_terms t WHERE t.incident_id = i.id) LIMIT "
                                + AT_ONCE)
                .bind(0, before.toEpochMilli())
                .mapTo(String.class)
                .list();
        int terms = old.isEmpty()
                ? 0
                : handle.createUpdate("DELETE FROM incident_terms WHERE incident_id IN (<ids>)")
                        .bindList("ids", old)
                        .execute();
        return terms
                + handle.execute(
                        "DELETE FROM past_addresses WHERE created_ms < ? LIMIT " + AT_ONCE, before.toEpochMilli());
    }

    private static List<Row> rows(Query query) {
        return query.map((row, context) -> new Row(key(row), Documents.read(row.getString(4), PriorIncident.class)))
                .list();
    }

    private static Key key(ResultSet row) throws SQLException {
        return new Key(row.getInt(1), row.getInt(2), row.getString(3));
    }
}

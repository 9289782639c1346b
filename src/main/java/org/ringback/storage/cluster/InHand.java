package org.ringback.storage.cluster;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.format.Documents;

/** Lists in SQL what a lone server lists only in its spool: the records that the rules have in hand. */
public final class InHand {

    private InHand() {}

    public static void add(Handle handle, Records records) {
        each(handle, "INSERT IGNORE INTO in_hand (kind, id) VALUES (?, ?)", records);
    }

    public static void remove(Handle handle, Records records) {
        each(handle, "DELETE FROM in_hand WHERE kind = ? AND id = ?", records);
    }

    static Records read(Handle handle) {
        return new Records(
                read(handle, "calls", Call.class),
                read(handle, "incidents", Incident.class),
                read(handle, "callbacks", Callback.class));
    }

    private static <T> List<T> read(Handle handle, String table, Class<T> type) {
        return handle.select(
                        "SELECT r.document FROM in_hand h JOIN " + table
                                + " r ON r.id = h.id WHERE h.kind = ? ORDER BY r.created_ms, r.id",
                        table)
                .map((row, context) -> Documents.read(row.getString(1), type))
                .list();
    }

    private static void each(Handle handle, String sql, Records records) {
        if (records.isEmpty()) {
            return;
        }
        try (PreparedBatch batch = handle.prepareBatch(sql)) {
            records.calls().forEach(call -> batch.add("calls", call.id().value()));
            records.incidents()
                    .forEach(incident -> batch.add("incidents", incident.id().value()));
            records.callbacks()
                    .forEach(callback -> batch.add("callbacks", callback.id().value()));
            batch.execute();
        }
    }
}

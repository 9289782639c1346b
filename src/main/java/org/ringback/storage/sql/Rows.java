package org.ringback.storage.sql;

import java.util.List;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.Records;
import org.ringback.storage.format.Documents;

/** Writes records into their tables. Writing one again is harmless, so a failed batch is simply repeated. */
public final class Rows {
    /** Enough to share each sync and index page, and few enough that no other write waits long. */
    private static final int CASES_AT_ONCE = 200;

    private static final String CALL = """
            INSERT INTO calls (id, created_ms, ani, callback_number, incident_id, is_test, record_reported,
                               alerting, never_queried, tty_test, document)
            VALUES (:id, :created, :ani, :number, :incident, :test, :reported,
                    :alerting, :neverQueried, :ttyTest, :document)
            ON DUPLICATE KEY UPDATE callback_number = VALUES(callback_number), incident_id = VALUES(incident_id),
                record_reported = VALUES(record_reported), alerting = VALUES(alerting),
                never_queried = VALUES(never_queried), document = VALUES(document)""";

    private static final String INCIDENT = """
            INSERT INTO incidents (id, created_ms, type_code, is_open, document)
            VALUES (:id, :created, :type, :open, :document)
            ON DUPLICATE KEY UPDATE type_code = VALUES(type_code), is_open = VALUES(is_open),
                document = VALUES(document)""";

    private static final String CALLBACK = """
            INSERT INTO callbacks (id, created_ms, call_id, incident_id, document)
            VALUES (:id, :created, :call, :incident, :document)
            ON DUPLICATE KEY UPDATE incident_id = VALUES(incident_id), document = VALUES(document)""";

    private Rows() {}

    /** Each case is in one transaction, so that no reader sees a call without its incident. */
    public static void write(Jdbi jdbi, Records records, FeatureTables features, Runnable afterEach) {
        for (Records part : records.inParts(CASES_AT_ONCE)) {
            jdbi.useTransaction(handle -> writePart(handle, part, features));
            afterEach.run();
        }
    }

    public static @Nullable String text(@Nullable Object value) {
        return value == null ? null : value.toString();
    }

    public static void write(Handle transaction, Records records, FeatureTables features) {
        records.inParts(CASES_AT_ONCE).forEach(part -> writePart(transaction, part, features));
    }

    private static void writePart(Handle handle, Records records, FeatureTables features) {
        upsert(
                handle,
                CALL,
                records.calls(),
                (row, call) -> row.bind("id", call.id().value())
                        .bind("created", call.arrivedAt().toEpochMilli())
                        .bind("ani", text(call.ani()))
                        .bind("test", call.isTest())
                        .bind("reported", call.location().report() != null)
                        .bind("alerting", call.isAlerting())
                        .bind("neverQueried", call.wasNeverQueried())
                        .bind("ttyTest", call.ttyTest() != null)
                        .bind("number", text(call.caller().callbackNumber()))
                        .bind("incident", text(call.incidentId())));
        upsert(
                handle,
                INCIDENT,
                records.incidents(),
                (row, incident) -> row.bind("id", incident.id().value())
                        .bind("created", incident.openedAt().toEpochMilli())
                        .bind("open", incident.isOpen())
                        .bind("type", incident.response().typeCode()));
        CallFinder.index(handle, records.calls());
        upsert(
                handle,
                CALLBACK,
                records.callbacks(),
                (row, callback) -> row.bind("id", callback.id().value())
                        .bind("created", callback.createdAt().toEpochMilli())
                        .bind("call", callback.callId().value())
                        .bind("incident", text(callback.incidentId())));
        features.write(handle, records);
    }

    private static <T> void upsert(Handle handle, String sql, List<T> records, BiConsumer<PreparedBatch, T> columns) {
        if (records.isEmpty()) {
            return;
        }
        try (PreparedBatch batch = handle.prepareBatch(sql)) {
            for (T record : records) {
                columns.accept(batch, record);
                batch.bind("document", Documents.write(record)).add();
            }
            batch.execute();
        }
    }
}

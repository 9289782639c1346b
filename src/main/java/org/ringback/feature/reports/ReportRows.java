package org.ringback.feature.reports;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.core.service.period.Stretch;
import org.ringback.core.service.period.Window;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.Rows;

/** The reports' rows, to and from their tables. */
public final class ReportRows {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private static final String CALL = """
            INSERT INTO report_calls (id, arrived_ms, line, source, phone_number, answered, position_id, wait_ms, timed,
                talk_ms, outcome, invented) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON DUPLICATE KEY UPDATE arrived_ms = VALUES(arrived_ms), line = VALUES(line), source = VALUES(source),
                phone_number = VALUES(phone_number), answered = VALUES(answered), position_id = VALUES(position_id),
                wait_ms = VALUES(wait_ms), timed = VALUES(timed), talk_ms = VALUES(talk_ms),
                outcome = VALUES(outcome)""";
    private static final String CALLBACK = """
            INSERT INTO report_callbacks (call_id, attempt, arrived_ms, priority, dialled_ms, busy_ms, ended_up)
            VALUES (?, ?, ?, ?, ?, ?, ?)
            ON DUPLICATE KEY UPDATE priority = VALUES(priority), dialled_ms = VALUES(dialled_ms),
                busy_ms = VALUES(busy_ms), ended_up = VALUES(ended_up)""";
    private static final String FLOOR = """
            INSERT INTO report_floor (from_ms, until_ms, document) VALUES (?, ?, ?)
            ON DUPLICATE KEY UPDATE until_ms = VALUES(until_ms), document = VALUES(document)""";
    private static final String REVISION = """
            INSERT INTO report_revisions (utc_day, revision) VALUES (?, 1)
            ON DUPLICATE KEY UPDATE revision = revision + 1""";

    private static final String CALLS_IN = """
            SELECT id, arrived_ms, line, source, phone_number, answered, position_id, wait_ms, timed, talk_ms, outcome,
                invented FROM report_calls WHERE arrived_ms >= ? AND arrived_ms < ? ORDER BY arrived_ms""";
    private static final String CALLBACKS_IN = """
            SELECT call_id, attempt, priority, dialled_ms, busy_ms, ended_up FROM report_callbacks
            WHERE arrived_ms >= ? AND arrived_ms < ? ORDER BY arrived_ms, attempt""";
    private static final String FLOOR_IN =
            "SELECT document FROM report_floor WHERE from_ms >= ? AND until_ms > ? AND from_ms < ? ORDER BY from_ms";

    private ReportRows() {}

    /** In the transaction that writes the records themselves, and after them. */
    public static void write(Handle handle, Records records) {
        TextRows.write(handle, records.calls());
        write(
                handle,
                new PeriodRecords(
                        records.calls().stream()
                                .flatMap(call -> CallRow.of(call).stream())
                                .toList(),
                        records.callbacks().stream().map(CallbackRow::of).toList(),
                        List.of()));
    }

    static void write(Handle handle, PeriodRecords records) {
        Map<CallId, Long> arrivals = new HashMap<>();
        Set<Long> days = new TreeSet<>();
        batch(handle, CALL, records.calls(), (rows, call) -> {
            arrivals.put(call.id(), call.arrivedAt().toEpochMilli());
            add(rows, call);
        });
        batch(
                handle,
                CALLBACK,
                records.callbacks(),
                (rows, callback) -> rows.bind(0, callback.call().value())
                        .bind(1, callback.attempt())
                        .bind(2, arrivals.computeIfAbsent(callback.call(), call -> storedArrival(handle, call)))
                        .bind(3, callback.priority())
                        .bind(
                                4,
                                callback.dialledAt() == null
                                        ? null
                                        : Long.valueOf(callback.dialledAt().toEpochMilli()))
                        .bind(5, callback.busyMillis())
                        .bind(6, callback.end().name())
                        .add());
        batch(handle, FLOOR, records.floor(), (rows, stretch) -> {
            long from = stretch.window().from().toEpochMilli();
            long until = stretch.window().until().toEpochMilli();
            days.addAll(List.of(utcDay(from), utcDay(until)));
            rows.add(from, until, Documents.write(stretch));
        });
        arrivals.values().forEach(arrived -> days.add(utcDay(arrived)));
        batch(handle, REVISION, days, (rows, day) -> rows.bind(0, day).add());
    }

    static PeriodRecords read(Handle handle, Window window) {
        long from = window.from().toEpochMilli();
        long until = window.until().toEpochMilli();
        return new PeriodRecords(
                handle.select(CALLS_IN, from, until)
                        .map((row, context) -> call(row))
                        .list(),
                handle.select(CALLBACKS_IN, from, until)
                        .map((row, context) -> callback(row))
                        .list(),
                handle.select(FLOOR_IN, from - DAY_MILLIS, from, until)
                        .map((row, context) -> Documents.read(row.getString(1), Stretch.class))
                        .list());
    }

    static long utcDay(long millis) {
        return Math.floorDiv(millis, DAY_MILLIS);
    }

    /** A callback can change in a batch that its call is not in. */
    private static long storedArrival(Handle handle, CallId call) {
        return handle.select("SELECT created_ms FROM calls WHERE id = ?", call.value())
                .mapTo(Long.class)
                .findOne()
                .orElse(0L);
    }

    private static void add(PreparedBatch rows, CallRow call) {
        String position = Rows.text(call.position());
        rows.bind(0, call.id().value())
                .bind(1, call.arrivedAt().toEpochMilli())
                .bind(2, call.line().name())
                .bind(3, call.source().name())
                .bind(4, Rows.text(call.number()))
                .bind(5, call.answered())
                // A value too long for its column would block every row behind it.
                .bind(6, position == null ? null : position.substring(0, Math.min(position.length(), 190)))
                .bind(7, call.waitMillis())
                .bind(8, call.timed())
                .bind(9, call.talkMillis())
                .bind(10, Rows.text(call.outcome()))
                .bind(11, call.invented())
                .add();
    }

    private static CallRow call(ResultSet row) throws SQLException {
        return new CallRow(
                new CallId(row.getString(1)),
                Instant.ofEpochMilli(row.getLong(2)),
                LineKind.valueOf(row.getString(3)),
                Source.valueOf(row.getString(4)),
                parsed(row.getString(5), PhoneNumber::new),
                row.getBoolean(6),
                parsed(row.getString(7), PositionId::new),
                row.getLong(8),
                row.getBoolean(9),
                optionalLong(row, 10),
                parsed(row.getString(11), Outcome::valueOf),
                row.getBoolean(12));
    }

    private static CallbackRow callback(ResultSet row) throws SQLException {
        return new CallbackRow(
                new CallId(row.getString(1)),
                row.getInt(2),
                row.getInt(3),
                parsed(optionalLong(row, 4), Instant::ofEpochMilli),
                optionalLong(row, 5),
                CallbackRow.End.valueOf(row.getString(6)));
    }

    /** SQLite's driver does not give null for {@code getObject(column, Long.class)}. */
    static @Nullable Long optionalLong(ResultSet row, int column) throws SQLException {
        long value = row.getLong(column);
        return row.wasNull() ? null : value;
    }

    private static <S, T> @Nullable T parsed(@Nullable S stored, Function<S, T> parse) {
        return stored == null ? null : parse.apply(stored);
    }

    private static <T> void batch(Handle handle, String sql, Collection<T> items, BiConsumer<PreparedBatch, T> add) {
        if (!items.isEmpty()) {
            try (PreparedBatch rows = handle.prepareBatch(sql)) {
                items.forEach(item -> add.accept(rows, item));
                rows.execute();
            }
        }
    }
}

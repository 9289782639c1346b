package org.ringback.feature.reports;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.Window;

/** X1: the reports' rows for text conversations, which count apart from voice. */
public final class TextRows {
    private static final String WRITE = """
            INSERT INTO report_texts (id, arrived_ms, wait_ms, incomplete) VALUES (?, ?, ?, ?)
            ON DUPLICATE KEY UPDATE wait_ms = VALUES(wait_ms), incomplete = VALUES(incomplete)""";
    private static final String READ =
            "SELECT wait_ms, incomplete FROM report_texts WHERE arrived_ms >= ? AND arrived_ms < ?";

    private TextRows() {}

    /** @param waitMillis until a person took it; null if nobody did */
    public record Row(@Nullable Long waitMillis, boolean incomplete) {}

    static void write(Handle handle, List<Call> calls) {
        for (Call call : calls) {
            if (call.isText() && !call.isTest() && !call.isWaiting()) {
                Answer answer = call.answer();
                handle.createUpdate(WRITE)
                        .bind(0, call.id().value())
                        .bind(1, call.arrivedAt().toEpochMilli())
                        .bind(2, answer == null ? null : Long.valueOf(CallRow.millis(call.arrivedAt(), answer.at())))
                        .bind(3, call.isIncomplete())
                        .execute();
            }
        }
    }

    static List<Row> read(Handle handle, Window window) {
        return handle.select(READ, window.from().toEpochMilli(), window.until().toEpochMilli())
                .map((row, context) -> new Row(ReportRows.optionalLong(row, 1), row.getBoolean(2)))
                .list();
    }
}

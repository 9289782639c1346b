package org.ringback.storage.sql;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.engine.port.Archive;

/** The SQL that finds calls by number, address and time. */
final class CallFinder {
    private static final String TERM = "INSERT IGNORE INTO call_terms (term, call_id) VALUES (?, ?)";

    private static final String BY_NUMBER =
            "id IN (SELECT id FROM calls WHERE ani = %1$s UNION SELECT id FROM calls WHERE callback_number = %1$s)";

    private static final String BY_PART = "(ani LIKE %1$s OR callback_number LIKE %1$s)";

    /** The network's address, or one that a person put on the call's incident. */
    private static final String BY_ADDRESS = """
            id IN (SELECT call_id FROM call_terms WHERE term IN (%1$s) UNION
            SELECT c.id FROM incident_terms t JOIN calls c ON c.incident_id = t.incident_id WHERE t.term IN (%1$s))""";

    private CallFinder() {}

    static Archive.Page<Call> find(Handle handle, Archive.CallSearch search, Archive.Range range) {
        Scan<Call> scan = new Scan<>("calls", Call.class, SqlArchive::cursor).between(search.since(), search.until());
        if (search.number() != null) {
            scan.where(BY_NUMBER.formatted(scan.value(search.number().toString())));
        }
        if (search.address() != null) {
            scan.where(BY_ADDRESS.formatted(
                    scan.values(IndexTerms.sought(HistoryQuery.NOTHING.and(null, search.address()), 0))));
        }
        if (search.numberPart() != null) {
            scan.where(BY_PART.formatted(scan.value("%" + search.numberPart() + "%")));
        }
        return search.numberPart() != null && search.number() == null && search.address() == null
                ? scan.search(handle, range, Scan.MOST_ROWS, any -> true)
                : scan.page(handle, range);
    }

    /** Live calls are left out: they are written many times, and are on every screen anyway. */
    static void index(Handle handle, List<Call> calls) {
        try (PreparedBatch batch = handle.prepareBatch(TERM)) {
            calls.stream()
                    .filter(call -> !call.isLive())
                    .forEach(call -> IndexTerms.filed(HistoryQuery.NOTHING.and(
                                    null, call.caller().ownAddress().orElse(null)))
                            .forEach(term -> batch.add(term, call.id().value())));
            batch.execute();
        }
    }
}

package org.ringback.storage.sql;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.engine.port.Archive;
import org.ringback.storage.format.IndexTerms;

/** The SQL that finds calls by number, address and time. */
final class CallFinder {
    private static final String TERM = "INSERT IGNORE INTO call_terms (term, call_id) VALUES (?, ?)";

    private static final String BY_NUMBER =
            "id IN (SELECT id FROM calls WHERE ani = :number UNION SELECT id FROM calls WHERE callback_number = :number)";

    /** The network's address, or one that a person put on the call's incident. */
    private static final String BY_ADDRESS = """
            id IN (SELECT call_id FROM call_terms WHERE term IN (%1$s) UNION
            SELECT c.id FROM incident_terms t JOIN calls c ON c.incident_id = t.incident_id WHERE t.term IN (%1$s))""";

    final StringJoiner filter = new StringJoiner(" AND ");
    final Map<String, Object> values = new HashMap<>();

    CallFinder(Archive.CallSearch search) {
        Optional.ofNullable(search.number()).ifPresent(number -> add(BY_NUMBER, "number", number.toString()));
        Optional.ofNullable(search.since()).ifPresent(at -> add("created_ms >= :since", "since", at.toEpochMilli()));
        Optional.ofNullable(search.until()).ifPresent(at -> add("created_ms < :until", "until", at.toEpochMilli()));
        if (search.address() != null) {
            StringJoiner names = new StringJoiner(", ").setEmptyValue("NULL");
            for (String term : IndexTerms.sought(HistoryQuery.NOTHING.and(null, search.address()), 0)) {
                String name = "term" + values.size();
                names.add(":" + name);
                values.put(name, term);
            }
            filter.add(BY_ADDRESS.formatted(names));
        }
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

    private void add(String condition, String name, Object value) {
        filter.add(condition);
        values.put(name, value);
    }
}

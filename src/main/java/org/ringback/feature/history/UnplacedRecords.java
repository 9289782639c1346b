package org.ringback.feature.history;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.incident.Incident;

/** R5: keeps track of whether any domestic record has an address and no position, which no fix could ever match. */
final class UnplacedRecords {
    private static final int LONGEST_TERM = 32;
    private static final String OWN = """
            SELECT 1 FROM incident_terms t JOIN incidents i ON i.id = t.incident_id
            WHERE t.term IN (<terms>) AND i.type_code IN (<types>) AND i.created_ms >= :since LIMIT 1""";
    private static final String IMPORTED =
            "SELECT 1 FROM history_batches WHERE unplaced AND state IN ('IMPORTING', 'DONE') LIMIT 1";

    private UnplacedRecords() {}

    static void write(Handle handle, List<Incident> incidents) {
        try (PreparedBatch add =
                        handle.prepareBatch("INSERT IGNORE INTO incident_terms (term, incident_id) VALUES (?, ?)");
                PreparedBatch remove =
                        handle.prepareBatch("DELETE FROM incident_terms WHERE term = ? AND incident_id = ?")) {
            for (Incident incident : incidents) {
                HistoryQuery keys = incident.asPrior().keys();
                if (keys.lacksPosition() || !keys.positions().isEmpty()) {
                    (keys.lacksPosition() ? add : remove)
                            .add(
                                    term(incident.response().typeCode()),
                                    incident.id().value());
                }
            }
            add.execute();
            remove.execute();
        }
    }

    static boolean any(Handle handle, HistoryScope scope) {
        return handle.select(IMPORTED).mapTo(int.class).findOne().isPresent()
                || handle.createQuery(OWN)
                        .bindList(
                                "terms",
                                scope.typeCodes().stream()
                                        .map(UnplacedRecords::term)
                                        .toList())
                        .bindList("types", scope.typeCodes())
                        .bind("since", scope.since().toEpochMilli())
                        .mapTo(int.class)
                        .findOne()
                        .isPresent();
    }

    /** By type, since which types are domestic is a setting that can change. */
    private static String term(String typeCode) {
        return ("u" + typeCode).substring(0, Math.min(typeCode.length() + 1, LONGEST_TERM));
    }
}

package org.ringback.feature.history;

import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.ringback.core.model.incident.Incident;
import java.util.stream.Stream;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import java.util.Optional;
import org.ringback.storage.format.Documents;
import java.util.List;


/** Reads through the domestic records that have an address and no position, a page at a time. */
public final class DomesticRecords {
    private static final int OWN_PAGE = 1000;
    private static final int IMPORTED_PAGE = 200;
    /** The type is no condition, so that a page is short work even where few incidents are domestic. */
    private static final String OWN = """
            SELECT created_ms, id, CASE WHEN type_code IN (<types>) THEN document END FROM incidents
            WHERE created_ms >= :since AND created_ms <= :ms AND (created_ms < :ms OR id < :id)
            ORDER BY created_ms DESC, id DESC LIMIT\s""" + OWN_PAGE;

    private static final String IMPORTED =
            "SELECT ordinal, document FROM history_rows WHERE batch = ? AND ordinal > ? ORDER BY ordinal LIMIT " + IMPORTED_PAGE;

    private DomesticRecords() {}

    /** A way through one source's records. */
    abstract static class Pages {
        /** Whether the latest page was the last one so far. */
        boolean atEnd;

        final List<PriorIncident> next(Handle handle, HistoryScope scope) {
            return read(handle, scope).stream().filter(record -> scope.counts(record) && record.keys().lacksPosition()).toList();
        }

        abstract List<PriorIncident> read(Handle handle, HistoryScope scope);
    }

    /** Ringback's own incidents, newest first. */
    static final class Own extends Pages {
        private long millis = Long.MAX_VALUE;
        private String id = "";

        @Override
        List<PriorIncident> read(Handle handle, HistoryScope scope) {
            List<Optional<String>> documents = handle.createQuery(OWN)
                    .bindList("types", scope.typeCodes())
                    .bind("since", scope.since().toEpochMilli())
                    .bind("ms", millis)
                    .bind("id", id)
                    .map((row, context) -> {
                        millis = row.getLong(1);
                        id = row.getString(2);
                        return Optional.ofNullable(row.getString(3));
                    })
                    .list();
            atEnd = documents.size() < OWN_PAGE;
            return documents.stream().flatMap(Optional::stream).map(it -> Documents.read(it, Incident.class).asPrior()).toList();
        }
    }

    /** One import's rows, which may still be growing. */
    static final class Imported extends Pages {
        private final int batch;
        private int ordinal = -1;

        Imported(int batch) {
            this.batch = batch;
        }

        @Override
        List<PriorIncident> read(Handle handle, HistoryScope scope) {
            List<PriorIncident> rows = handle.select(IMPORTED, batch, ordinal)
                    .map((row, context) -> {
                        ordinal = row.getInt(1);
                        return Documents.read(row.getString(2), PriorIncident.class);
                    })
                    .list();
            atEnd = rows.size() < IMPORTED_PAGE;
            return rows;
        }
    }

    /** The imports that count and have such records. */
    static List<Integer> batches(Handle handle) {
        return handle.select("SELECT id FROM history_batches WHERE unplaced AND state IN ('IMPORTING', 'DONE')").mapTo(int.class).list();
    }

    /** Gives how many there were. */
    public static int each(Handle handle, HistoryScope scope, Consumer<PriorIncident> visitor) {
        int count = 0;
        for (Pages pages : Stream.concat(Stream.of(new Own()), batches(handle).stream().map(Imported::new)).toList()) {
            while (!pages.atEnd) {
                List<PriorIncident> page = pages.next(handle, scope);
                page.forEach(visitor);
                count += page.size();
            }
        }
        return count;
    }
}

package org.ringback.feature.history;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.format.Documents;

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
            "SELECT ordinal, document FROM history_rows WHERE batch = ? AND ordinal > ? ORDER BY ordinal LIMIT "
                    + IMPORTED_PAGE;

    private DomesticRecords() {}

    private record Row(long order, String id, @Nullable String document) {
        /** One damaged row must not fail the check of every mobile. */
        <T> Stream<T> read(Class<T> type) {
            try {
                return document == null ? Stream.empty() : Stream.of(Documents.read(document, type));
            } catch (UncheckedIOException damaged) {
                return Stream.empty();
            }
        }
    }

    /** A way through one source's records. */
    abstract static class Pages {
        /** Whether the latest page was the last one so far. */
        boolean atEnd;

        final List<PriorIncident> next(Handle handle, HistoryScope scope) {
            return read(handle, scope).stream()
                    .filter(record -> scope.counts(record) && record.keys().lacksPosition())
                    .toList();
        }

        abstract List<PriorIncident> read(Handle handle, HistoryScope scope);
    }

    /** Ringback's own incidents, newest first. */
    static final class Own extends Pages {
        private Row last = new Row(Long.MAX_VALUE, "", null);

        @Override
        List<PriorIncident> read(Handle handle, HistoryScope scope) {
            List<Row> rows = handle.createQuery(OWN)
                    .bindList("types", scope.typeCodes())
                    .bind("since", scope.since().toEpochMilli())
                    .bind("ms", last.order)
                    .bind("id", last.id)
                    .map((row, context) -> new Row(row.getLong(1), row.getString(2), row.getString(3)))
                    .list();
            atEnd = rows.size() < OWN_PAGE;
            last = rows.isEmpty() ? last : rows.get(rows.size() - 1);
            return rows.stream()
                    .flatMap(row -> row.read(Incident.class))
                    .map(Incident::asPrior)
                    .toList();
        }
    }

    /** One import's rows, which may still be growing. */
    static final class Imported extends Pages {
        private final int batch;
        private long ordinal = -1;

        Imported(int batch) {
            this.batch = batch;
        }

        @Override
        List<PriorIncident> read(Handle handle, HistoryScope scope) {
            List<Row> rows = handle.select(IMPORTED, batch, ordinal)
                    .map((row, context) -> new Row(row.getInt(1), "", row.getString(2)))
                    .list();
            atEnd = rows.size() < IMPORTED_PAGE;
            ordinal = rows.isEmpty() ? ordinal : rows.get(rows.size() - 1).order;
            return rows.stream().flatMap(row -> row.read(PriorIncident.class)).toList();
        }
    }

    /** The imports that count and have such records. */
    static List<Integer> batches(Handle handle) {
        return handle.select("SELECT id FROM history_batches WHERE unplaced AND state IN ('IMPORTING', 'DONE')")
                .mapTo(int.class)
                .list();
    }

    /** Gives how many there were. */
    public static int each(Handle handle, HistoryScope scope, Consumer<PriorIncident> visitor) {
        int count = 0;
        for (Pages pages : Stream.concat(
                        Stream.of(new Own()), batches(handle).stream().map(Imported::new))
                .toList()) {
            while (!pages.atEnd) {
                List<PriorIncident> page = pages.next(handle, scope);
                page.forEach(visitor);
                count += page.size();
            }
        }
        return count;
    }
}

package org.ringback.feature.history;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.IndexTerms;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Files stored records under today's reading of their addresses, when a migration asks for it. It only adds to the
 * index, a few records at a time, and goes on after a restart. No history check is answered until it is done.
 */
final class Refiling {
    private static final Logger LOG = LoggerFactory.getLogger(Refiling.class);
    private static final int AT_ONCE = 500;
    private static final int PAGES_PER_LOG_LINE = 100;
    private static final String ROWS = "SELECT batch, ordinal, document FROM history_rows ";
    private static final String IMPORTED_TERM = """
            INSERT INTO history_terms (batch, ordinal, record_id, last_ms, term, streets) VALUES (?, ?, ?, ?, ?, ?)
            ON DUPLICATE KEY UPDATE streets = VALUES(streets)""";

    private record Row(int batch, int ordinal, String document) {}

    private record Own(String id, String document) {}

    /** Files the records after a key. Gives the last key, or nothing at the end. */
    private interface Page {
        Optional<String> fileAfter(Handle handle, String key);
    }

    private Refiling() {}

    static void runIfDue(Jdbi jdbi) {
        run(jdbi, "IMPORTED", Refiling::imported);
        run(jdbi, "OWN", Refiling::own);
    }

    private static void run(Jdbi jdbi, String source, Page page) {
        for (int pages = 1; jdbi.inTransaction(handle -> advance(handle, source, page)); pages++) {
            if (pages % PAGES_PER_LOG_LINE == 0) {
                LOG.info("Indexing history's addresses again: {} records of {} read.", pages * AT_ONCE, source);
            }
        }
    }

    private static boolean advance(Handle handle, String source, Page page) {
        Optional<String> from = handle.select("SELECT reached FROM history_refiling WHERE source = ?", source)
                .mapTo(String.class)
                .findOne();
        if (from.isEmpty()) {
            return false;
        }
        page.fileAfter(handle, from.get())
                .ifPresentOrElse(
                        key -> handle.execute("UPDATE history_refiling SET reached = ? WHERE source = ?", key, source),
                        () -> handle.execute("DELETE FROM history_refiling WHERE source = ?", source));
        return true;
    }

    private static Optional<String> imported(Handle handle, String after) {
        String[] key = (after.isEmpty() ? "0 0" : after).split(" ", 2);
        int batch = Integer.parseInt(key[0]);
        List<Row> page = rows(handle.select(
                ROWS + "WHERE batch = ? AND ordinal > ? ORDER BY ordinal LIMIT " + AT_ONCE,
                batch,
                Integer.parseInt(key[1])));
        if (page.isEmpty()) {
            return handle.select("SELECT batch FROM history_rows WHERE batch > ? ORDER BY batch LIMIT 1", batch)
                    .mapTo(int.class)
                    .findOne()
                    .map(next -> next + " -1");
        }
        List<String> domestic = page.stream()
                .flatMap(row -> readable(row.document, PriorIncident.class))
                .filter(prior -> !prior.typeCode().equals(PriorIncident.OTHER))
                .map(prior -> prior.id().value())
                .toList();
        if (!domestic.isEmpty()) {
            // Every row of a domestic record counts, whatever its own type.
            file(
                    handle,
                    rows(handle.createQuery(ROWS + "WHERE record_id IN (<ids>)").bindList("ids", domestic)));
        }
        return Optional.of(batch + " " + page.get(page.size() - 1).ordinal);
    }

    private static void file(Handle handle, List<Row> rows) {
        try (PreparedBatch terms = handle.prepareBatch(IMPORTED_TERM)) {
            for (Row row : rows) {
                readable(row.document, PriorIncident.class)
                        .forEach(prior -> IndexTerms.filed(prior.keys())
                                .forEach(term -> terms.add(
                                        row.batch,
                                        row.ordinal,
                                        prior.id().value(),
                                        prior.lastMillis(),
                                        term,
                                        IndexTerms.streets(term, prior.keys()))));
            }
            terms.execute();
        }
    }

    private static Optional<String> own(Handle handle, String after) {
        List<Own> page = handle.select(
                        "SELECT id, document FROM incidents WHERE id > ? ORDER BY id LIMIT " + AT_ONCE, after)
                .map((row, context) -> new Own(row.getString(1), row.getString(2)))
                .list();
        HistoryIndex.file(
                handle,
                page.stream()
                        .flatMap(row -> readable(row.document, Incident.class))
                        .toList());
        return page.stream().map(Own::id).reduce((earlier, later) -> later);
    }

    private static List<Row> rows(Query query) {
        return query.map((row, context) -> new Row(row.getInt(1), row.getInt(2), row.getString(3)))
                .list();
    }

    /** One damaged row must not keep the database from opening. */
    static <T> Stream<T> readable(String document, Class<T> type) {
        try {
            return Stream.of(Documents.read(document, type));
        } catch (UncheckedIOException damaged) {
            return Stream.empty();
        }
    }
}

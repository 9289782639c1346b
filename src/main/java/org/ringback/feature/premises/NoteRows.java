package org.ringback.feature.premises;

import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.engine.port.Archive;
import org.ringback.storage.format.Documents;
import org.ringback.storage.sql.IndexTerms;
import org.ringback.storage.sql.Scan;

/** The notes' tables. */
public final class NoteRows {
    private static final String UPSERT = """
            INSERT INTO premise_notes (id, created_ms, until_ms, document) VALUES (?, ?, ?, ?)
            ON DUPLICATE KEY UPDATE until_ms = VALUES(until_ms), document = VALUES(document)""";

    private NoteRows() {}

    /** In a transaction. */
    static void put(Handle handle, Note note) {
        handle.execute(UPSERT, note.id(), note.at().toEpochMilli(), note.until().toEpochMilli(), Documents.write(note));
        for (String term : IndexTerms.filed(note.keys())) {
            handle.execute("INSERT IGNORE INTO premise_terms (term, note_id) VALUES (?, ?)", term, note.id());
        }
    }

    static Optional<Note> find(Handle handle, String id) {
        return handle.select("SELECT document FROM premise_notes WHERE id = ?", id)
                .mapTo(String.class)
                .findOne()
                .map(document -> Documents.read(document, Note.class));
    }

    /**
     * Newest first.
     *
     * @param query if it has any key, only the notes that bear on it are given
     * @param ended also those that no longer count
     */
    static Archive.Page<Note> page(
            Handle handle, HistoryQuery query, HistoryScope scope, boolean ended, Archive.Range range) {
        Scan<Note> scan = new Scan<>("premise_notes", Note.class, note -> new Archive.Cursor(note.at(), note.id()));
        if (!ended) {
            scan.where("until_ms > " + scan.value(scope.now().toEpochMilli()));
        }
        if (query.equals(HistoryQuery.NOTHING)) {
            return scan.page(handle, range);
        }
        scan.where("id IN (SELECT note_id FROM premise_terms WHERE term IN ("
                + scan.values(IndexTerms.sought(query, scope.meters())) + "))");
        return scan.search(
                handle,
                range,
                note -> PremiseLookup.bearing(query, Found.NOTHING, scope, note.keys())
                        .isPresent());
    }
}

package org.ringback.feature.premises;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.ringback.engine.Failure;
import org.ringback.storage.sql.Database;

/**
 * Stores a file's notes, a few in each transaction, so that the calls' own writes never wait long.
 *
 * @param ready returns once the database may be written to
 */
public record NoteLoader(Database database, Runnable ready) {
    private static final int AT_ONCE = 100;

    private enum Outcome {
        ADDED,
        UPDATED,
        AS_IT_WAS
    }

    /** @throws Failure if the database fails it. What is in stays, and a second run doubles nothing. */
    public NoteFile.NoteImport load(NoteFile file) {
        List<Note> notes = file.notes();
        List<Outcome> outcomes = new ArrayList<>();
        try {
            for (int from = 0; from < notes.size(); from += AT_ONCE) {
                List<Note> some = notes.subList(from, Math.min(notes.size(), from + AT_ONCE));
                ready.run();
                outcomes.addAll(database.jdbi()
                        .inTransaction(handle ->
                                some.stream().map(note -> put(handle, note)).toList()));
            }
        } catch (JdbiException | FlywayException | CompletionException fault) {
            throw new Failure("Cannot use " + database.name() + ": " + Database.reason(fault)
                    + ". Run this again when it is back.");
        }
        return file.result(
                Collections.frequency(outcomes, Outcome.ADDED), Collections.frequency(outcomes, Outcome.UPDATED));
    }

    /** One that a person has ended stays ended, and no file takes a hold away (R2). */
    private static Outcome put(Handle handle, Note note) {
        Note known = NoteRows.find(handle, note.id()).orElse(null);
        if (known == null) {
            NoteRows.put(handle, note);
            return Outcome.ADDED;
        }
        Note next = known.withKind(note.kind())
                .withUntil(note.until())
                .withHoldsCallback(known.holdsCallback() || note.holdsCallback());
        if (known.endedBy() != null || next.equals(known)) {
            return Outcome.AS_IT_WAS;
        }
        NoteRows.put(handle, next);
        return Outcome.UPDATED;
    }
}

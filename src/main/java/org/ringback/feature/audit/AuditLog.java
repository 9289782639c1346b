package org.ringback.feature.audit;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.ringback.common.signing.SigningKey;
import org.ringback.engine.port.Archive;
import org.ringback.http.access.Audit;

/** The audit log, with its search. */
public interface AuditLog extends Audit {
    record Entry(String id, Instant at, String by, String action, String subject) {}

    /**
     * Case does not matter, and an empty text fits every entry.
     *
     * @param by part of a name
     * @param action the start of an action, so that {@code history} finds {@code history.search}
     * @param subject part of a subject
     * @param until exclusive
     * @param ids an entry about one of these records fits the subject as well
     * @param spellings and so does a subject that has one of these
     * @param within the starts of the only actions that may be found, or none for all
     */
    record Search(
            String by,
            String action,
            String subject,
            Instant from,
            Instant until,
            List<String> ids,
            List<String> spellings,
            List<String> within) {
        public Search(String by, String action, String subject, Instant from, Instant until) {
            this(by, action, subject, from, until, List.of(), List.of(), List.of());
        }

        Search orAbout(List<String> records, List<String> otherSpellings) {
            return new Search(by, action, subject, from, until, records, otherSpellings, within);
        }

        Search onlyWithin(List<String> actions) {
            return new Search(by, action, subject, from, until, ids, spellings, actions);
        }
    }

    /** Newest first. It sees every entry recorded before it, or fails with {@link Archive.Unavailable}. */
    CompletableFuture<Archive.Page<Entry>> search(Search search, Archive.Range range);

    /** From now on, a checkpoint is signed every few minutes if there are new entries. */
    void signWith(Supplier<SigningKey> key);

    /**
     * A checkpoint's line that covers every entry recorded before it. Empty if there is none, or nothing to sign with.
     */
    CompletableFuture<Optional<String>> checkpoint();
}

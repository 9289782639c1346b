package org.ringback.feature.audit;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
     * @param ids a subject that has one of these fits as well
     */
    record Search(String by, String action, String subject, Instant from, Instant until, List<String> ids) {
        public Search(String by, String action, String subject, Instant from, Instant until) {
            this(by, action, subject, from, until, List.of());
        }

        Search orAbout(List<String> records) {
            return new Search(by, action, subject, from, until, records);
        }
    }

    /** Newest first. It sees every entry recorded before it, or fails with {@link Archive.Unavailable}. */
    CompletableFuture<Archive.Page<Entry>> search(Search search, Archive.Range range);
}

package org.ringback.http.access;

import java.util.concurrent.CompletableFuture;

/** The log of who read or changed what. */
public interface Audit {
    /**
     * Completes once the entry is on disk. Whoever shows victims' data waits for that.
     *
     * @param action a short dotted name, such as {@code history.search}
     * @param subject what it was done to: an id, or what was searched for
     */
    CompletableFuture<Void> record(String by, String action, String subject);

    /** Completes once every entry recorded so far is on disk, or has been refused by it. It never fails. */
    CompletableFuture<Void> settled();
}

package org.ringback.feature.cad;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.engine.port.Archive;

/** The outbox, as people see it. */
public interface Deliveries {
    /** A confirmation that came too late. Its message says what happened first. */
    final class Overtaken extends RuntimeException {
        public Overtaken(String message) {
            super(message, null, false, false);
        }
    }

    /** Whether the centre has a webhook. */
    boolean isSending();

    /** The newest that have no receipt, without the database. */
    List<Delivery> flagged(int limit);

    CompletableFuture<Archive.Page<Delivery>> list(
            Set<Delivery.State> states, @Nullable IncidentId incident, Archive.Range range);

    /**
     * A person has made sure by other means that the CAD has the incident. Completes once that is on disk.
     *
     * @param revision the one that they passed on, or null for the latest
     */
    CompletableFuture<Delivery> confirm(IncidentId incident, @Nullable Integer revision, String by, String how);
}

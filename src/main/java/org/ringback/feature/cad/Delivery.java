package org.ringback.feature.cad;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.incident.Incident;
import org.ringback.feature.cad.eido.Revision;

/**
 * How far one incident has got on its way to the CAD. A5: it is flagged until its latest revision has a receipt.
 *
 * @param confirmedRevision the latest that has a receipt, or 0
 * @param since when the oldest change with no receipt was made
 * @param problem why the last try failed
 * @param receipt for {@code confirmedRevision}
 */
@RecordBuilder
public record Delivery(
        IncidentId incident,
        Instant openedAt,
        int revision,
        int confirmedRevision,
        Instant since,
        @Nullable String problem,
        @Nullable Receipt receipt)
        implements DeliveryBuilder.With {

    /** Anything but CONFIRMED is flagged. */
    public enum State {
        PENDING,
        FAILING,
        CONFIRMED
    }

    /**
     * Word that the CAD has a revision.
     *
     * @param by the person who made sure by other means, or null where the CAD answered for itself
     */
    public record Receipt(
            Instant at, @Nullable String by, @Nullable String how) {}

    /** The incident's latest change, owed. */
    public static Delivery of(Incident incident) {
        return new Delivery(
                incident.id(),
                incident.openedAt(),
                Revision.of(incident).number(),
                0,
                Revision.of(incident).at(),
                null,
                null);
    }

    public boolean isOwed() {
        return confirmedRevision < revision;
    }

    public State state() {
        if (!isOwed()) {
            return State.CONFIRMED;
        }
        return problem == null ? State.PENDING : State.FAILING;
    }

    /** A receipt for an older revision leaves the newer one owed. */
    public Delivery confirmed(int received, Receipt word) {
        return received <= confirmedRevision
                ? this
                : new Delivery(incident, openedAt, Math.max(revision, received), received, since, null, word);
    }

    /** Merges two versions of one delivery. Neither revision number ever goes down. */
    public Delivery and(Delivery other) {
        Delivery merged = other.receipt == null ? this : confirmed(other.confirmedRevision, other.receipt);
        if (other.revision <= merged.revision) {
            return merged;
        }
        return merged.withRevision(other.revision).withSince(merged.isOwed() ? since : other.since);
    }
}

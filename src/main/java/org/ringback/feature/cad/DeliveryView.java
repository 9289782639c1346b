package org.ringback.feature.cad;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An incident's way to the CAD, as the API gives it. */
public record DeliveryView(
        String incidentId,
        Delivery.State state,
        int revision,
        int confirmedRevision,
        @Nullable Instant flaggedSince,
        @Nullable String problem,
        @Nullable Instant confirmedAt,
        @Nullable String confirmedBy,
        @Nullable String confirmedHow) {

    public static DeliveryView of(Delivery delivery) {
        Delivery.Receipt receipt = delivery.receipt();
        return new DeliveryView(
                delivery.incident().value(),
                delivery.state(),
                delivery.revision(),
                delivery.confirmedRevision(),
                delivery.isOwed() ? delivery.since() : null,
                delivery.problem(),
                receipt == null ? null : receipt.at(),
                receipt == null ? null : receipt.by(),
                receipt == null ? null : receipt.how());
    }
}

package org.ringback.core.history;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.IncidentId;

/** A domestic incident that may be the caller's. */
public record PriorIncident(
        IncidentId id,
        String typeCode,
        Instant at,
        @Nullable PhoneNumber number,
        @Nullable String address) {

    Optional<Address> place() {
        return Optional.ofNullable(address).flatMap(Address::parse);
    }

    Match matching(Match.Kind kind) {
        return new Match(kind, id, typeCode, at);
    }
}

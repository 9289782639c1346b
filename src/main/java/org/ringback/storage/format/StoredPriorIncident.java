package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.history.Restriction;
import org.ringback.storage.format.StoredHistory.StoredHistoryQuery;

/** An imported incident or order, as stored. */
record StoredPriorIncident(
        IncidentId id,
        PriorIncident.Kind kind,
        String typeCode,
        Instant at,
        @Nullable Instant until,
        StoredHistoryQuery keys,
        boolean blurred,
        List<StoredParty> parties,
        @Nullable String description,
        @Nullable Restriction restriction) {
    static StoredPriorIncident of(PriorIncident incident) {
        return new StoredPriorIncident(
                incident.id(),
                incident.kind(),
                incident.typeCode(),
                incident.at(),
                incident.until(),
                StoredHistoryQuery.of(incident.keys()),
                incident.blurred(),
                listOf(incident.parties(), StoredParty::of),
                incident.description(),
                incident.restriction());
    }

    PriorIncident toModel() {
        return new PriorIncident(
                id,
                kind,
                typeCode,
                at,
                until,
                keys.toModel(),
                blurred,
                listOf(parties, StoredParty::toModel),
                description,
                restriction);
    }

    record StoredParty(String name, String role) {
        static StoredParty of(Party party) {
            return new StoredParty(party.name(), party.role());
        }

        Party toModel() {
            return new Party(name, role);
        }
    }
}

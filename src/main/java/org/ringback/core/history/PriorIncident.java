package org.ringback.core.history;

import java.time.Instant;
import org.ringback.core.id.IncidentId;

/** A domestic incident that may be the caller's. */
public record PriorIncident(IncidentId id, String typeCode, Instant at, HistoryQuery keys) {
    Match matching(Match.Kind kind) {
        return new Match(kind, id, typeCode, at);
    }
}

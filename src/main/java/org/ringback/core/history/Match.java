package org.ringback.core.history;

import java.time.Instant;
import java.util.Optional;
import org.ringback.core.id.IncidentId;

/** A domestic incident that bears on a call. */
public record Match(Kind kind, IncidentId incidentId, String typeCode, Instant at) {

    /** What the two have in common. */
    public enum Kind {
        NUMBER("from this number"),
        ADDRESS("at this address"),
        BUILDING("in this building"),
        POSSIBLE("at an address written much like this one");

        private final String words;

        Kind(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }

        static Optional<Kind> of(Likeness likeness) {
            return switch (likeness) {
                case SAME -> Optional.of(ADDRESS);
                case SAME_BUILDING -> Optional.of(BUILDING);
                case POSSIBLE -> Optional.of(POSSIBLE);
                case DIFFERENT -> Optional.empty();
            };
        }
    }
}

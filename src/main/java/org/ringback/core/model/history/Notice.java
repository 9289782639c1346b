package org.ringback.core.model.history;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;

/**
 * G4: a note, or an earlier hazardous incident, that bears on a call.
 *
 * @param id the note's, or the incident's
 * @param text the note, or the incident's type
 * @param where how it bears on the call, such as "in this building"
 * @param at when it was written, or happened
 * @param by null for an incident, as is its end
 */
public record Notice(
        String id,
        Kind kind,
        String text,
        String where,
        Instant at,
        @Nullable String by,
        @Nullable Instant until,
        boolean holdsCallback) {
    /** What holds a callback comes first, and then what could hurt someone. */
    public static final Comparator<Notice> GRAVEST_FIRST = Comparator.comparing((Notice it) -> !it.holdsCallback)
            .thenComparing(Notice::kind)
            .thenComparing(Notice::at, Comparator.reverseOrder())
            .thenComparing(Notice::id);

    /** All but an incident are a note's. */
    public enum Kind {
        HAZARD,
        INCIDENT,
        /** How to get in: a gate code, a key holder. */
        ACCESS,
        /** Someone there: a deaf resident, a frequent caller. */
        PERSON,
        OTHER
    }

    public static String where(Match match) {
        return match.where();
    }

    /** What officers must know. R4: of an incident, it says no more than may be said of a sealed one. */
    public Optional<Finding> warning() {
        return switch (kind) {
            case HAZARD -> Optional.of(Code.HAZARD_NOTED.of(where, Words.sentence(text)));
            case INCIDENT -> Optional.of(Code.HAZARDOUS_INCIDENT.of());
            default -> Optional.empty();
        };
    }
}

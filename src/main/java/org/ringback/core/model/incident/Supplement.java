package org.ringback.core.model.incident;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An addition to an incident. Nothing in an incident's text is ever rewritten.
 *
 * @param by the person who added it, or null where Ringback did
 */
public record Supplement(Instant at, String text, @Nullable String by, Supplement.Kind kind) {
    /** How much of a dispatcher's eye it needs. */
    public enum Kind {
        /** A person's own words. */
        NOTE,
        NEWS,
        /** Progress that changes nothing for officers. */
        ROUTINE
    }

    public Supplement(Instant at, String text, @Nullable String by) {
        this(at, text, by, Kind.NEWS);
    }
}

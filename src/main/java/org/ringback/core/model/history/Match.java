package org.ringback.core.model.history;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Likeness;
import org.ringback.core.id.IncidentId;

/**
 * A domestic incident or an order that bears on a call.
 *
 * @param incidentId the record's id
 * @param past whether it is at an address that the number has had, and not at the caller's own (H3)
 * @param sealed whether the record is sealed, so that nothing else here may be shown (R4)
 * @param address which of the call's addresses it matched, if it matched by one
 */
public record Match(
        Kind kind,
        IncidentId incidentId,
        String typeCode,
        Instant at,
        boolean order,
        boolean past,
        boolean sealed,
        @Nullable String address) {
    public Match(Kind kind, IncidentId incidentId, String typeCode, Instant at, boolean order, boolean past) {
        this(kind, incidentId, typeCode, at, order, past, false, null);
    }

    /** What the two have in common, from the most telling to the least. */
    public enum Kind {
        NUMBER("from this number", "", ""),
        ADDRESS("at this address", "at a past address of this number", "at another address of this call"),
        BUILDING(
                "in this building",
                "in the building of a past address of this number",
                "in the building of another address of this call"),
        NEARBY("close to the caller's position", "", "close to another address of this call"),
        POSSIBLE(
                "at an address written much like this one",
                "at an address written much like a past one of this number",
                "at an address written much like another of this call"),
        /** G2: the map's position for one of the two is a guess. */
        PERHAPS_NEARBY(
                "that may be close to the caller's position", "", "that may be close to another address of this call"),
        BLOCK(
                "somewhere on this block",
                "somewhere on the block of a past address of this number",
                "somewhere on the block of another address of this call");

        private final String words;
        private final String pastWords;
        private final String otherWords;

        Kind(String words, String pastWords, String otherWords) {
            this.words = words;
            this.pastWords = pastWords;
            this.otherWords = otherWords;
        }

        /** H1: whether it counts as domestic history. */
        public boolean isCertain() {
            return this != POSSIBLE && this != PERHAPS_NEARBY && this != BLOCK;
        }

        static Optional<Kind> of(Likeness likeness) {
            return switch (likeness) {
                case SAME -> Optional.of(ADDRESS);
                case SAME_BUILDING -> Optional.of(BUILDING);
                case POSSIBLE -> Optional.of(POSSIBLE);
                case BLOCK -> Optional.of(BLOCK);
                case DIFFERENT -> Optional.empty();
            };
        }
    }

    /** H2: a match only on the block is shown, and holds nothing. */
    public boolean holds() {
        return kind != Kind.BLOCK;
    }

    public Match withSealed(boolean now) {
        return new Match(kind, incidentId, typeCode, at, order, past, now, address);
    }

    public boolean isAtOneOf(List<String> addresses) {
        return address != null && addresses.contains(address);
    }

    /** I10: only the place that heads the screen is "this address". */
    String where(List<String> otherAddresses) {
        return isAtOneOf(otherAddresses) ? kind.otherWords : where();
    }

    String where() {
        if (address != null && (kind == Kind.NEARBY || kind == Kind.PERHAPS_NEARBY)) {
            return kind == Kind.NEARBY ? "close to this address" : "that may be close to this address";
        }
        return order && kind == Kind.NUMBER ? "with this number" : past ? kind.pastWords : kind.words;
    }
}

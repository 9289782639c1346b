package org.ringback.core.address;

/** How two addresses compare, from the least alike to the most. */
public enum Likeness {
    DIFFERENT,
    /** One gives only a block, and the other lies on it. */
    BLOCK,
    /** A near spelling, or a direction, street type or fraction missing on one side. */
    POSSIBLE,
    /** Another unit, or a unit on one side only. */
    SAME_BUILDING,
    SAME;

    Likeness atMost(Likeness limit) {
        return compareTo(limit) < 0 ? this : limit;
    }

    Likeness atLeast(Likeness floor) {
        return compareTo(floor) > 0 ? this : floor;
    }
}

package org.ringback.core.history;

/** How two addresses compare, from the least alike to the most. */
public enum Likeness {
    DIFFERENT,
    /** A near spelling, or a direction or street type missing on one side. */
    POSSIBLE,
    /** Another unit, or a unit on one side only. */
    SAME_BUILDING,
    SAME
}

package org.ringback.core.model.position;

/** What a call taker has said of their position. The switch keeps it, as a pause and its reason. */
public enum Duty {
    READY,
    WRAP_UP,
    NOT_READY,
    SIGNED_OUT
}

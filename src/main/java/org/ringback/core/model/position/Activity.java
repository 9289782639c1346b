package org.ringback.core.model.position;

/** What a position is doing. */
public enum Activity {
    READY,
    /** Its phone rings for an incoming call. */
    RINGING,
    ON_EMERGENCY,
    /** From the ring for a callback to the end of the talk. */
    ON_CALLBACK,
    /** On a non-emergency line, or any call that Ringback does not follow. */
    ON_OTHER_LINE,
    WRAP_UP,
    NOT_READY,
    /** Signed in, but the switch cannot reach the phone. */
    UNREACHABLE,
    SIGNED_OUT
}

package org.ringback.core.caller;

/** S1: the kind of phone. */
public enum Source {
    WIRELINE,
    PBX,
    PAYPHONE,
    VOIP,
    WIRELESS,
    UNKNOWN
}

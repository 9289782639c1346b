package org.ringback.engine;

/** What a server is to its pair. A lone server is always active. */
public enum ServerRole {
    ACTIVE,
    /** It was active, and cannot tell whether it still is. It watches calls, and dials nothing. */
    CUT_OFF,
    STANDBY
}

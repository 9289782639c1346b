package org.ringback.http.access;

/** What a route asks of whoever uses it. */
public enum Permission {
    /** See calls, incidents, callbacks and positions. */
    WATCH,
    /** Act on calls and callbacks, and set one's own position. */
    TAKE_CALLS,
    /** Open, supplement, amend and close incidents. */
    KEEP_INCIDENTS,
    READ_HISTORY,
    PLAY_RECORDINGS,
    READ_REPORTS,
    SUPERVISE,
    ADMINISTER
}

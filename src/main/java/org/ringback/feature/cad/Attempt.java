package org.ringback.feature.cad;

/**
 * How one try of a message went.
 *
 * @param problem a sentence for people, with nothing of the CAD's answer in it, since that may quote the incident
 */
record Attempt(Kind kind, String problem) {
    static final Attempt RECEIVED = new Attempt(Kind.RECEIVED, "");

    /** What the sender should do next. */
    enum Kind {
        RECEIVED,
        /** No connection was made, so the message cannot be to blame. */
        UNREACHABLE,
        /** The CAD failed in a way that may pass in a moment. */
        FAULT,
        /** Trying this message again at once would only hold up the others. */
        REFUSED
    }
}

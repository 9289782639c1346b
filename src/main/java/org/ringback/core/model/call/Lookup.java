package org.ringback.core.model.call;

import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** Where the request for the caller's location record stands. */
public enum Lookup {
    PENDING(Code.LOOKUP_PENDING),
    FOUND(Code.LOOKUP_FOUND),
    NO_RECORD(Code.LOOKUP_NO_RECORD),
    UNREADABLE(Code.LOOKUP_UNREADABLE),
    NO_ANSWER(Code.LOOKUP_NO_ANSWER),
    KEY_REUSED(Code.LOOKUP_KEY_REUSED),
    NOT_FETCHED(Code.LOOKUP_NOT_FETCHED),
    NO_LINK(Code.LOOKUP_NO_LINK),
    NOT_911(Code.LOOKUP_NOT_911),
    NO_KEY(Code.LOOKUP_NO_KEY);

    private final Code code;

    Lookup(Code code) {
        this.code = code;
    }

    public Finding finding() {
        return code.of();
    }
}

package org.ringback.core.model.call;

import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** Something that a call taker says of a call. */
public enum Mark {
    UNSAFE_TO_SPEAK(Code.MARK_UNSAFE_TO_SPEAK),
    SUSPECT_ON_LINE(Code.MARK_SUSPECT_ON_LINE),
    /** Ringback sets this one itself. A call taker may too, having heard the key on a trunk that does not signal it. */
    HELP_KEY(Code.MARK_HELP_KEY),
    EMERGENCY(Code.MARK_EMERGENCY),
    ADDRESS_VERIFIED(Code.MARK_ADDRESS_VERIFIED),
    FINISHED(Code.MARK_FINISHED);

    private final Code code;

    Mark(Code code) {

        this.code = code;
    }

    public Finding finding() {
        return code.of();
    }
}

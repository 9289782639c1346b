package org.ringback.core.model.callback;

import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** Why a callback waits for a person. The gravest comes first. */
public enum HoldReason {
    AT_RISK(Code.HELD_AT_RISK),
    POSSIBLE_HISTORY(Code.HELD_POSSIBLE_HISTORY),
    TEXTED(Code.HELD_TEXTED),
    NOTE(Code.HELD_BY_NOTE),
    MAY_HAVE_GONE_OUT(Code.HELD_MAY_HAVE_GONE_OUT),
    RECOVERED_LATE(Code.HELD_RECOVERED_LATE),
    INCIDENT_CLOSED(Code.HELD_INCIDENT_CLOSED),
    CALLED_AGAIN(Code.HELD_CALLED_AGAIN),
    UNCHECKED(Code.HELD_UNCHECKED),
    TRANSFER_UNREAD(Code.HELD_TRANSFER_UNREAD);

    private final Code code;

    HoldReason(Code code) {

        this.code = code;
    }

    /** A ring could give the caller away. */
    public boolean isRisk() {
        return this == AT_RISK || this == POSSIBLE_HISTORY || this == TEXTED || this == NOTE;
    }

    public Finding finding() {
        return code.of();
    }
}

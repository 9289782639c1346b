package org.ringback.core.callback;

import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Code;
import org.ringback.core.id.PositionId;
import org.jspecify.annotations.Nullable;
/** C10: what kept a callback from being placed. None is a call taker's doing. */
public enum PlacingFault {
    NO_LINK(Code.NOT_PLACED_NO_LINK),
    REFUSED(Code.NOT_PLACED_REFUSED),
    PHONE_NOT_RUNG(Code.NOT_PLACED_PHONE),
    NO_TRUNK(Code.NOT_PLACED_TRUNK);

    private final Code code;

    PlacingFault(Code code) {
        this.code = code;
    }

    Finding finding(@Nullable PositionId position) {
        return this == PHONE_NOT_RUNG ? code.of(String.valueOf(position)) : code.of();
    }
}

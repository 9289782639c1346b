package org.ringback.core.position;

import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;

/**
 * A call taker's position, as the switch reports it.
 *
 * @param device how the switch rings it
 * @param reason why it is not ready
 */
public record Position(
        PositionId id,
        String device,
        Phone phone,
        Duty duty,
        @Nullable String reason) {
    /** The state of its phone. */
    public enum Phone {
        IDLE,
        RINGING,
        IN_USE,
        UNREACHABLE
    }

    public boolean isFree() {
        return phone == Phone.IDLE && duty == Duty.READY;
    }

    public boolean isSignedIn() {
        return phone != Phone.UNREACHABLE && duty != Duty.SIGNED_OUT;
    }
}

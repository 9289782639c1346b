package org.ringback.core.model.position;

import java.util.Objects;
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

    public Position withDuty(Duty next, @Nullable String why) {
        return new Position(id, device, phone, next, why);
    }

    public boolean hasDutyOf(Position other) {
        return duty == other.duty && Objects.equals(reason, other.reason);
    }

    public boolean isFree() {
        return phone == Phone.IDLE && duty == Duty.READY;
    }

    public boolean isSignedIn() {
        return phone != Phone.UNREACHABLE && duty != Duty.SIGNED_OUT;
    }
}

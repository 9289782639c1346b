package org.ringback.core.model.position;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;

/**
 * One position on the floor.
 *
 * @param person who signed in there, if Ringback knows
 * @param reason why it is not ready
 */
public record Seat(
        PositionId id,
        Activity activity,
        Duty duty,
        Instant since,
        @Nullable String person,
        @Nullable String reason) {

    /** With the duty that its activity suggests. */
    public Seat(PositionId id, Activity activity, Instant since, @Nullable String person, @Nullable String reason) {
        this(id, activity, Duty.of(activity), since, person, reason);
    }

    /** With nobody ready, the dialplan rings every phone. That ring makes nobody free, and ends nobody's break. */
    public Activity countsAs() {
        return activity == Activity.RINGING && duty != Duty.READY ? duty.whenIdle() : activity;
    }

    public Seat withSince(Instant at) {
        return new Seat(id, activity, duty, at, person, reason);
    }
}

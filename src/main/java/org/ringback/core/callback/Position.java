package org.ringback.core.callback;

import org.ringback.core.id.PositionId;

/**
 * A call taker's position, as the switch reports it.
 *
 * @param device how the switch rings it
 */
public record Position(PositionId id, String device, Status status) {

    /** Whether it can take a call. */
    public enum Status {
        FREE,
        BUSY,
        /** Paused, or its phone cannot be reached. */
        AWAY
    }
}

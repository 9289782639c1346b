package org.ringback.core.callback;

import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;

/**
 * A callback put to one call taker. Their answer dials the caller.
 *
 * @param withdrawn the callback should no longer go out, and the call taker's leg is being ended
 */
public record Offer(OfferId id, PositionId position, Stage stage, boolean withdrawn) {

    /** How far it has got. */
    public enum Stage {
        /** On its way to disk. The switch has not been told. */
        SAVING,
        RINGING_TAKER,
        CALLER_DIALLED
    }

    public Offer at(Stage next) {
        return new Offer(id, position, next, withdrawn);
    }

    public Offer withdraw() {
        return new Offer(id, position, stage, true);
    }
}

package org.ringback.core.model.callback;

import org.jspecify.annotations.Nullable;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;

/**
 * A callback put to one call taker, whose answer dials the caller; or one that goes out unattended (C8).
 *
 * @param position null while an unattended callback has no call taker
 * @param withdrawn the callback should no longer go out, and its leg is being ended
 */
public record Origination(OriginationId id, @Nullable PositionId position, Stage stage, boolean withdrawn) {
    /** How far it has got. */
    public enum Stage {
        /** On its way to disk. The switch has not been told. */
        SAVING,
        /** On disk, and awaiting the gate's history check. The switch has not been told. */
        CHECKING,
        RINGING_TAKER,
        CALLER_DIALLED
    }

    public boolean isWithTheSwitch() {
        return stage != Stage.SAVING && stage != Stage.CHECKING;
    }

    public Origination at(Stage next) {
        return new Origination(id, position, next, withdrawn);
    }

    public Origination takenBy(PositionId taker) {
        return new Origination(id, taker, stage, withdrawn);
    }

    public Origination withdraw() {
        return new Origination(id, position, stage, true);
    }
}

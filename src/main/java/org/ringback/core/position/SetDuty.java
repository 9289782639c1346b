package org.ringback.core.position;

import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Duty;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/**
 * Sets a position ready or not.
 *
 * @param seated the person sits there, and is not a supervisor setting it for another
 */
public record SetDuty(
        String by, PositionId position, Duty duty, @Nullable String reason, boolean seated) implements Command {
    @Override
    public void applyTo(Turn turn) {
        Positions.setDuty(turn, this);
    }
}

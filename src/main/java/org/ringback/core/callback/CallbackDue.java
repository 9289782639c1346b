package org.ringback.core.callback;

import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** A callback and a call taker may be ready for each other. */
public record CallbackDue() implements Event {
    @Override
    public void applyTo(Turn turn) {
        CallbackScheduler.startNext(turn);
    }
}

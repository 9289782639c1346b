package org.ringback.core.attention;

import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/**
 * Something may have waited too long for a person. Only the alerts are reviewed, so it is safe for a call that is
 * over.
 */
public record AlertDue(CallId call) implements Event.OnCall {
    @Override
    public void applyTo(Turn turn) {
        turn.find(call).ifPresent(found -> record(turn, found));
    }

    @Override
    public void record(Turn turn, Call call) {
        AlertRules.review(turn, call);
    }
}

package org.ringback.core.attention;

import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/**
 * A supervisor has seen a call's alerts.
 *
 * @param seen how many of them, from the oldest, so that one raised since the screen was drawn stays active
 */
public record AcknowledgeAlerts(String by, CallId call, int seen) implements Command.OnCall {
    public AcknowledgeAlerts(String by, CallId call) {
        this(by, call, Integer.MAX_VALUE);
    }

    @Override
    public void carryOut(Turn turn, Call call) {
        AlertRules.acknowledge(turn, call, by, seen);
    }
}

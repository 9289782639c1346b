package org.ringback.core.attention;

import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** A supervisor has seen a call's alerts. */
public record AcknowledgeAlerts(String by, CallId call) implements Command.OnCall {
    @Override
    public void carryOut(Turn turn, Call call) {
        AlertRules.acknowledge(turn, call, by);
    }
}

package org.ringback.core.callback;

import org.ringback.core.id.CallbackId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/**
 * O6 and O7: a caller who answered a callback has gone while they were waiting, or lost their call taker to a fault.
 * They are owed another try. A park or a transfer ends the call taker's leg, so the callback may be over already.
 */
public record CutOff(CallbackId callback) implements Event {

    @Override
    public void applyTo(Turn turn) {
        turn.latestCallbackOf(callback.call())
                .filter(last -> last.id().equals(callback) && last.conversation() != null)
                .filter(last -> !last.callId().isHangUpTest())
                .ifPresent(last -> tryAgain(turn, last));
    }

    private static void tryAgain(Turn turn, Callback last) {
        if (!last.isFinished()) {
            Originations.vanished(turn, last);
        }
        turn.note(last.callId(), Code.CALLBACK_CUT_OFF.of());
        Call call = turn.call(last.callId());
        CallbackRules.start(
                turn,
                call,
                Callback.create(call.id(), last.attempt() + 1, call.incidentId(), last.number(), turn.now)
                        .withByHand(last.byHand())
                        .keepingApprovalsOf(last));
        turn.review(call.id());
    }
}

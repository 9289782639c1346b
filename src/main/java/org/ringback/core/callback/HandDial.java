package org.ringback.core.callback;

import java.util.List;
import java.util.function.Consumer;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.Result;
import org.ringback.core.policy.Code;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.risk.gate.Clearance;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** C10: a number dialled on a desk phone. If a callback to it is owed, this is that attempt. */
public record HandDial(PositionId position, PhoneNumber number) {

    public record Began(HandDial dial) implements Event {
        @Override
        public void applyTo(Turn turn) {
            turn.state.callsFrom(dial.number).stream()
                    .flatMap(call -> turn.latestCallbackOf(call).stream())
                    .filter(it -> it.number().equals(dial.number) && !it.isFinished() && !it.wasDialled())
                    .toList()
                    .forEach(callback -> dial.takeOver(turn, callback));
        }
    }

    public record DialEnded(HandDial dial, Result result) implements Event {
        @Override
        public void applyTo(Turn turn) {
            dial.forEachTaken(turn, callback -> Originations.result(turn, callback, result, false));
        }
    }

    public record LegEnded(HandDial dial) implements Event {
        @Override
        public void applyTo(Turn turn) {
            dial.forEachTaken(turn, callback -> Originations.vanished(turn, callback));
        }
    }

    /** The caller's phone is ringing by a person's choice, so whatever held the callback has been decided. */
    private void takeOver(Turn turn, Callback callback) {
        Origination ringing = callback.origination();
        if (ringing != null && ringing.isWithTheSwitch()) {
            turn.emit(new Effect.Withdraw(ringing.id()));
        }
        Call call = turn.call(callback.callId());
        Clearance clearance =
                RiskRules.gate(turn, call).ofCallback(callback, CallbackNeed.concerns(turn, call, callback));
        int ring = callback.queue().rings() + 1;
        turn.put(callback.approving(clearance.open())
                .withApproval(approval -> approval.withHold(null))
                .withQueue(queue -> queue.withRings(ring))
                .withOrigination(new Origination(
                        new OriginationId(callback.id(), ring), position, Origination.Stage.CALLER_DIALLED, false))
                .withDialling(dialling -> dialling.withDialledAt(turn.now)));
        CallbackRules.move(
                turn,
                turn.callback(callback.id()),
                Callback.State.DIALLING,
                Code.DIALLED_AT_DESK.of(position, number.display()));
        SwitchId on = turn.reportedBy();
        turn.onCommit(() -> SwitchLinks.of(turn).callbacks.put(callback.id(), on));
        turn.review(call.id());
    }

    /** A callback that Ringback placed has a conversation from its answer, and its own leg to end it. */
    private void forEachTaken(Turn turn, Consumer<Callback> step) {
        for (Callback callback : List.copyOf(turn.state.dialling.values())) {
            if (callback.wasDialled()
                    && callback.conversation() == null
                    && position.equals(callback.position())
                    && number.equals(callback.number())) {
                step.accept(callback);
                turn.review(callback.callId());
            }
        }
    }
}

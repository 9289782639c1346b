package org.ringback.core.callback;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What people decide on callbacks. */
public sealed interface CallbackCommand extends Command {

    /** @param number null for the caller's own */
    record RingBack(
            String by,
            CallId call,
            PositionId position,
            @Nullable PhoneNumber number) implements CallbackCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            CallbackActions.ringBack(turn, call, this);
        }
    }

    /** @param seen the hold that the person was shown, if the screen says */
    record Approve(String by, CallbackId callback, @Nullable HoldReason seen)
            implements CallbackCommand, Command.OnCallback {

        @Override
        public void carryOut(Turn turn, Callback callback) {
            Refusal.unless(
                    callback.state() == Callback.State.HELD,
                    "Only a held callback can be approved. " + callback.standing());
            Refusal.unless(
                    seen == null || seen == callback.hold(),
                    "The reason has changed. " + callback.account().text());
            Call call = turn.call(callback.callId());
            Set<Concern> accepted =
                    RiskRules.gate(turn, call).toApprove(callback, CallbackNeed.concerns(turn, call, callback));
            CallbackActions.act(turn, callback.approving(accepted), Code.CALLBACK_APPROVED.of(), this);
        }
    }

    record Decline(String by, CallbackId callback, String reason) implements CallbackCommand, Command.OnCallback {

        @Override
        public void carryOut(Turn turn, Callback callback) {
            Refusal.unless(
                    !callback.isFinished()
                            && !callback.wasDialled()
                            && !callback.approval().declined(),
                    "It is too late to decline this callback. " + callback.standing());
            Finding why = Code.CALLBACK_DECLINED.of(Words.sentence(reason));
            CallbackActions.act(
                    turn, callback.withApproval(it -> it.withDeclined(true)).withAccount(why), why, this);
        }
    }

    record SayWhoAnswered(String by, CallbackId callback, AnsweredBy who)
            implements CallbackCommand, Command.OnCallback {

        @Override
        public void carryOut(Turn turn, Callback callback) {
            CallbackActions.answeredBy(turn, callback, this);
        }
    }
}

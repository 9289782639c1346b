package org.ringback.core.callback;

import org.ringback.core.policy.Code;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import org.ringback.core.centre.CallReview;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.CallerAudio;
import org.ringback.core.intake.Conversations;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.CallbackOrder;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.switches.Routing;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** Follows a callback from the ring at the call taker's phone to its result (C1, C6). */
public final class Originations {
    /** Keeps a phone that refuses at once from being rung in a tight loop. */
    private static final Duration REST = Duration.ofSeconds(3);

    private Originations() {}

    public static void record(Turn turn, OriginationEvent event) {
        Callback callback = turn.find(event.offer().callback()).orElse(null);
        Origination offer = callback == null ? null : callback.origination();
        if (callback == null
                || offer == null
                || callback.isFinished()
                || !offer.id().equals(event.offer())) {
            return;
        }
        if (event instanceof OriginationEvent.Saved && offer.stage() == Origination.Stage.SAVING) {
            turn.put(callback.withOrigination(offer.at(Origination.Stage.CHECKING)));
        } else if (event instanceof OriginationEvent.TakerRinging && offer.withdrawn()) {
            // The withdrawal may have reached the switch before the leg existed.
            turn.emit(new Effect.Withdraw(offer.id()));
        } else if (event instanceof OriginationEvent.CallerDialled) {
            dialled(turn, callback, offer);
        } else if (event instanceof OriginationEvent.DialEnded ended && callback.result() == null) {
            dialled(turn, callback, offer);
            result(turn, turn.callback(callback.id()), ended.result());
        } else if (event instanceof OriginationEvent.HelpAsked && !callback.askedForHelp()) {
            turn.put(callback.withAskedForHelp(true));
            CallbackRules.move(
                    turn,
                    turn.callback(callback.id()),
                    Callback.State.DIALLING,
                    Code.HELP_ASKED_ON_CALLBACK.of());
            CallerAudio.askedForHelp(turn, callback.callId(), Mark.EMERGENCY);
        } else if (event instanceof OriginationEvent.TakerJoined joined && offer.position() == null) {
            CallbackRules.move(
                    turn,
                    callback.withOrigination(offer.takenBy(joined.position())),
                    Callback.State.DIALLING,
                    Code.HELP_ANSWERED.of(joined.position()));
        } else if (event instanceof OriginationEvent.CutShort && !offer.id().isUnattended()) {
            turn.put(inDoubt(callback));
        } else if (event instanceof OriginationEvent.LegEnded) {
            legEnded(turn, callback, offer);
        }
        CallReview.review(turn, callback.callId());
    }

    /** C5: the leg ended while Ringback could not see. What may have been dialled is never dialled again by itself. */
    public static void vanished(Turn turn, Callback callback) {
        if (callback.wasDialled()) {
            finish(turn, callback);
        } else {
            turn.put(inDoubt(callback));
        }
        CallReview.review(turn, callback.callId());
    }

    /** Says whether the switch was asked. The call taker may no longer be free, or a 9-1-1 call may be waiting. */
    static boolean ring(Turn turn, Callback callback, Permit.Ring permit) {
        Origination offer = requireNonNull(callback.origination());
        if (offer.id().isUnattended() && turn.state.roster.noneFreeSince().isPresent()) {
            turn.put(callback.withOrigination(offer.at(Origination.Stage.CALLER_DIALLED))
                    .withDialledAt(turn.now));
            SwitchId on = Routing.unattended(turn, callback);
            turn.onCommit(state -> state.switches.callbacks.put(callback.id(), on));
            turn.emit(new Effect.DialUnattended(on, permit));
            turn.note(
                    callback.callId(),
                    Code.DIALLED_UNATTENDED.of(Words.seconds(turn.policy.callbacks().unattended().after()), callback.number().display()));
            return true;
        }
        Position position = turn.state
                .roster
                .find(offer.position())
                .filter(it -> it.isFree() || (it.id().equals(callback.askedAt()) && it.phone() == Position.Phone.IDLE))
                .orElse(null);
        if (position == null || CallbackOrder.mustGiveWay(turn.state.emergenciesWaiting())) {
            return false;
        }
        turn.put(callback.withOrigination(offer.at(Origination.Stage.RINGING_TAKER)));
        Routing.Route route = Routing.to(turn, position.id(), callback);
        turn.onCommit(state -> state.switches.callbacks.put(callback.id(), route.on()));
        turn.emit(new Effect.Ring(
                route.on(), permit, route.device(), turn.policy.callbacks().ringTakerFor()));
        turn.noteOnce(callback.callId(), Code.RINGING_POSITION.of(position.id()));
        if (turn.call(callback.callId()).lookup() == Lookup.PENDING) {
            turn.noteOnce(
                    callback.callId(),
                    Code.GOES_AHEAD_WITHOUT_ALI.of(Words.seconds(turn.policy.callbacks().waitForIdentity())));
        }
        return true;
    }

    private static void dialled(Turn turn, Callback callback, Origination offer) {
        if (!callback.wasDialled()) {
            turn.put(callback.withOrigination(offer.at(Origination.Stage.CALLER_DIALLED))
                    .withDialledAt(turn.now));
            turn.note(
                    callback.callId(),
                    Code.CALLER_DIALLED.of(offer.position(), callback.number().display()));
            turn.onCommit(state -> state.roster.resting.remove(offer.position()));
        }
    }

    private static void result(Turn turn, Callback callback, Result result) {
        Callback.State state = result == Result.ANSWERED ? Callback.State.DIALLING : Callback.State.DONE;
        boolean answered = result == Result.ANSWERED;
        CallbackRules.move(
                turn,
                callback.withResult(result).withHearing(answered ? Hearing.from(turn.now) : null),
                state,
                result.finding(callback.number()));
        if (answered) {
            Conversations.begin(turn, callback.callId());
        }
    }

    private static void legEnded(Turn turn, Callback callback, Origination offer) {
        if (callback.wasDialled()) {
            finish(turn, callback);
            return;
        }
        turn.put(requeued(callback));
        PositionId position = offer.position();
        if (position != null && !offer.withdrawn()) {
            turn.put(requeued(callback).withAskedAt(null));
            Instant until = turn.now.plus(REST);
            turn.onCommit(state -> state.roster.resting.put(position, until));
            turn.wake(callback.callId(), until);
            turn.noteOnce(
                    callback.callId(),
                    Code.POSITION_DID_NOT_PICK_UP.of(offer.position()));
        }
    }

    private static void finish(Turn turn, Callback callback) {
        Finding account = callback.result() != null
                ? callback.account()
                : Code.RESULT_NOT_SEEN.of(callback.number().display());
        CallbackRules.move(
                turn,
                callback,
                Callback.State.DONE,
                callback.wasUnattended() && callback.hearing() != null
                        ? Code.UNATTENDED_REACHED_NOBODY.of()
                        : account);
        if (callback.hearing() != null) {
            Conversations.end(turn, callback.callId());
        }
    }

    private static Callback inDoubt(Callback callback) {
        return requeued(callback).doubting(HoldReason.MAY_HAVE_GONE_OUT);
    }

    private static Callback requeued(Callback callback) {
        return callback.withState(Callback.State.WAITING).withOrigination(null);
    }
}

package org.ringback.core.callback;

import org.ringback.core.attention.AlertRules;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.Intake;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.CallbackOrder;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.position.Roster;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.switches.Routing;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** Follows a callback from the ring at the call taker's phone to its result (C1, C6). */
public final class Originations {
    /** Keeps a phone that refuses at once from being rung in a tight loop. */
    private static final Duration REST = Duration.ofSeconds(3);

    private Originations() {}

    /** After a restart. The ring is not saved before it goes, so any saved origination may have gone out. */
    public static Callback resumed(Callback callback) {
        Origination origination = callback.origination();
        return origination == null || origination.isWithTheSwitch()
                ? callback
                : callback.withOrigination(origination.at(Origination.Stage.RINGING_TAKER));
    }

    /** C5: the leg ended while Ringback could not see. What may have been dialled is never dialled again by itself. */
    public static void vanished(Turn turn, Callback callback) {
        if (callback.wasDialled()) {
            finish(turn, callback);
        } else {
            turn.put(inDoubt(callback));
        }
        turn.review(callback.callId());
    }

    /** Says whether the switch was asked. The call taker may no longer be free, or a 9-1-1 call may be waiting. */
    static boolean ring(Turn turn, Callback callback, Permit.Ring permit) {
        Origination origination = requireNonNull(callback.origination());
        if (origination.id().isUnattended() && Roster.of(turn).noneFreeSince().isPresent()) {
            turn.put(callback.withOrigination(origination.at(Origination.Stage.CALLER_DIALLED))
                    .withDialling(dialling -> dialling.withDialledAt(turn.now)));
            SwitchId on = Routing.unattended(turn, callback);
            turn.onCommit(() -> SwitchLinks.of(turn).callbacks.put(callback.id(), on));
            turn.emit(new Effect.DialUnattended(on, permit));
            turn.note(
                    callback.callId(),
                    Code.DIALLED_UNATTENDED.of(
                            Words.seconds(turn.policy.callbacks().unattended().after()),
                            callback.number().display()));
            return true;
        }
        Position position = Roster.of(turn)
                .find(origination.position())
                .filter(it -> it.isFree()
                        || (it.id().equals(callback.queue().askedAt()) && it.phone() == Position.Phone.IDLE))
                .orElse(null);
        if (position == null || CallbackOrder.mustGiveWay(SwitchLinks.of(turn).emergenciesWaiting(turn.state))) {
            return false;
        }
        turn.put(callback.withOrigination(origination.at(Origination.Stage.RINGING_TAKER)));
        Routing.Route route = Routing.to(turn, position.id(), callback);
        turn.onCommit(() -> SwitchLinks.of(turn).callbacks.put(callback.id(), route.on()));
        turn.emit(new Effect.Ring(
                route.on(), permit, route.device(), turn.policy.callbacks().ringTakerFor()));
        turn.noteOnce(callback.callId(), Code.RINGING_POSITION.of(position.id()));
        if (turn.call(callback.callId()).lookup() == Lookup.PENDING) {
            turn.noteOnce(
                    callback.callId(),
                    Code.GOES_AHEAD_WITHOUT_ALI.of(
                            Words.seconds(turn.policy.callbacks().waitForIdentity())));
        }
        return true;
    }

    static void dialled(Turn turn, Callback callback, Origination origination) {
        if (!callback.wasDialled()) {
            turn.put(callback.withOrigination(origination.at(Origination.Stage.CALLER_DIALLED))
                    .withDialling(dialling -> dialling.withDialledAt(turn.now)));
            turn.note(
                    callback.callId(),
                    Code.CALLER_DIALLED.of(
                            String.valueOf(origination.position()),
                            callback.number().display()));
            turn.onCommit(() -> Roster.of(turn).sparedUntil.remove(origination.position()));
        }
    }

    /** @param audible Ringback placed the call, and so can listen to it */
    static void result(Turn turn, Callback callback, Result result, boolean audible) {
        Callback.State state = result == Result.ANSWERED ? Callback.State.DIALLING : Callback.State.DONE;
        boolean answered = audible && result == Result.ANSWERED;
        CallbackRules.move(
                turn,
                (answered ? callback.connected(turn.now) : callback).withDialling(it -> it.withResult(result)),
                state,
                result.finding(callback.number()));
        if (answered) {
            turn.emit(new Effect.Listen(callback.callId()));
        }
    }

    static void legEnded(Turn turn, Callback callback, Origination origination) {
        if (callback.wasDialled()) {
            finish(turn, callback);
        } else if (offerAgain(turn, callback, origination)) {
            turn.noteOnce(callback.callId(), Code.POSITION_DID_NOT_PICK_UP.of(String.valueOf(origination.position())));
        }
    }

    /** A lost link mends itself. Anything else needs a person at once. */
    static void notPlaced(Turn turn, Callback callback, Origination origination, PlacingFault fault) {
        Finding finding = fault.finding(origination.position());
        if (fault == PlacingFault.NO_LINK) {
            turn.noteOnce(callback.callId(), finding);
        } else {
            AlertRules.raise(turn, callback.callId(), callback.id() + " " + fault, finding);
        }
        if (!callback.wasDialled()) {
            offerAgain(turn, callback, origination);
        }
    }

    /** Says whether a position was still being asked, which is then spared the next for a moment. */
    private static boolean offerAgain(Turn turn, Callback callback, Origination origination) {
        turn.put(requeued(callback));
        PositionId position = origination.position();
        if (position == null || origination.withdrawn()) {
            return false;
        }
        turn.put(requeued(callback).withQueue(queue -> queue.withAskedAt(null)));
        Instant until = turn.now.plus(REST);
        turn.onCommit(() -> Roster.of(turn).sparedUntil.put(position, until));
        turn.wake(callback.callId(), until);
        return true;
    }

    private static void finish(Turn turn, Callback callback) {
        Finding account = callback.result() != null
                ? callback.account()
                : Code.RESULT_NOT_SEEN.of(callback.number().display());
        CallbackRules.move(
                turn,
                callback,
                Callback.State.DONE,
                callback.wasUnattended() && callback.conversation() != null
                        ? Code.UNATTENDED_REACHED_NOBODY.of()
                        : account);
        if (callback.conversation() != null) {
            Intake.endConversation(turn, callback.callId());
        }
    }

    static Callback inDoubt(Callback callback) {
        return requeued(callback).doubting(HoldReason.MAY_HAVE_GONE_OUT);
    }

    private static Callback requeued(Callback callback) {
        return callback.withState(Callback.State.WAITING).withOrigination(null);
    }
}

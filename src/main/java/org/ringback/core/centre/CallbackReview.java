package org.ringback.core.centre;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.ringback.core.call.Call;
import org.ringback.core.call.Lookup;
import org.ringback.core.call.Outcome;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Clearance;
import org.ringback.core.callback.Hold;
import org.ringback.core.callback.Offer;
import org.ringback.core.caller.Obstacle;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.incident.Incident;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** C1 to C3: creates a call's callback, and holds, clears or cancels it until the caller is dialled. */
final class CallbackReview {
    private CallbackReview() {}

    static void review(Turn turn, Call call) {
        Optional<Callback> latest = turn.latestCallbackOf(call.id());
        boolean owed = latest.map(it -> it.state() == Callback.State.CANCELLED && !it.declined())
                .orElse(true);
        if (owed && call.incidentId() != null && whyNone(turn, call).isEmpty()) {
            int attempt = latest.map(Callback::attempt).orElse(0) + 1;
            PhoneNumber number = call.caller().numberToDial().orElseThrow();
            Callback created = Callback.create(call.id(), attempt, call.incidentId(), number, turn.now);
            boolean closed =
                    turn.incidentOf(call).filter(incident -> !incident.isOpen()).isPresent();
            steer(turn, call, closed ? created.doubting(Hold.INCIDENT_CLOSED) : created);
            if (turn.callback(created.id()).state() == Callback.State.WAITING) {
                turn.note(call.id(), created.account());
            }
        } else {
            latest.filter(callback -> !callback.isFinished()).ifPresent(callback -> steer(turn, call, callback));
        }
    }

    /** For the incident: that a callback is coming, how it went, or why there is none. */
    static Optional<Finding> account(Turn turn, Call call) {
        return turn.latestCallbackOf(call.id())
                .map(Callback::account)
                .or(() -> whyNone(turn, call).filter(why -> call.isIncomplete()));
    }

    private static Optional<Finding> whyNone(Turn turn, Call call) {
        Obstacle obstacle =
                call.caller().numberToDial().isPresent() ? null : call.caller().obstacle();
        if (turn.incidentOf(call)
                .filter(incident -> stopsCallbacks(incident, call))
                .isPresent()) {
            return Optional.of(Rule.I8.finds("No callback: the incident is closed."));
        }
        if (!call.isIncomplete()) {
            return Optional.of(Rule.C1.finds("No callback: the call was completed."));
        }
        if (call.isLive()) {
            return Optional.of(Rule.C1.finds("No callback while the line is open."));
        }
        if (obstacle != null && call.lookup() == Lookup.PENDING) {
            return Optional.of(Rule.C3.finds("A callback will follow if ALI gives a number that can be rung."));
        }
        return Optional.ofNullable(obstacle).map(it -> Rule.S6.finds("No callback: " + it.words() + "."));
    }

    /** Whoever closed it while the caller was talking could not know that they would be cut off. */
    private static boolean stopsCallbacks(Incident incident, Call call) {
        Instant closedAt = incident.closedAt();
        return closedAt != null
                && !(call.is(Outcome.INTERRUPTED)
                        && call.ending() != null
                        && closedAt.isBefore(call.ending().at()));
    }

    static Clearance clearance(Turn turn, Call call, Callback callback) {
        return Clearance.of(
                callback, call, Risk.ofCallback(turn, call), turn.watch(call.id()), turn.policy.callbacks());
    }

    private static void steer(Turn turn, Call call, Callback callback) {
        Clearance clearance = clearance(turn, call, callback);
        if (callback.wasDialled()) {
            if (clearance.hold() == Hold.AT_RISK || clearance.hold() == Hold.POSSIBLE_HISTORY) {
                turn.noteOnce(
                        call.id(),
                        Rule.C3.finds(
                                "Take care: the caller was dialled before it was known that they may be at risk."));
            }
            return;
        }
        Optional<Finding> whyNone = callback.declined() ? Optional.of(callback.account()) : whyNone(turn, call);
        PhoneNumber number = call.caller().numberToDial().orElse(callback.number());
        Offer offer = callback.offer();
        if (offer != null && whyNone.isEmpty() && clearance.isClear() && number.equals(callback.number())) {
            return;
        }
        if (offer != null && offer.stage() != Offer.Stage.SAVING) {
            // Only the switch knows whether the call taker answered first. The end of their leg brings the next review.
            Dispatcher.withdraw(turn, callback, offer);
        } else if (whyNone.isPresent()) {
            move(turn, callback.withOffer(null).withHold(null), Callback.State.CANCELLED, whyNone.get());
        } else if (!number.equals(callback.number())) {
            // An approval was for the number that the person saw.
            steer(turn, call, callback.withOffer(null).withNumber(number).withApproved(Set.of()));
        } else {
            queueOrHold(turn, callback.withOffer(null), clearance);
        }
    }

    private static void queueOrHold(Turn turn, Callback callback, Clearance clearance) {
        Hold hold = clearance.hold();
        Callback next = callback.withHold(hold).withCleared(clearance.isClear());
        if (hold == null) {
            move(turn, next, Callback.State.WAITING, Callback.coming(callback.number()));
        } else {
            move(turn, next, Callback.State.HELD, hold.finding());
        }
    }

    static void move(Turn turn, Callback callback, Callback.State state, Finding account) {
        Callback moved = callback.withState(state).withAccount(account);
        turn.put(moved.isFinished() && moved.finishedAt() == null ? moved.withFinishedAt(turn.now) : moved);
        if (!account.equals(callback.account())) {
            turn.note(callback.callId(), account);
        }
    }
}

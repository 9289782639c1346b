package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import org.ringback.core.call.Lookup;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Hold;
import org.ringback.core.callback.Offer;
import org.ringback.core.callback.Position;
import org.ringback.core.callback.Result;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/** Follows a callback from the ring at the call taker's phone to its result (C1, C6). */
final class OfferFacts {
    /** Keeps a phone that refuses at once from being rung in a tight loop. */
    private static final Duration REST = Duration.ofSeconds(3);

    private OfferFacts() {}

    static void record(Turn turn, OfferEvent event) {
        Callback callback = turn.find(event.offer().callback()).orElse(null);
        Offer offer = callback == null ? null : callback.offer();
        if (callback == null
                || offer == null
                || callback.isFinished()
                || !offer.id().equals(event.offer())) {
            return;
        }
        if (event instanceof OfferEvent.Saved) {
            ring(turn, callback, offer);
        } else if (event instanceof OfferEvent.TakerRinging && offer.withdrawn()) {
            // The withdrawal may have reached the switch before the leg existed.
            turn.emit(new Effect.Withdraw(offer.id()));
        } else if (event instanceof OfferEvent.CallerDialled) {
            dialled(turn, callback, offer);
        } else if (event instanceof OfferEvent.DialEnded ended && callback.result() == null) {
            dialled(turn, callback, offer);
            result(turn, turn.callback(callback.id()), ended.result());
        } else if (event instanceof OfferEvent.CutShort) {
            turn.put(inDoubt(callback));
        } else if (event instanceof OfferEvent.LegEnded) {
            legEnded(turn, callback, offer);
        }
        CallReview.review(turn, callback.callId());
    }

    /** C5: the leg ended while Ringback could not see. What may have been dialled is never dialled again by itself. */
    static void vanished(Turn turn, Callback callback) {
        if (callback.wasDialled()) {
            finish(turn, callback);
        } else {
            turn.put(inDoubt(callback));
        }
        CallReview.review(turn, callback.callId());
    }

    private static void ring(Turn turn, Callback callback, Offer offer) {
        if (offer.stage() != Offer.Stage.SAVING) {
            return;
        }
        Position position = turn.state.positions.get(offer.position());
        if (position == null || position.status() != Position.Status.FREE || !turn.state.waitingCalls.isEmpty()) {
            turn.put(requeued(callback));
            return;
        }
        turn.put(callback.withOffer(offer.at(Offer.Stage.RINGING_TAKER)));
        turn.emit(new Effect.Ring(
                offer.id(),
                position.device(),
                callback.number(),
                turn.policy.callbacks().ringTakerFor()));
        turn.noteOnce(callback.callId(), Rule.C1.finds("Ringing position " + position.id() + " for the callback."));
        if (turn.call(callback.callId()).lookup() == Lookup.PENDING) {
            turn.noteOnce(
                    callback.callId(),
                    Rule.C3.finds("The callback goes ahead on the number alone: ALI has not answered in "
                            + Words.seconds(turn.policy.callbacks().waitForIdentity()) + "."));
        }
    }

    private static void dialled(Turn turn, Callback callback, Offer offer) {
        if (!callback.wasDialled()) {
            turn.put(callback.withOffer(offer.at(Offer.Stage.CALLER_DIALLED)).withDialledAt(turn.now));
            turn.note(
                    callback.callId(),
                    Rule.C1.finds("Position " + offer.position() + " picked up, and "
                            + callback.number().display() + " is being dialled."));
            turn.onCommit(state -> state.resting.remove(offer.position()));
        }
    }

    private static void result(Turn turn, Callback callback, Result result) {
        Callback.State state = result == Result.ANSWERED ? Callback.State.DIALLING : Callback.State.DONE;
        CallbackReview.move(turn, callback.withResult(result), state, result.finding(callback.number()));
    }

    private static void legEnded(Turn turn, Callback callback, Offer offer) {
        if (callback.wasDialled()) {
            finish(turn, callback);
            return;
        }
        turn.put(requeued(callback));
        if (!offer.withdrawn()) {
            Instant until = turn.now.plus(REST);
            turn.onCommit(state -> state.resting.put(offer.position(), until));
            turn.wake(callback.callId(), until);
            turn.noteOnce(
                    callback.callId(),
                    Rule.C1.finds("Position " + offer.position() + " did not pick up. The callback is offered again."));
        }
    }

    private static void finish(Turn turn, Callback callback) {
        Finding account = callback.result() != null
                ? callback.account()
                : Rule.C6.finds("The callback to " + callback.number().display()
                        + " was dialled, but its result was not seen.");
        CallbackReview.move(turn, callback, Callback.State.DONE, account);
    }

    private static Callback inDoubt(Callback callback) {
        return requeued(callback).doubting(Hold.MAY_HAVE_GONE_OUT);
    }

    private static Callback requeued(Callback callback) {
        return callback.withState(Callback.State.WAITING).withOffer(null);
    }
}

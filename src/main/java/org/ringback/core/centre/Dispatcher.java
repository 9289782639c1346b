package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import org.ringback.core.call.Answer;
import org.ringback.core.call.Call;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Offer;
import org.ringback.core.callback.Position;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;
import org.ringback.core.policy.Rule;

/** C1 and C4: pairs the next callback with a free call taker, and gives way to 9-1-1 calls. */
final class Dispatcher {
    private static final Duration CLEARING = Duration.ofSeconds(1);

    private Dispatcher() {}

    static void offerNext(Turn turn) {
        State state = turn.state;
        if (!state.waitingCalls.isEmpty()) {
            giveWay(turn);
        } else if (!state.readyCallbacks.isEmpty() && state.dialling.size() < share(turn)) {
            Callback next = state.readyCallbacks.first();
            Call call = turn.call(next.callId());
            if (!isTakerClearing(turn, call, next)) {
                freePosition(turn, call, next).ifPresent(position -> offer(turn, next, position));
            }
        }
    }

    static void withdraw(Turn turn, Callback callback, Offer offer) {
        if (!offer.withdrawn()) {
            turn.put(callback.withOffer(offer.withdraw()));
            turn.emit(new Effect.Withdraw(offer.id()));
        }
    }

    /** A phone that rings for a callback cannot ring for a waiting caller. */
    private static void giveWay(Turn turn) {
        for (Callback callback : turn.state.dialling.values()) {
            Offer offer = callback.offer();
            if (offer != null && offer.stage() == Offer.Stage.RINGING_TAKER && !offer.withdrawn()) {
                withdraw(turn, callback, offer);
                turn.noteOnce(callback.callId(), Rule.C4.finds("The callback gives way to a waiting 9-1-1 call."));
            }
        }
    }

    /** The caller's leg ends a moment before the call taker's, who would otherwise never be the free one. */
    private static boolean isTakerClearing(Turn turn, Call call, Callback callback) {
        return Optional.ofNullable(call.answer())
                        .map(Answer::position)
                        .map(turn.state.positions::get)
                        .filter(position -> position.status() == Position.Status.BUSY)
                        .isPresent()
                && !turn.watch(call.id()).reached(callback.createdAt().plus(CLEARING));
    }

    private static int share(Turn turn) {
        long signedIn = turn.state.positions.values().stream()
                .filter(position -> position.status() != Position.Status.AWAY)
                .count();
        return Math.max(1, (int) (signedIn * turn.policy.callbacks().shareOfTakers()));
    }

    /** Whoever had the call gets the first ring. Otherwise, whoever last let a callback ring out comes last. */
    private static Optional<Position> freePosition(Turn turn, Call call, Callback callback) {
        State state = turn.state;
        PositionId first = call.answer() == null || callback.rings() > 0
                ? null
                : call.answer().position();
        Function<Position, Instant> restedAt = position -> state.resting.getOrDefault(position.id(), Instant.MIN);
        return state.positions.values().stream()
                .filter(position -> position.status() == Position.Status.FREE)
                .filter(position ->
                        position.id().equals(first) || !restedAt.apply(position).isAfter(turn.now))
                .filter(position -> state.dialling.values().stream()
                        .noneMatch(it ->
                                it.offer() != null && it.offer().position().equals(position.id())))
                .min(Comparator.comparing((Position position) -> !position.id().equals(first))
                        .thenComparing(restedAt));
    }

    private static void offer(Turn turn, Callback callback, Position position) {
        OfferId id = new OfferId(callback.id(), callback.rings() + 1);
        turn.put(callback.withState(Callback.State.DIALLING)
                .withRings(id.ring())
                .withOffer(new Offer(id, position.id(), Offer.Stage.SAVING, false)));
        turn.emit(new Effect.WhenSaved(new OfferEvent.Saved(id)));
        CallReview.review(turn, callback.callId());
    }
}

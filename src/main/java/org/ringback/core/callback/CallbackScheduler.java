package org.ringback.core.callback;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Source;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.CallbackOrder;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.history.History;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Policy;
import org.ringback.core.position.Roster;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** C1, C4 and C8: pairs the next callback with a free call taker, and gives way to 9-1-1 calls. */
final class CallbackScheduler {
    private static final Duration CLEARING = Duration.ofSeconds(1);

    /** How far down a long queue to look for one that can go now. */
    private static final int LOOK_AHEAD = 100;

    private CallbackScheduler() {}

    static void startNext(Turn turn) {

        int waiting = SwitchLinks.of(turn).emergenciesWaiting(turn.state);
        if (CallbackOrder.mustGiveWay(waiting)) {
            giveWay(turn);
        } else if (startByHand(turn)) {
            return;
        }
        if (CallbackQueue.of(turn).ready.isEmpty()) {
            return;
        }
        int attended = (int) SwitchLinks.of(turn)
                .dialling(turn.state)
                .filter(it -> it.position() != null && !it.callId().isHangUpTest())
                .count();
        int signedIn = (int)
                Roster.of(turn).all().stream().filter(Position::isSignedIn).count();
        if (Roster.of(turn).noneFreeSince().isPresent()) {
            dialUnattended(turn, Roster.of(turn).noneFreeSince().get(), (int) SwitchLinks.of(turn)
                    .dialling(turn.state)
                    .filter(it -> it.position() == null)
                    .count());
        } else if (CallbackOrder.mayStart(
                waiting, attended, signedIn, turn.policy.callbacks().shareOfTakers())) {
            ready(turn)
                    .findFirst()
                    .filter(next -> !isTakerClearing(turn, next))
                    .ifPresent(next ->
                            freePosition(turn, next).ifPresent(position -> originate(turn, next, position.id())));
        }
    }

    static void withdraw(Turn turn, Callback callback, Origination origination) {
        if (!origination.withdrawn()) {
            turn.put(callback.withOrigination(origination.withdraw()));
            turn.emit(new Effect.Withdraw(origination.id()));
        }
    }

    /** C5: one at a time for an incident, and for a number. */
    private static Stream<Callback> ready(Turn turn) {
        return CallbackQueue.of(turn).ready.stream()
                .limit(LOOK_AHEAD)
                .filter(next -> turn.state.dialling.values().stream()
                        .noneMatch(other -> other.number().equals(next.number())
                                || (other.incidentId() != null
                                        && other.incidentId().equals(next.incidentId()))));
    }

    private static void giveWay(Turn turn) {
        for (Callback callback : turn.state.dialling.values()) {
            Origination origination = callback.origination();
            if (origination != null
                    && origination.stage() == Origination.Stage.RINGING_TAKER
                    && !origination.withdrawn()) {
                withdraw(turn, callback, origination);
                turn.noteOnce(callback.callId(), Code.CALLBACK_GIVES_WAY.of());
            }
        }
    }

    /** These head the queue. A call taker who asks for one need not be ready, and is outside the share. */
    private static boolean startByHand(Turn turn) {
        Optional<Callback> asked = ready(turn)
                .takeWhile(it -> it.queue().askedAt() != null)
                .filter(it -> Roster.of(turn)
                        .find(it.queue().askedAt())
                        .filter(position -> position.phone() == Position.Phone.IDLE && !hasOrigination(turn, position))
                        .isPresent())
                .findFirst();
        asked.ifPresent(callback -> originate(turn, callback, callback.queue().askedAt()));
        return asked.isPresent();
    }

    private static void dialUnattended(Turn turn, Instant noneFreeSince, int underWay) {
        Policy.Unattended policy = turn.policy.callbacks().unattended();
        if (policy.enabled() && underWay < policy.atOnce()) {
            ready(turn)
                    .filter(it -> mayGoUnattended(turn, it))
                    .findFirst()
                    .filter(it -> turn.watch(it.callId()).reached(noneFreeSince.plus(policy.after())))
                    .ifPresent(callback -> originate(turn, callback, null));
        }
    }

    /** C8: once for a call, and only where the caller is known and nothing at all speaks against a ring. */
    private static boolean mayGoUnattended(Turn turn, Callback callback) {
        Call call = turn.call(callback.callId());
        return callback.attempt() == 1
                && !call.isTest()
                && !callback.queue().triedUnattended()
                && !callback.byHand()
                && callback.approval().approved().isEmpty()
                && call.lookup() == Lookup.FOUND
                && call.caller().source() != Source.PBX
                && turn.caseOf(call).calls().stream()
                        .allMatch(it -> it.history().status() == History.Status.NONE && !it.hasEvidence());
    }

    /** The caller's leg ends a moment before the call taker's, who would otherwise never be the free one. */
    private static boolean isTakerClearing(Turn turn, Callback callback) {
        return Optional.ofNullable(turn.call(callback.callId()).answer())
                        .flatMap(answer -> Roster.of(turn).find(answer.position()))
                        .filter(position -> position.phone() == Position.Phone.IN_USE)
                        .isPresent()
                && !turn.watch(callback.callId()).reached(callback.createdAt().plus(CLEARING));
    }

    /**
     * Whoever had the call gets the first ring, and then the positions where someone is signed in (C10). Among equals,
     * whoever last let a callback ring out comes last.
     */
    private static Optional<Position> freePosition(Turn turn, Callback callback) {
        Roster roster = Roster.of(turn);
        Answer answer = turn.call(callback.callId()).answer();
        PositionId first = answer == null || callback.queue().rings() > 0 ? null : answer.position();
        Function<Position, Instant> sparedUntil =
                position -> roster.sparedUntil.getOrDefault(position.id(), Instant.MIN);
        return roster.all().stream()
                .filter(position -> position.isFree() && !hasOrigination(turn, position))
                .filter(position -> position.id().equals(first)
                        || !sparedUntil.apply(position).isAfter(turn.now))
                .min(Comparator.comparing((Position position) -> !position.id().equals(first))
                        .thenComparing(position -> roster.personAt(position.id()) == null)
                        .thenComparing(sparedUntil));
    }

    private static boolean hasOrigination(Turn turn, Position position) {
        return turn.state.dialling.values().stream()
                .anyMatch(it -> position.id().equals(it.position()));
    }

    private static void originate(Turn turn, Callback callback, @Nullable PositionId position) {
        Callback next = position == null
                ? callback.withQueue(queue -> queue.withTriedUnattended(true))
                : callback.withQueue(queue -> queue.withRings(callback.queue().rings() + 1));
        OriginationId id = position == null
                ? OriginationId.unattended(callback.id())
                : new OriginationId(callback.id(), next.queue().rings());
        turn.put(next.moved(Callback.State.DIALLING, turn.now)
                .withOrigination(new Origination(id, position, Origination.Stage.SAVING, false)));
        turn.emit(new Effect.WhenSaved(new OriginationEvent.Saved(id)));
        turn.review(callback.callId());
    }
}

package org.ringback.core.callback;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.Obstacle;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.turn.Turn;

/** Whether a call is owed a callback, or another try; and if not, why. */
final class CallbackNeed {
    private CallbackNeed() {}

    static Optional<Finding> whyNone(Turn turn, Call call) {
        return whyNone(turn, call, call.isIncomplete());
    }

    private static Optional<Finding> whyNone(Turn turn, Call call, boolean owed) {
        if (turn.incidentOrSceneOf(call)
                .filter(incident -> stopsCallbacks(turn, incident, call))
                .isPresent()) {
            return Optional.of(Code.NO_CALLBACK_CLOSED.of());
        }
        if (!owed && !call.id().isHangUpTest()) {
            return Optional.of(Code.NO_CALLBACK_COMPLETED.of());
        }
        if (call.isLive()) {
            return Optional.of(Code.NO_CALLBACK_LINE_OPEN.of());
        }
        // G5: a decline of them all was meant for bystanders, and lapses if this proves to be none.
        SceneLink scene = call.link().scene();
        if (scene != null && scene.declined() != null && !call.risk().needsCare()) {
            return Optional.of(Code.SCENE_CALLBACKS_DECLINED.of(scene.declined()));
        }
        if (call.disposition() != null && call.isDisposedOf()) {
            return Optional.of(Code.NO_CALLBACK_DISPOSED.of(call.disposition().words()));
        }
        Optional<PhoneNumber> number = call.caller().numberToDial();
        if (number.isEmpty() && call.lookup() == Lookup.PENDING) {
            return Optional.of(Code.CALLBACK_AWAITS_ALI.of());
        }
        if (call.id().isHangUpTest()
                && turn.watch(call.id()).reached(call.arrivedAt().plus(HangUpTest.LASTS))) {
            return Optional.of(Code.NO_CALLBACK_TEST_OVER.of());
        }
        if (call.id().isHangUpTest() && number.isPresent() && !number.get().equals(call.ani())) {
            return Optional.of(Code.NO_CALLBACK_TEST_ELSEWHERE.of());
        }
        return number.isPresent()
                ? barred(turn, number.get())
                : Optional.ofNullable(call.caller().obstacle()).map(CallbackNeed::barred);
    }

    /** A callback by hand needs no reason. Only the gate, or a later close, stops it. */
    static Optional<Finding> whyNot(Turn turn, Call call, Callback callback) {
        if (callback.approval().declined()) {
            return Optional.of(callback.account());
        }
        if (!callback.byHand()) {
            // R2: a late fact can turn the outcome into completed, but only a person lets a caller at risk go.
            boolean judgedByPerson = call.verdict() != null && call.verdict().byPerson();
            return whyNone(turn, call, call.isIncomplete() || (call.risk().needsCare() && !judgedByPerson));
        }
        return turn.incidentOrSceneOf(call)
                .filter(it -> it.closedAt() != null
                        && !it.closedInCad()
                        && it.closedAt().isAfter(callback.createdAt()))
                .map(closed -> Code.NO_CALLBACK_CLOSED.of())
                .or(() -> barred(turn, callback.number()));
    }

    /** C6 and C8: the try that follows a finished one, if any does. */
    static Optional<Callback> after(Turn turn, Call call, Callback last) {
        if (last.state() != Callback.State.DONE
                || last.finishedAt() == null
                || !isNewest(turn, call, last)
                || call.id().isHangUpTest()) {
            return Optional.empty();
        }
        Instant finishedAt = last.finishedAt();
        Callback next = Callback.create(call.id(), last.attempt() + 1, call.incidentId(), last.number(), turn.now)
                .keepingApprovalsOf(last);
        if (last.wasUnattended()) {
            return Optional.of(next);
        }
        Policy.Callbacks policy = turn.policy.callbacks();
        Result result = last.result();
        boolean missed = result == Result.BUSY || result == Result.NO_ANSWER;
        boolean insist = turn.caseOf(call).hasEvidence() && result != Result.ANSWERED && result != Result.REACHED;
        long tries = turn.callbacksOf(call.id()).stream()
                .filter(it -> it.wasDialled() && !it.wasUnattended())
                .count();
        boolean tryLeft = missed && tries < policy.attempts() && turn.now.isBefore(finishedAt.plus(policy.lateAfter()));
        return Optional.of(next.withQueue(queue -> queue.withNotBefore(finishedAt.plus(policy.retryEvery()))))
                .filter(retry -> insist || tryLeft)
                .map(retry -> result == null ? retry.doubting(HoldReason.MAY_HAVE_GONE_OUT) : retry);
    }

    /**
     * C5: one for each completed call that the number has made since the last call that this callback answers. Until
     * ALI answers, a number may be a routing key.
     */
    static Set<Concern> concerns(Turn turn, Call call, Callback callback) {
        if (callback.byHand()) {
            return Set.of();
        }
        Instant last = turn.caseOf(call).calls().stream()
                .filter(it -> callback.id().equals(it.link().sharedCallback()))
                .map(Call::arrivedAt)
                .reduce(call.arrivedAt(), BinaryOperator.maxBy(Comparator.naturalOrder()));
        return turn.otherCallsFrom(call)
                .filter(other -> other.arrivedAt().isAfter(last) && other.lookup() != Lookup.PENDING && !other.isTest())
                .filter(other -> !other.isLive() && other.is(Outcome.COMPLETED))
                .filter(other ->
                        other.hearing() != null && other.hearing().contact().compareTo(Hearing.Contact.ASSUMED) > 0)
                .map(later -> new Concern(HoldReason.CALLED_AGAIN, later.id().value()))
                .collect(Collectors.toSet());
    }

    /** Of an incident's calls, only the one that was last rung back is tried again. */
    private static boolean isNewest(Turn turn, Call call, Callback last) {
        return turn.caseOf(call)
                .callbacks()
                .noneMatch(other -> !other.callId().equals(call.id())
                        && !other.isVoid()
                        && other.number().equals(last.number())
                        && (!other.isFinished() || other.createdAt().isAfter(last.createdAt())));
    }

    private static Optional<Finding> barred(Turn turn, PhoneNumber number) {
        return Dialable.obstacle(number, turn.policy.numbers()).map(CallbackNeed::barred);
    }

    private static Finding barred(Obstacle obstacle) {
        return Code.NO_CALLBACK_BARRED.of(obstacle.words());
    }

    /**
     * Whoever closed it while the caller was talking could not know that they would be cut off. R2: a callback that was
     * made for that reason stays, however the call is judged later.
     */
    private static boolean stopsCallbacks(Turn turn, Incident incident, Call call) {
        Instant closedAt = incident.closedAt();
        if (closedAt == null || incident.closedInCad()) {
            return false;
        }
        boolean cutOffSince = call.is(Outcome.INTERRUPTED)
                && call.ending() != null
                && closedAt.isBefore(call.ending().at());
        return !cutOffSince
                && turn.callbacksOf(call.id()).stream()
                        .noneMatch(it -> !it.byHand() && it.createdAt().isAfter(closedAt));
    }
}

package org.ringback.core.centre;

import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.ringback.core.call.Call;
import org.ringback.core.call.Hearing;
import org.ringback.core.call.Lookup;
import org.ringback.core.call.Outcome;
import org.ringback.core.callback.Callback;
import org.ringback.core.callback.Concern;
import org.ringback.core.callback.Hold;
import org.ringback.core.callback.Result;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.Obstacle;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.incident.Incident;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;

/** Whether a call is owed a callback, or another try; and if not, why. */
final class CallbackNeed {
    private CallbackNeed() {}

    static Optional<Finding> whyNone(Turn turn, Call call) {
        return whyNone(turn, call, call.isIncomplete());
    }

    private static Optional<Finding> whyNone(Turn turn, Call call, boolean owed) {
        if (turn.incidentOf(call)
                .filter(incident -> stopsCallbacks(incident, call))
                .isPresent()) {
            return Optional.of(Rule.I8.finds("No callback: the incident is closed."));
        }
        if (!owed) {
            return Optional.of(Rule.C1.finds("No callback: the call was completed."));
        }
        if (call.isLive()) {
            return Optional.of(Rule.C1.finds("No callback while the line is open."));
        }
        if (call.disposition() != null && isDisposedOf(turn, call)) {
            return Optional.of(
                    Rule.O5.finds("No callback: it was " + call.disposition().words() + "."));
        }
        Optional<PhoneNumber> number = call.caller().numberToDial();
        if (number.isEmpty() && call.lookup() == Lookup.PENDING) {
            return Optional.of(Rule.C3.finds("A callback will follow if ALI gives a number that can be rung."));
        }
        return number.isPresent()
                ? barred(turn, number.get())
                : Optional.ofNullable(call.caller().obstacle()).map(CallbackNeed::barred);
    }

    /** A callback by hand needs no reason. Only the gate, or a later close, stops it. */
    static Optional<Finding> whyNot(Turn turn, Call call, Callback callback) {
        if (callback.declined()) {
            return Optional.of(callback.account());
        }
        if (!callback.byHand()) {
            // R2: a late fact can turn the outcome into completed, but only a person lets a caller at risk go.
            boolean judgedByPerson = call.verdict() != null && call.verdict().byPerson();
            return whyNone(turn, call, call.isIncomplete() || (call.risk().needsCare() && !judgedByPerson));
        }
        return turn.incidentOf(call)
                .filter(it -> it.closedAt() != null
                        && !it.closedInCad()
                        && it.closedAt().isAfter(callback.createdAt()))
                .map(closed -> Rule.I8.finds("No callback: the incident is closed."))
                .or(() -> barred(turn, callback.number()));
    }

    /** O5: a disposition ends the follow-up, unless there is anything to doubt it by. */
    static boolean isDisposedOf(Turn turn, Call call) {
        return call.disposition() != null
                && call.disposition().settlesNeed()
                && !call.hasEvidence()
                && !call.risk().needsCare();
    }

    /** C6 and C8: the try that follows a finished one, if any does. */
    static Optional<Callback> after(Turn turn, Call call, Callback last) {
        if (last.state() != Callback.State.DONE || last.finishedAt() == null || !isNewest(turn, call, last)) {
            return Optional.empty();
        }
        Callback next = Callback.create(call.id(), last.attempt() + 1, call.incidentId(), last.number(), turn.now)
                .keepingApprovalsOf(last);
        if (last.wasUnattended()) {
            return Optional.of(next);
        }
        Policy.Callbacks policy = turn.policy.callbacks();
        Result result = last.result();
        boolean missed = result == Result.BUSY || result == Result.NO_ANSWER;
        boolean insist = hasEvidence(turn, call) && result != Result.ANSWERED && result != Result.REACHED;
        long tries = turn.callbacksOf(call.id()).stream()
                .filter(it -> it.wasDialled() && !it.wasUnattended())
                .count();
        boolean tryLeft = missed
                && tries < policy.attempts()
                && turn.now.isBefore(last.finishedAt().plus(policy.lateAfter()));
        return Optional.of(next.withNotBefore(last.finishedAt().plus(policy.retryEvery())))
                .filter(retry -> insist || tryLeft)
                .map(retry -> result == null ? retry.doubting(Hold.MAY_HAVE_GONE_OUT) : retry);
    }

    /** Evidence of an emergency on any of the incident's calls. */
    static boolean hasEvidence(Turn turn, Call call) {
        return turn.callsWith(call).stream().anyMatch(Call::hasEvidence);
    }

    /**
     * C5: one for each completed call that the number has made since the last call that this callback answers. Until
     * ALI answers, a number may be a routing key.
     */
    static Set<Concern> concerns(Turn turn, Call call, Callback callback) {
        if (callback.byHand()) {
            return Set.of();
        }
        Instant last = turn.callsWith(call).stream()
                .filter(it -> callback.id().equals(it.sharedCallback()))
                .map(Call::arrivedAt)
                .reduce(call.arrivedAt(), BinaryOperator.maxBy(Comparator.naturalOrder()));
        return turn.otherCallsFrom(call)
                .filter(other -> other.arrivedAt().isAfter(last) && other.lookup() != Lookup.PENDING && !other.isTest())
                .filter(other -> !other.isLive() && other.is(Outcome.COMPLETED))
                .filter(other ->
                        other.hearing() != null && other.hearing().contact().compareTo(Hearing.Contact.ASSUMED) > 0)
                .map(later -> new Concern(Hold.CALLED_AGAIN, later.id().value()))
                .collect(Collectors.toSet());
    }

    /** Of an incident's calls, only the one that was last rung back is tried again. */
    private static boolean isNewest(Turn turn, Call call, Callback last) {
        return turn.callbacksWith(call)
                .noneMatch(other -> !other.callId().equals(call.id())
                        && !other.isVoid()
                        && other.number().equals(last.number())
                        && (!other.isFinished() || other.createdAt().isAfter(last.createdAt())));
    }

    private static Optional<Finding> barred(Turn turn, PhoneNumber number) {
        return Dialable.obstacle(number, turn.policy.numbers()).map(CallbackNeed::barred);
    }

    private static Finding barred(Obstacle obstacle) {
        return Rule.S6.finds("No callback: " + obstacle.words() + ".");
    }

    /** Whoever closed it while the caller was talking could not know that they would be cut off. */
    private static boolean stopsCallbacks(Incident incident, Call call) {
        Instant closedAt = incident.closedAt();
        return closedAt != null
                && !incident.closedInCad()
                && !(call.is(Outcome.INTERRUPTED)
                        && call.ending() != null
                        && closedAt.isBefore(call.ending().at()));
    }
}

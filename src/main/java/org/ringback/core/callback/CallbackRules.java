package org.ringback.core.callback;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.Source;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.id.CallbackId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.QueueEntry;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.risk.gate.Clearance;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.turn.Turn;

/** C1 to C5: creates a call's callback, and holds, clears or cancels it until the caller is dialled. */
public final class CallbackRules {
    private static final Finding SHARED = Code.CALLBACK_SHARED.of();

    private CallbackRules() {}

    public static void review(Turn turn, Call call) {
        turn.callbacksOf(call.id()).forEach(callback -> turn.put(callback.withIncidentId(call.incidentId())));
        Callback latest = turn.latestCallbackOf(call.id()).orElse(null);
        if (latest != null && !latest.isFinished()) {
            advance(turn, call, latest);
        } else if ((call.incidentId() != null || call.id().isHangUpTest())
                && CallbackNeed.whyNone(turn, call).isEmpty()) {
            PhoneNumber number = call.caller().numberToDial().orElseThrow();
            if (latest != null && !latest.isVoid() && !wentToRoutingKey(call, latest)) {
                CallbackNeed.after(turn, call, latest).ifPresent(next -> start(turn, call, next));
            } else if (!share(turn, call, number)) {
                Callback first = Callback.create(
                        call.id(), latest == null ? 1 : latest.attempt() + 1, call.incidentId(), number, turn.now);
                boolean closed = turn.incidentOrSceneOf(call)
                        .filter(it -> !it.isOpen() && !it.closedInCad())
                        .isPresent();
                Callback doubted = closed ? first.doubting(HoldReason.INCIDENT_CLOSED) : first;
                start(turn, call, isRecoveredLate(turn, call) ? doubted.doubting(HoldReason.RECOVERED_LATE) : doubted);
            }
        }
    }

    static void start(Turn turn, Call call, Callback created) {
        turn.put(call.withLink(link -> link.withSharedCallback(null)));
        // Only to show any hold early: a call that was fetched back has an old check. The gate makes its own.
        if (call.ending() != null
                && call.ending().at().plus(turn.policy.callbacks().lateAfter()).isBefore(turn.now)) {
            HistoryRules.refreshUnlessAwaited(turn, call.id());
        }
        advance(turn, turn.call(call.id()), created);
        if (turn.callback(created.id()).state() == Callback.State.WAITING) {
            turn.note(call.id(), created.telling());
        }
    }

    /** For the incident: that a callback is coming, how it went, or why there is none. */
    public static List<Finding> account(Turn turn, Call call) {
        List<Callback> tries = turn.callbacksOf(call.id());
        if (call.link().sharedCallback() != null) {
            // Its own try may have gone to a routing key, in the turn before it came to share another.
            return Stream.concat(
                            tries.stream()
                                    .filter(it -> it.state() == Callback.State.DONE)
                                    .map(Callback::telling),
                            Stream.of(SHARED))
                    .toList();
        }
        if (tries.isEmpty()) {
            return CallbackNeed.whyNone(turn, call).filter(why -> call.isIncomplete()).stream()
                    .toList();
        }
        // One try can end and the next begin in the same turn.
        return tries.stream()
                .skip(Math.max(0, tries.size() - 2))
                .map(Callback::telling)
                .toList();
    }

    static void move(Turn turn, Callback callback, Callback.State state, Finding account) {
        Callback moved = callback.withAccount(account).moved(state, turn.now);
        turn.put(moved);
        if (!account.equals(callback.account())) {
            turn.note(callback.callId(), moved.telling());
        }
    }

    /** C3 let it go ahead before ALI answered. It rang no phone, so the caller is still owed a callback. */
    private static boolean wentToRoutingKey(Call call, Callback callback) {
        return callback.state() == Callback.State.DONE
                && callback.number().equals(call.caller().pani());
    }

    /** C9. A person who has just judged the call knows how old it is. */
    private static boolean isRecoveredLate(Turn turn, Call call) {
        return call.ending() != null
                && call.verdict() != null
                && !call.verdict().byPerson()
                && call.ending().at().plus(turn.policy.callbacks().lateAfter()).isBefore(turn.now);
    }

    /** One callback answers all the calls of an incident that came before it was dialled. */
    private static boolean share(Turn turn, Call call, PhoneNumber number) {
        Optional<CallbackId> shared = Optional.ofNullable(call.link().sharedCallback())
                .filter(id -> stillAnswers(turn, id, call, number))
                .or(() -> turn.caseOf(call)
                        .callbacks()
                        .filter(it ->
                                !it.callId().equals(call.id()) && it.number().equals(number))
                        .filter(it -> (!it.isFinished()
                                        && !it.wasDialled()
                                        && !it.approval().declined())
                                || tookThePlaceOfItsOwn(turn, it, call))
                        .map(Callback::id)
                        .findFirst());
        turn.put(call.withLink(link -> link.withSharedCallback(shared.orElse(null))));
        shared.ifPresent(any -> turn.noteOnce(call.id(), SHARED));
        return shared.isPresent();
    }

    /** One that has left memory was settled, along with its superseded call. */
    private static boolean stillAnswers(Turn turn, CallbackId shared, Call call, PhoneNumber number) {
        return turn.find(shared)
                .map(it -> !it.isVoid()
                        && Objects.equals(turn.call(it.callId()).incidentId(), call.incidentId())
                        && (call.lookup() == Lookup.PENDING || it.number().equals(number)))
                .orElse(true);
    }

    /** A superseded call is not reviewed when the callback that it shares is cancelled, so it may learn that late. */
    private static boolean tookThePlaceOfItsOwn(Turn turn, Callback other, Call call) {
        return !other.isVoid()
                && Optional.ofNullable(call.link().sharedCallback())
                        .flatMap(turn::find)
                        .filter(Callback::isVoid)
                        .map(Callback::finishedAt)
                        .filter(cancelledAt -> !other.createdAt().isBefore(cancelledAt))
                        .isPresent();
    }

    private static void advance(Turn turn, Call call, Callback callback) {
        Gate gate = RiskRules.gate(turn, call);
        Set<Concern> concerns = CallbackNeed.concerns(turn, call, callback);
        Clearance clearance = gate.ofCallback(callback, concerns);
        Optional<Finding> whyNot = CallbackNeed.whyNot(turn, call, callback);
        if (callback.wasDialled()) {
            followDialled(turn, callback, clearance, whyNot.isPresent());
            return;
        }
        if (whyNot.isEmpty() && isAnsweredByALaterCall(turn, call, callback, clearance)) {
            Finding why = Code.NO_CALLBACK_GOT_THROUGH.of();
            turn.note(call.id(), why);
            advance(
                    turn,
                    turn.call(call.id()),
                    callback.withApproval(approval -> approval.withDeclined(true))
                            .withAccount(why));
            return;
        }
        PhoneNumber number = callback.byHand()
                ? callback.number()
                : call.caller().numberToDial().orElse(callback.number());
        Origination origination = callback.origination();
        boolean stands = origination != null
                && whyNot.isEmpty()
                && number.equals(callback.number())
                && (origination.isWithTheSwitch() ? clearance.isClear() : clearance.isClearSoFar());
        if (origination != null && stands) {
            if (origination.stage() == Origination.Stage.CHECKING) {
                gate.permitRing(callback, concerns)
                        .ifPresentOrElse(
                                permit -> ring(turn, callback, permit), () -> awaitCheck(turn, call, clearance));
            }
        } else if (origination != null && origination.isWithTheSwitch()) {
            // Only the switch knows whether the call taker answered first. The end of their leg brings the next review.
            turn.put(callback);
            CallbackScheduler.withdraw(turn, callback, origination);
        } else if (whyNot.isPresent()) {
            move(
                    turn,
                    callback.withOrigination(null).withApproval(approval -> approval.withHold(null)),
                    Callback.State.CANCELLED,
                    whyNot.get());
        } else if (!number.equals(callback.number())) {
            // An approval was for the number that the person saw.
            advance(
                    turn,
                    call,
                    callback.withOrigination(null)
                            .withNumber(number)
                            .withApproval(approval -> approval.withApproved(Set.of())));
        } else {
            // A late answer would release it, only for the next check to be late again.
            boolean lateAgain = origination != null
                    && clearance.hold() == HoldReason.UNCHECKED
                    && callback.queue().rings() > 1;
            queueOrHold(
                    turn,
                    (lateAgain ? callback.doubting(Concern.SLOW_CHECKS) : callback).withOrigination(null),
                    clearance);
        }
    }

    private static void ring(Turn turn, Callback callback, Permit.Ring permit) {
        if (!Originations.ring(turn, callback, permit)) {
            move(turn, callback.withOrigination(null), Callback.State.WAITING, callback.account());
        }
    }

    private static void awaitCheck(Turn turn, Call call, Clearance clearance) {
        if (!clearance.checking()) {
            HistoryRules.refreshUnlessAwaited(turn, call.id());
        }
    }

    /** C5: where the second caller may be someone else, the callback is held instead. */
    private static boolean isAnsweredByALaterCall(Turn turn, Call call, Callback callback, Clearance clearance) {
        return clearance.hold() == HoldReason.CALLED_AGAIN
                && clearance.open().stream().allMatch(concern -> concern.hold() == HoldReason.CALLED_AGAIN)
                && callback.state() != Callback.State.HELD
                && call.history().checked()
                && call.caller().source() != Source.PBX
                && !turn.caseOf(call).hasEvidence()
                && !call.risk().needsCare();
    }

    private static void followDialled(Turn turn, Callback callback, Clearance clearance, boolean unwanted) {
        if (clearance.hold() != null && clearance.hold().isRisk()) {
            turn.noteOnce(callback.callId(), Code.DIALLED_BEFORE_RISK.of());
        }
        if (callback.origination() != null
                && callback.wasUnattended()
                && callback.result() == null
                && (unwanted || !clearance.isClear())) {
            CallbackScheduler.withdraw(turn, callback, callback.origination());
        }
    }

    private static void queueOrHold(Turn turn, Callback callback, Clearance clearance) {
        HoldReason hold = clearance.hold();
        Callback next = callback.withApproval(approval -> approval.withHold(hold))
                .withQueue(queue -> queue.withCleared(clearance.isClear()));
        if (hold == null) {
            move(turn, next, Callback.State.WAITING, Callback.coming(callback.number()));
        } else {
            move(turn, next, Callback.State.HELD, hold.finding());
        }
    }

    /** C4: a callback has its incident's priority. G5: a bystander's comes after all others. */
    public static void prioritise(Turn turn, Call call) {
        Optional<Integer> priority = call.isBystander()
                ? Optional.of(QueueEntry.BYSTANDER)
                : turn.incidentOf(call).map(incident -> incident.response().priority());
        priority.ifPresent(level -> turn.caseOf(call)
                .callbacks()
                .filter(callback -> !callback.isFinished())
                .toList()
                .forEach(callback -> turn.put(callback.withQueue(it -> it.withPriority(level)))));
    }
}

package org.ringback.core.recovery;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.intake.Conversations;
import org.ringback.core.location.LocationRules;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.State;
import org.ringback.core.turn.Turn;

/** What the rules take back after a restart, and what they let go of. */
public final class CasesInHand {
    /** Long enough for the screen to show recent calls while the database is away. */
    private static final Duration KEEP = Duration.ofMinutes(10);

    private CasesInHand() {}

    /** Whatever was under way outside is asked for again. The switch's census then says what is still up. */
    public static void restore(Turn turn, Records records) {
        turn.onCommit(state -> state.switches.startedAt = turn.now);
        records.calls().forEach(turn::put);
        records.incidents().forEach(turn::put);
        for (Callback callback : records.callbacks()) {
            Origination offer = callback.origination();
            // The ring is not saved before it goes, so any saved offer may have gone out.
            boolean saved = offer != null && !offer.isWithTheSwitch();
            Callback resumed = saved
                    ? callback.withOrigination(requireNonNull(offer).at(Origination.Stage.RINGING_TAKER))
                    : callback;
            boolean late = callback.createdAt()
                    .plus(turn.policy.callbacks().lateAfter())
                    .isBefore(turn.now);
            turn.put(keptOnHold(
                    turn, late && !callback.isFinished() ? resumed.doubting(HoldReason.RECOVERED_LATE) : resumed));
        }
        for (Call call : records.calls()) {
            // What is over is not judged again: the policy may have changed since.
            if (isInPlay(turn, call)) {
                resume(turn, call);
                turn.wake(call.id(), turn.now);
            }
            turn.wake(turn.now, call.id().value(), new CallEvent.AlertDue(call.id()));
        }
    }

    /** R2: release 0.1.0 stored a hold without its ground, which may have been another call's. */
    private static Callback keptOnHold(Turn turn, Callback callback) {
        HoldReason hold = callback.hold();
        boolean groundless = (hold == HoldReason.AT_RISK || hold == HoldReason.POSSIBLE_HISTORY)
                && turn.find(callback.callId())
                        .filter(call -> !call.risk().needsCare())
                        .isPresent();
        return hold != null && groundless && callback.state() == Callback.State.HELD
                ? callback.doubting(hold)
                : callback;
    }

    public static boolean isInPlay(Turn turn, Call call) {
        return !isOver(call) || hasCallbackToCome(turn, call);
    }

    /** It may yet ring or sound. */
    public static boolean hasWork(Turn turn, Call call) {
        return call.isLive() || hasCallbackToCome(turn, call);
    }

    static boolean hasCallbackToCome(Turn turn, Call call) {
        return turn.callbacksOf(call.id()).stream().anyMatch(callback -> !callback.isFinished());
    }

    /** Takes in what is not here yet. What is here is never older than the archive's copy. */
    public static void admit(Turn turn, Records records) {
        records.calls().stream().filter(it -> turn.find(it.id()).isEmpty()).forEach(turn::put);
        records.incidents().stream().filter(it -> turn.find(it.id()).isEmpty()).forEach(turn::put);
        records.callbacks().stream().filter(it -> turn.find(it.id()).isEmpty()).forEach(turn::put);
    }

    private static void resume(Turn turn, Call call) {
        if (Conversations.isUp(turn, call)) {
            turn.put(call.withTty(call.tty().withSending(null)));
            Conversations.hear(
                    turn, call.id(), hearing -> hearing.withSince(turn.now).withDeafSince(turn.now));
            Conversations.begin(turn, call.id());
        }
        // History may have changed while the server was down.
        HistoryRules.refresh(turn, call.id());
        LocationRules.resume(turn, turn.call(call.id()));
    }

    /** A case leaves memory whole: an incident with its calls and callbacks, or a call that has none. */
    public static void sweep(Turn turn) {
        State state = turn.state;
        Duration keep = Collections.max(List.of(
                KEEP,
                turn.policy.incidents().joinWithin(),
                turn.policy.alerts().longest().plusMinutes(1)));
        Instant cutoff = state.switches.lastSightOfAny().orElse(turn.now).minus(keep);
        RecordSet gone = new RecordSet();
        for (Incident incident : state.shelf.incidents.values()) {
            List<Call> calls = incident.callIds().stream()
                    .map(turn::find)
                    .flatMap(Optional::stream)
                    .toList();
            List<Callback> callbacks = incident.callIds().stream()
                    .flatMap(id -> turn.callbacksOf(id).stream())
                    .toList();
            if (state.untouchedSince(incident.id(), cutoff)
                    && !incident.owesPretrialReport()
                    && calls.stream().allMatch(call -> isSettled(turn, call, keep))
                    && callbacks.stream().allMatch(Callback::isFinished)) {
                gone.put(new Records(calls, List.of(incident), callbacks));
            }
        }
        state.shelf.calls.values().stream()
                .filter(call -> call.incidentId() == null && isSettled(turn, call, keep))
                .map(call -> new Records(List.of(call), List.of(), turn.callbacksOf(call.id())))
                .filter(alone -> alone.callbacks().stream().allMatch(Callback::isFinished))
                .forEach(gone::put);
        Records records = gone.records();
        if (!records.isEmpty()) {
            turn.onCommit(it -> it.forget(records));
            turn.emit(new Effect.Forget(records));
        }
    }

    /** While a switch is out of sight, its calls do not age: its call log will repeat the last ones before the gap. */
    private static boolean isSettled(Turn turn, Call call, Duration keep) {
        Instant cutoff =
                turn.state.switches.lastSightOf(call.id()).orElse(turn.now).minus(keep);
        return isOver(call) && turn.state.untouchedSince(call.id(), cutoff);
    }

    private static boolean isOver(Call call) {
        return !call.isLive()
                && call.lookup() != Lookup.PENDING
                && !call.history().isAwaited();
    }
}

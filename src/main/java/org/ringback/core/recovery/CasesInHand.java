package org.ringback.core.recovery;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ringback.core.attention.AlertDue;
import org.ringback.core.callback.Originations;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.history.IncidentHistory;
import org.ringback.core.incident.IncidentNumbers;
import org.ringback.core.location.LocationRules;
import org.ringback.core.model.Case;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.scene.Scenes;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.text.TextBack;
import org.ringback.core.text.TextRules;
import org.ringback.core.tty.TtyRules;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Pace;
import org.ringback.core.turn.State;
import org.ringback.core.turn.Turn;

/** What the rules take back after a restart, and what they let go of. */
public final class CasesInHand {
    /** Long enough for the screen to show recent calls while the database is away. */
    private static final Duration KEEP = Duration.ofMinutes(10);

    private CasesInHand() {}

    /** Whatever was under way outside is asked for again. The switch's list of channels then says what is still up. */
    static void restore(Turn turn, Records records) {
        turn.onCommit(() -> SwitchLinks.of(turn).startedAt = turn.now);
        records.calls().forEach(turn::put);
        records.incidents().forEach(turn::put);
        for (Callback callback : records.callbacks()) {
            Callback resumed = Originations.resumed(callback);
            boolean late = callback.createdAt()
                    .plus(turn.policy.callbacks().lateAfter())
                    .isBefore(turn.now);
            turn.put(keptOnHold(
                    turn, late && !callback.isFinished() ? resumed.doubting(HoldReason.RECOVERED_LATE) : resumed));
        }
        Pace pace = new Pace(turn);
        for (Call call : inOrderOfNeed(turn, records.calls())) {
            // What is over is not judged again: the policy may have changed since.
            if (!turn.isInProgress(call)) {
                pace.book(call.id(), new AlertDue(call.id()));
            } else if (!onlyWaits(turn, call) || !pace.putsOff(call.id(), new HistoryEvent.CheckDue(call.id()))) {
                resume(turn, call);
                turn.wake(call.id(), turn.now);
            }
        }
        records.calls().forEach(call -> TextRules.resume(turn, turn.call(call.id())));
        records.incidents().stream()
                .filter(incident -> incident.callIds().isEmpty())
                .forEach(incident -> IncidentHistory.resume(turn, incident));
    }

    /** Its review can be put off a while, since the gate checks afresh before any ring (R3). */
    public static boolean onlyWaits(Turn turn, Call call) {
        return call.isOver()
                && call.location().bids().asking() == null
                && call.location().transfer() == null
                && turn.callbacksOf(call.id()).stream().noneMatch(it -> it.state() == Callback.State.DIALLING);
    }

    /** Held callbacks first, since those alert the supervisor. */
    private static List<Call> inOrderOfNeed(Turn turn, List<Call> calls) {
        Map<Boolean, List<Call>> held = calls.stream()
                .collect(Collectors.partitioningBy(call -> turn.latestCallbackOf(call.id())
                        .filter(it -> it.state() == Callback.State.HELD)
                        .isPresent()));
        return Stream.of(true, false)
                .flatMap(first -> held.getOrDefault(first, List.of()).stream())
                .toList();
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

    /** Takes in what is not here yet. What is here is never older than the archive's copy. */
    static void admit(Turn turn, Records records) {
        records.calls().stream().filter(it -> turn.find(it.id()).isEmpty()).forEach(turn::put);
        records.incidents().stream().filter(it -> turn.find(it.id()).isEmpty()).forEach(turn::put);
        records.callbacks().stream().filter(it -> turn.find(it.id()).isEmpty()).forEach(turn::put);
    }

    private static void resume(Turn turn, Call call) {
        if (turn.hasAudio(call)) {
            TtyRules.resume(turn, call);
            turn.hear(call.id(), hearing -> hearing.withSince(turn.now).withDeafSince(turn.now));
            turn.emit(new Effect.Listen(call.id()));
        }
        // History may have changed while the server was down.
        HistoryRules.refresh(turn, call.id());
        LocationRules.resume(turn, turn.call(call.id()));
    }

    /**
     * A case leaves memory whole: an incident with its calls and callbacks, or a call that has none of its own.
     * Superseded calls go sooner, so that a phone that redials for days fills no memory.
     */
    static void sweep(Turn turn) {
        State state = turn.state;
        Duration keep = Collections.max(List.of(
                KEEP,
                turn.policy.incidents().joinWithin(),
                turn.policy.alerts().longest().plusMinutes(1)));
        Instant cutoff = SwitchLinks.of(turn).lastHeardOfAny().orElse(turn.now).minus(keep);
        RecordSet gone = new RecordSet();
        Stream<Case> incidents = state.records.incidents.values().stream()
                .filter(incident -> state.untouchedSince(incident.id(), cutoff) && !incident.owesPretrialReport())
                .filter(incident -> !IncidentNumbers.isAheadOfClock(turn, incident) && !Scenes.needs(turn, incident))
                .map(state.records::caseOf);
        Stream<Case> loneCalls = state.records.calls.values().stream()
                .filter(call -> call.ownIncidentId() == null && !awaitsSharedCallback(turn, call))
                .map(state.records::caseOf);
        Stream.concat(incidents, loneCalls)
                .filter(each -> each.calls().stream().allMatch(call -> isSettled(turn, call, keep))
                        && each.callbacks().allMatch(Callback::isFinished))
                .forEach(settled -> gone.put(settled.records()));
        state.records.calls.values().stream()
                .filter(call -> state.successorOf(call.id()).isPresent() && isSettled(turn, call, keep))
                .filter(call -> turn.incidentOf(call)
                        .filter(it -> !it.isOpenedBy(call.id()))
                        .isPresent())
                .forEach(call -> gone.put(new Records(List.of(call), List.of(), turn.callbacksOf(call.id()))));
        Records records = gone.records();
        if (!records.isEmpty()) {
            turn.onCommit(() -> state.forget(records));
            turn.emit(new Effect.Forget(records));
        }
    }

    /** A bystander's redial, which must still be here if that callback does not go out. */
    private static boolean awaitsSharedCallback(Turn turn, Call call) {
        return Optional.ofNullable(call.link().sharedCallback())
                .flatMap(turn::find)
                .filter(shared -> !shared.isFinished())
                .isPresent();
    }

    /** While a switch has no link, its calls do not age: its call log will repeat the last ones before the gap. */
    private static boolean isSettled(Turn turn, Call call, Duration keep) {
        Instant cutoff =
                SwitchLinks.of(turn).lastHeardOf(call.id()).orElse(turn.now).minus(keep);
        return call.isOver() && turn.state.untouchedSince(call.id(), cutoff) && !TextBack.awaitsReply(turn, call);
    }
}

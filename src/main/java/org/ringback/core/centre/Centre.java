package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ringback.core.callback.CallbackDue;
import org.ringback.core.callback.CallbackQueue;
import org.ringback.core.desk.DeskLegs;
import org.ringback.core.history.HistoryChanges;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.history.MapInForce;
import org.ringback.core.history.Restrictions;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SceneId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.incident.IncidentNumbers;
import org.ringback.core.location.RoutingKeys;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.position.Floor;
import org.ringback.core.policy.Policy;
import org.ringback.core.position.Roster;
import org.ringback.core.recovery.CasesInHand;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.risk.RiskChanges;
import org.ringback.core.scene.SceneRules;
import org.ringback.core.scene.SceneStatus;
import org.ringback.core.scene.Scenes;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.text.TextIndex;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Pace;
import org.ringback.core.turn.State;
import org.ringback.core.turn.Step;
import org.ringback.core.turn.Turn;

/**
 * The rules and their state, with no clock, thread or socket. The owner hands in each event with the time, and then
 * whatever {@link #due} gives until that is empty.
 */
public final class Centre {
    private static final Duration SWEEP_EVERY = Duration.ofMinutes(1);

    private final Roster roster = new Roster();
    private final State state;
    private Policy policy;

    private boolean mayDispatch;
    private Instant nextSweep = Instant.MIN;

    public Centre(Policy policy) {
        this(policy, false);
    }

    private Centre(Policy policy, boolean replaying) {
        this.policy = policy;
        this.state = new State(
                replaying,
                List.of(
                        roster,
                        new SwitchLinks(),
                        new RoutingKeys(),
                        new CallbackQueue(),
                        new Restrictions(),
                        new MapInForce(),
                        new DeskLegs(),
                        new Scenes(),
                        new TextIndex(),
                        new IncidentNumbers()));
    }

    /** For a recorded log, in which no call can be listened to. */
    public static Centre replaying(Policy policy) {
        return new Centre(policy, true);
    }

    /** If this throws, nothing has changed. */
    public Step handle(Event event, Instant now) {
        Turn turn = new Turn(state, policy, now);
        CallReview.run(turn, () -> event.applyTo(turn));
        HistoryChanges history = new HistoryChanges(turn);
        RiskChanges risk = new RiskChanges(turn);
        while (event.isNews() && (history.spread() || risk.spread())) {
            CallReview.run(turn, () -> {});
        }
        if (event.isNews()) {
            SceneRules.followIncidents(turn);
        }
        Step step = turn.commit();
        mayDispatch = !(event instanceof CallbackDue && step.changed().isEmpty());
        if (mayDispatch) {
            roster.updateFloor(state.connected.values(), state.dialling.values(), now);
        }
        if (event instanceof ClockStepped) {
            nextSweep = now;
        }
        return step;
    }

    /** The next event that the rules owe themselves by now. */
    public Optional<Event> due(Instant now) {
        Optional<Event> urgent = dueAtOnce(now);
        return urgent.isPresent() ? urgent : state.takePaced(now);
    }

    /** The same, without the work that can give way to an event from outside. */
    public Optional<Event> dueAtOnce(Instant now) {
        Optional<Event> woken = state.takeWake(now);
        if (woken.isPresent()) {
            return woken;
        }
        if (mayDispatch) {
            mayDispatch = false;
            return Optional.of(new CallbackDue());
        }
        if (!now.isBefore(nextSweep)) {
            nextSweep = now.plus(SWEEP_EVERY);
            return Optional.of(new MemoryEvent.Sweep());
        }
        return Optional.empty();
    }

    public Instant nextDeadline() {
        return state.nextWakeOr(nextSweep);
    }

    public Policy policy() {
        return policy;
    }

    /** All that is still going on is judged by the new policy at once. What is over is left as it was. */
    public void adopt(Policy next, Instant now) {
        Turn turn = new Turn(state, next, now);
        if (!next.history().equals(policy.history())) {
            turn.wake(now, "", new HistoryEvent.Changed());
        }
        policy = next;
        Pace pace = new Pace(turn);
        state.records.calls.values().stream()
                .filter(call -> turn.isInProgress(call))
                .forEach(call -> {
                    if (!CasesInHand.onlyWaits(turn, call) || !pace.putsOff(call.id(), new Event.Wake(call.id()))) {
                        turn.wake(call.id(), now);
                    }
                });
        turn.commit();
    }

    public Floor floor() {
        return roster.floor();
    }

    /** Who sits where, even while the switch has no link. */
    public Map<PositionId, String> people() {
        return roster.people();
    }

    /** What each position last asked for from the dial pad, or as a supervisor. */
    public DeskLegs deskLegs() {
        return state.of(DeskLegs.class);
    }

    /** The scenes that are suggested or in force, and those that are over but are still owed callbacks. */
    public List<SceneStatus> scenes(Instant now) {
        return state.of(Scenes.class).listed(policy, now);
    }

    public Optional<SceneStatus> scene(SceneId id, Instant now) {
        return state.of(Scenes.class).status(id, policy, now);
    }

    /** @throws Refusal if that session could not take a picture now */
    public CallId callToTakePicture(TextSessionId session) {
        return TextIndex.callToTakePicture(state, session);
    }

    public boolean isIdle() {
        return state.records.calls.isEmpty();
    }

    /** Everything in hand: what is unfinished, and what was settled lately. */
    public Records records() {
        return state.records.records();
    }

    public Optional<Call> call(CallId id) {
        return Optional.ofNullable(state.records.calls.get(id));
    }

    public Optional<Incident> incident(IncidentId id) {
        return Optional.ofNullable(state.records.incidents.get(id));
    }

    /** The incident with its calls and their callbacks. */
    public Optional<Records> caseOf(IncidentId id) {
        return incident(id).map(state.records::withSceneOf);
    }

    /** The callback that has yet to end for a call's incident, or else the call's own latest. */
    public Optional<Callback> callbackFor(CallId id) {
        RecordSet records = state.records;
        return records.latestCallbackOf(id)
                .filter(own -> !own.isFinished())
                .or(() -> records.caseOf(records.call(id))
                        .callbacks()
                        .filter(it -> !it.isFinished())
                        .findFirst())
                .or(() -> records.latestCallbackOf(id));
    }

    public Optional<Callback> callback(CallbackId id) {
        return Optional.ofNullable(state.records.callbacks.get(id));
    }
}

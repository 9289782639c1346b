package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.ringback.core.callback.CallbackScheduler;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.callback.Originations;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.conference.Conferences;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.intake.Intake;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.position.Floor;
import org.ringback.core.policy.Policy;
import org.ringback.core.position.Positions;
import org.ringback.core.recovery.CasesInHand;
import org.ringback.core.recovery.ClockRules;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.recovery.SwitchRecovery;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.State;
import org.ringback.core.turn.Step;
import org.ringback.core.turn.Turn;

/**
 * The rules and their state, with no clock, thread or socket. The owner hands in each event with the time, and then
 * whatever {@link #due} gives until that is empty.
 */
public final class Centre {
    private static final Duration SWEEP_EVERY = Duration.ofMinutes(1);

    private final State state = new State();
    private Policy policy;
    private Map<IncidentId, Restriction> restrictions = Map.of();
    private boolean mayDispatch;
    private Instant nextSweep = Instant.MIN;

    public Centre(Policy policy) {
        this.policy = policy;
    }

    /** For a recorded log, in which no call can be listened to. */
    public static Centre replaying(Policy policy) {
        Centre centre = new Centre(policy);
        centre.state.replaying = true;
        return centre;
    }

    /** If this throws, nothing has changed. */
    public Step handle(Event event, Instant now) {
        Turn turn = new Turn(state, policy, now);
        if (event instanceof Event.Reported report) {
            SwitchRecovery.reported(turn, report);
            take(turn, report.by(), report.fact());
        } else {
            take(turn, SwitchId.FIRST, event);
        }
        // Records that come back from storage are no news.
        if (!(event instanceof Event.Restored || event instanceof Event.Loaded)) {
            RiskRules.spread(turn);
        }
        Step step = turn.commit();
        mayDispatch = !(event instanceof Event.Dispatch && step.changed().isEmpty());
        return step;
    }

    private void take(Turn turn, SwitchId from, Event event) {
        if (event instanceof CallEvent fact) {
            Intake.record(turn, fact);
        } else if (event instanceof OriginationEvent fact) {
            Originations.record(turn, fact);
        } else if (event instanceof ConferenceEvent fact) {
            Conferences.record(turn, fact);
        } else if (event instanceof Event.WrapUpDue due) {
            Positions.wrapUpDue(turn, due.position());
        } else if (event instanceof SwitchEvent fact) {
            SwitchRecovery.record(turn, from, fact);
        } else if (event instanceof Command command) {
            Commands.carryOut(turn, command);
        } else if (event instanceof Event.Moved moved) {
            Intake.moved(turn, moved);
        } else if (event instanceof Event.Restored restored) {
            CasesInHand.restore(turn, restored.records());
        } else if (event instanceof Event.Loaded loaded) {
            CasesInHand.admit(turn, loaded.records());
            restrict(turn, loaded.records().incidents());
        } else if (event instanceof Event.Reseated reseated) {
            Positions.reseat(turn, reseated.people());
        } else if (event instanceof Event.Dispatch) {
            CallbackScheduler.offerNext(turn);
        } else if (event instanceof Event.HistoryChanged) {
            RiskRules.historyChanged(turn);

        } else if (event instanceof Event.Restricted restricted) {
            restrictions = restricted.records();
            restrict(turn, state.shelf.incidents.values());
        } else if (event instanceof Event.ClockStepped stepped) {
            ClockRules.stepped(turn, stepped.by());
            turn.onCommit(any -> nextSweep = turn.now);
        } else if (event instanceof Event.Sweep) {
            CasesInHand.sweep(turn);
        }
    }

    private void restrict(Turn turn, Collection<Incident> incidents) {
        incidents.forEach(it -> turn.put(turn.incident(it.id()).withRestriction(restrictions.get(it.id()))));
    }

    /** The next event that the rules owe themselves by now. */
    public Optional<Event> due(Instant now) {
        Optional<Event> woken = state.takeWake(now);
        if (woken.isPresent()) {
            return woken;
        }
        if (mayDispatch) {
            mayDispatch = false;
            return Optional.of(new Event.Dispatch());
        }
        if (!now.isBefore(nextSweep)) {
            nextSweep = now.plus(SWEEP_EVERY);
            return Optional.of(new Event.Sweep());
        }
        return Optional.empty();
    }

    public Instant nextDeadline() {
        return state.nextWake().filter(nextSweep::isAfter).orElse(nextSweep);
    }

    public Policy policy() {
        return policy;
    }

    /** All that is still going on is judged by the new policy at once. What is over is left as it was. */
    public void adopt(Policy next, Instant now) {
        Turn turn = new Turn(state, next, now);
        if (!next.history().equals(policy.history())) {
            turn.wake(now, "", new Event.HistoryChanged());
        }
        policy = next;
        state.shelf.calls.values().stream()
                .filter(call -> CasesInHand.isInPlay(turn, call))
                .forEach(call -> turn.wake(call.id(), now));
        turn.commit();
    }

    public Floor floor() {
        return state.roster.floor();
    }

    /** Who sits where, even while the switch is out of sight. */
    public Map<PositionId, String> people() {
        return Map.copyOf(state.roster.people);
    }

    public boolean isIdle() {
        return state.shelf.calls.isEmpty();
    }

    /** Everything in hand: what is unfinished, and what was settled lately. */
    public Records records() {
        return state.shelf.records();
    }

    public Optional<Call> call(CallId id) {
        return Optional.ofNullable(state.shelf.calls.get(id));
    }

    public Optional<Incident> incident(IncidentId id) {
        return Optional.ofNullable(state.shelf.incidents.get(id));
    }

    /** The callback that has yet to end for a call's incident, or else the call's own latest. */
    public Optional<Callback> callbackFor(CallId id) {
        Turn turn = new Turn(state, policy, Instant.MIN);
        return turn.latestCallbackOf(id)
                .filter(own -> !own.isFinished())
                .or(() -> turn.callbacksWith(turn.call(id))
                        .filter(it -> !it.isFinished())
                        .findFirst())
                .or(() -> turn.latestCallbackOf(id));
    }

    public Optional<Callback> callback(CallbackId id) {
        return Optional.ofNullable(state.shelf.callbacks.get(id));
    }
}

package org.ringback.core.centre;

import org.ringback.core.callback.CallbackActions;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.IncidentActions;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.policy.Finding;
import org.ringback.core.position.Positions;
import org.ringback.core.text.TtyActions;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** Hands each command to whoever carries it out, and has what it touched reviewed. */
public final class Commands {
    private Commands() {}

    static void carryOut(Turn turn, Command command) {
        if (command instanceof Command.AsSeen seen) {
            requireUnchanged(turn, seen);
            carryOut(turn, seen.command());
        } else if (command instanceof Command.OnCall onCall) {
            OutcomeReview.change(turn, turn.call(onCall.call()), onCall);
            CallReview.review(turn, onCall.call());
        } else if (command instanceof Command.OnCallback onCallback) {
            Callback callback = turn.callback(onCallback.callback());
            CallbackActions.change(turn, callback, onCallback);
            CallReview.review(turn, callback.callId());
        } else if (command instanceof Command.OnIncident onIncident) {
            IncidentActions.change(turn, onIncident);
        } else if (command instanceof Command.OpenIncident open) {
            IncidentActions.open(turn, open);
        } else if (command instanceof Command.SetDuty duty) {
            Positions.setDuty(turn, duty);
        } else if (command instanceof Command.TestTty test) {
            TtyActions.placeTest(turn, test);
        }
    }

    /** Puts a person's word on the timeline and in the incident, under their name, so that no review repeats it. */
    public static void tell(Turn turn, CallId id, Finding finding, String by) {
        turn.note(id, finding, by);
        turn.incidentOf(turn.call(id)).ifPresent(incident -> {
            turn.put(incident.supplemented(turn.now, finding.text(), by));
            turn.put(turn.call(id).having(finding));
        });
    }

    /** Of two people who act on what they both saw, the first wins. */
    private static void requireUnchanged(Turn turn, Command.AsSeen seen) {
        String first = "Someone else has acted first. ";
        if (seen.command() instanceof Command.OnCallback onCallback) {
            Callback callback = turn.callback(onCallback.callback());
            Refusal.unless(callback.revision() == seen.revision(), first + CallbackActions.standing(callback));
        } else if (seen.command() instanceof Command.OnIncident onIncident) {
            Incident incident = turn.incident(onIncident.incident());
            Refusal.unless(incident.revision() == seen.revision(), first + incident.lastAct());
        }
    }
}

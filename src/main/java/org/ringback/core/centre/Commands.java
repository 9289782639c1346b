package org.ringback.core.centre;

import org.ringback.core.callback.Callback;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.Incident;
import org.ringback.core.policy.Finding;

/** Hands each command to whoever carries it out, and has what it touched reviewed. */
final class Commands {
    private Commands() {}

    static void carryOut(Turn turn, Command command) {
        if (command instanceof Command.AsSeen seen) {
            requireUnchanged(turn, seen);
            carryOut(turn, seen.command());
        } else if (command instanceof Command.OnCall onCall) {
            CallCommands.change(turn, turn.call(onCall.call()), onCall);
            CallReview.review(turn, onCall.call());
        } else if (command instanceof Command.OnCallback onCallback) {
            Callback callback = turn.callback(onCallback.callback());
            CallbackCommands.change(turn, callback, onCallback);
            CallReview.review(turn, callback.callId());
        } else if (command instanceof Command.OnIncident onIncident) {
            IncidentCommands.change(turn, onIncident);
        } else if (command instanceof Command.OpenIncident open) {
            IncidentCommands.open(turn, open);
        } else if (command instanceof Command.SetDuty duty) {
            Positions.setDuty(turn, duty);
        } else if (command instanceof Command.TestTty test) {
            TtyCommands.placeTest(turn, test);
        }
    }

    /** Puts a person's word on the timeline and in the incident, under their name, so that no review repeats it. */
    static void tell(Turn turn, CallId id, Finding finding, String by) {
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
            Refusal.unless(callback.revision() == seen.revision(), first + CallbackCommands.standing(callback));
        } else if (seen.command() instanceof Command.OnIncident onIncident) {
            Incident incident = turn.incident(onIncident.incident());
            Refusal.unless(incident.revision() == seen.revision(), first + incident.lastAct());
        }
    }
}

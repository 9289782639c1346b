package org.ringback.core.incident;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What people ask for on incidents. */
public sealed interface IncidentCommand extends Command {

    record Open(
            String by,
            IncidentId incident,
            String text,
            Overrides given,
            @Nullable CallId call) implements IncidentCommand {
        @Override
        public <T> Optional<T> fetchFrom(Cases<T> cases) {
            return Optional.ofNullable(call).map(cases::caseOf);
        }

        @Override
        public void applyTo(Turn turn) {
            IncidentActions.open(turn, this);
        }
    }

    /** I9. */
    record OpenUnknownTrouble(
            String by, CallId call, @Nullable String text) implements IncidentCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            IncidentActions.openUnknownTrouble(turn, call, this);
        }
    }

    /** A6. */
    record RequestAmbulance(String by, CallId call) implements IncidentCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            IncidentActions.requestAmbulance(turn, call, by);
        }
    }

    record AddSupplement(String by, IncidentId incident, String text) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.settle(turn, incident.supplemented(turn.now, text, by));
        }
    }

    record Amend(String by, IncidentId incident, Overrides given) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            Casework.requireGround(turn, incident, given.typeCode(), null);
            IncidentActions.settle(turn, IncidentActions.amended(turn, incident, this));
        }
    }

    record MarkDispatched(
            String by, IncidentId incident, @Nullable String units) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            Refusal.unless(incident.dispatchedAt() == null, "It has been dispatched already. " + incident.lastAct());
            Finding sent = units == null ? Code.DISPATCHED.of() : Code.DISPATCHED_UNITS.of(Words.sentence(units));
            IncidentActions.attend(turn, incident.withDispatchedAt(turn.now), sent, this);
        }
    }

    record MarkOnScene(String by, IncidentId incident) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            if (incident.onSceneAt() == null) {
                IncidentActions.attend(turn, incident.withOnSceneAt(turn.now), Code.ON_SCENE.of(), this);
            }
        }
    }

    record FinishRequest(String by, IncidentId incident, DispatchRequest.Kind kind)
            implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            DispatchRequest request = incident.request(kind)
                    .orElseThrow(() -> Refusal.conflict("The incident has no such request. " + incident.lastAct()));
            Refusal.unless(request.isOwed(), request.doneBy() + " has done that already.");
            IncidentActions.attend(
                    turn,
                    incident.having(new DispatchRequest(kind, request.at(), request.text(), by)),
                    kind.done(),
                    this);
        }
    }

    record Close(String by, IncidentId incident, String reason, boolean inCad)
            implements IncidentCommand, Command.OnIncident {
        public Close(String by, IncidentId incident, String reason) {
            this(by, incident, reason, false);
        }

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            Finding closed = (inCad ? Code.CLOSED_IN_CAD : Code.CLOSED).of(Words.sentence(reason));
            IncidentActions.attend(turn, incident.withClosedAt(turn.now).withClosedInCad(inCad), closed, this);
        }
    }

    /** H6. */
    record Recode(
            String by,
            IncidentId incident,
            String typeCode,
            @Nullable RecodeReason reason,
            @Nullable String note) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            Casework.recode(turn, incident, this);
        }
    }

    /** @param at null for now */
    record RecordArrest(
            String by,
            IncidentId incident,
            String name,
            @Nullable Instant at) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            Casework.arrest(turn, incident, this);
        }
    }

    record ConfirmPretrial(String by, IncidentId incident, int arrest, String how)
            implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            Casework.confirm(turn, incident, this);
        }
    }
}

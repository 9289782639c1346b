package org.ringback.core.incident;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.model.incident.Supplement;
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
            IncidentActions.settle(turn, incident.having(new Supplement(turn.now, text, by, Supplement.Kind.NOTE)));
        }
    }

    /** @param cleared the fields that go back to the call's own values, or the rules' */
    record Amend(String by, IncidentId incident, Overrides given, Set<Overrides.Field> cleared)
            implements IncidentCommand, Command.OnIncident {
        public Amend(String by, IncidentId incident, Overrides given) {
            this(by, incident, given, Set.of());
        }

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            IncidentActions.requireSomethingToClear(incident, this);
            Casework.requireGround(turn, incident, given.typeCode(), null);
            IncidentActions.settle(turn, IncidentActions.amended(turn, incident, this));
        }
    }

    record MarkDispatched(
            String by, IncidentId incident, @Nullable String units) implements IncidentCommand, Command.OnIncident {

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.requireOpen(incident);
            Refusal.unless(
                    incident.dispatchedAt() == null || !incident.changes().isEmpty(),
                    "It has been dispatched already. " + incident.lastAct());
            Finding sent = units == null ? Code.DISPATCHED.of() : Code.DISPATCHED_UNITS.of(Words.sentence(units));
            IncidentActions.attend(
                    turn, incident.withDispatchedAt(requireNonNullElse(incident.dispatchedAt(), turn.now)), sent, this);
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
            Incident done = incident.having(new DispatchRequest(kind, request.at(), request.text(), by));
            // I11: this tells officers nothing of a change.
            IncidentActions.tell(turn, done.changes().isEmpty() ? done.seen() : done, kind.done(), by);
        }
    }

    record Close(String by, IncidentId incident, String reason, boolean inCad)
            implements IncidentCommand, Command.OnIncident {
        public Close(String by, IncidentId incident, String reason) {
            this(by, incident, reason, false);
        }

        @Override
        public void carryOut(Turn turn, Incident incident) {
            IncidentActions.close(turn, incident, this);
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

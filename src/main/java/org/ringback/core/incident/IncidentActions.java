package org.ringback.core.incident;

import org.ringback.core.policy.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ringback.core.centre.CallReview;
import org.ringback.core.centre.Commands;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** Carries out what people ask for on incidents. */
public final class IncidentActions {
    private IncidentActions() {}

    public static void open(Turn turn, Command.OpenIncident command) {
        Overrides given = command.given();
        Call call = command.call() == null ? null : turn.call(command.call());
        Response response = IncidentRules.response(turn, Stream.ofNullable(call).toList(), given);
        Incident incident = Incident.open(command.incident(), turn.now, response, command.text())
                .with(it -> it.openedBy(command.by())
                        .overrides(given)
                        .address(given.address())
                        .callbackNumber(given.callbackNumber()));
        if (call != null) {
            turn.incidentOf(call).ifPresent(had -> {
                throw Refusal.conflict("The call already has incident " + had.id() + ", opened by "
                        + Objects.requireNonNullElse(had.openedBy(), "Ringback") + ". Supplement or amend that one.");
            });
            incident = incident.withCallIds(List.of(call.id()));

            turn.put(call.withIncidentId(incident.id()).withNeedKnown(call.isLive()));
            turn.note(call.id(), IncidentRules.opened(response), command.by());
        }
        settle(turn, incident);
    }

    /** I9. */
    public static void openUnknownTrouble(Turn turn, Call call, Command.OpenUnknownTrouble command) {
        Finding little = Code.KNOWS_LITTLE.of(command.text() == null ? "" : " " + Words.sentence(command.text())); turn.note(call.id(), little, command.by());
        open(turn, new Command.OpenIncident(command.by(), IncidentId.of(call.id()), little.text(), Overrides.NONE, call.id()));
    }

    /** A6. A call that has no incident gets a medical one. */
    public static void requestAmbulance(Turn turn, Call call, String by) {
        Finding request = Code.AMBULANCE_REQUESTED.of();
        if (call.incidentId() == null) {
            open(
                    turn,
                    new Command.OpenIncident(
                            by,
                            IncidentId.of(call.id()),
                            "Medical help is needed.",
                            Overrides.NONE.withTypeCode(turn.policy.incidents().medicalTypeCode()),
                            call.id()));
        }
        Incident incident = turn.incidentOf(turn.call(call.id())).orElseThrow();
        Refusal.unless(incident.isOpen(), "The incident is closed. " + incident.lastAct());
        Refusal.unless(
                incident.request(DispatchRequest.Kind.AMBULANCE).isEmpty(),
                "An ambulance has been requested already. " + incident.lastAct());
        turn.put(incident.having(new DispatchRequest(DispatchRequest.Kind.AMBULANCE, turn.now, request.text(), null)));
        turn.put(turn.call(call.id()).marked(Mark.EMERGENCY));
        Commands.tell(turn, call.id(), request, by);
    }

    public static void change(Turn turn, Command.OnIncident command) {
        Incident incident = turn.incident(command.incident());
        if (command instanceof Command.OnCase onCase) {
            Casework.change(turn, incident, onCase);
            return;
        }
        if (command instanceof Command.AddSupplement add) {
            settle(turn, incident.supplemented(turn.now, add.text(), command.by()));
            return;
        }
        Refusal.unless(incident.isOpen(), "The incident is closed. " + incident.lastAct());
        if (command instanceof Command.Amend amend) {
            Casework.requireGround(turn, incident, amend.given().typeCode(), null);
            settle(turn, amended(turn, incident, amend));
        } else if (command instanceof Command.MarkDispatched sent) {
            Refusal.unless(incident.dispatchedAt() == null, "It has been dispatched already. " + incident.lastAct());
            attend(
                    turn,
                    incident.withDispatchedAt(turn.now),
                    sent.units() == null ? Code.DISPATCHED.of() : Code.DISPATCHED_UNITS.of(Words.sentence(sent.units())),
                    command);
        } else if (command instanceof Command.MarkOnScene && incident.onSceneAt() == null) {
            attend(turn, incident.withOnSceneAt(turn.now), Code.ON_SCENE.of(), command);
        } else if (command instanceof Command.FinishErrand finish) {
            DispatchRequest errand = incident.request(finish.kind())
                    .orElseThrow(() -> Refusal.conflict("The incident has no such request. " + incident.lastAct()));
            Refusal.unless(errand.isOwed(), errand.doneBy() + " has done that already.");
            attend(
                    turn,
                    incident.having(new DispatchRequest(errand.kind(), errand.at(), errand.text(), command.by())),
                    finish.kind().done(),
                    command);
        } else if (command instanceof Command.Close close) {
            attend(
                    turn,
                    incident.withClosedAt(turn.now).withClosedInCad(close.inCad()),
                    (close.inCad() ? Code.CLOSED_IN_CAD : Code.CLOSED).of( Words.sentence(close.reason())),
                    command);
        }
    }

    public static Incident amended(Turn turn, Incident incident, Command.Amend amend) {
        Overrides given = incident.overrides().and(amend.given());
        List<String> news = new ArrayList<>();
        // R2: it stays filed under the address and number that it had.
        Incident next = incident.withOverrides(given)
                .withCallerKeys(incident.asPrior().keys().bounded());
        if (amend.given().address() != null
                && !amend.given().address().equals(incident.overrides().address())) {
            Finding location = Assessment.location(amend.given().address());
            next = next.withAddress(amend.given().address());
            incident.callIds().forEach(id -> turn.put(turn.call(id).having(location)));
            news.add(location.text());
        }
        if (amend.given().callbackNumber() != null
                && !amend.given().callbackNumber().equals(incident.overrides().callbackNumber())) {
            next = next.withCallbackNumber(amend.given().callbackNumber());
            news.add("Number: " + amend.given().callbackNumber().display() + ".");
        }
        return next.updated(
                turn.now,
                IncidentRules.response(
                        turn, incident.callIds().stream().map(turn::call).toList(), given),
                news,
                amend.by());
    }

    /** I8: an incident is attended once a dispatcher has acted on it. A call taker's notes do not count. */
    private static void attend(Turn turn, Incident incident, Finding finding, Command command) {
        incident.callIds().forEach(call -> turn.note(call, finding, command.by()));
        settle(turn, incident.withAttended(true).supplemented(turn.now, finding.text(), command.by()));
    }

    public static void settle(Turn turn, Incident incident) {

        turn.put(incident);
        incident.callIds().forEach(call -> CallReview.review(turn, call));
    }
}

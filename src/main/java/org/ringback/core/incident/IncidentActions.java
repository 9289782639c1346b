package org.ringback.core.incident;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** Carries out what people ask for on incidents. */
public final class IncidentActions {
    private IncidentActions() {}

    public static void open(Turn turn, IncidentCommand.Open command) {
        Call call = command.call() == null ? null : turn.call(command.call());
        Refusal.unless(
                call == null || !call.id().isHangUpTest(),
                "An engineer's test call takes no incident. If help is needed, open one that has no call.");
        Refusal.unless(
                call == null || !call.isBystander(),
                "The call has joined a scene. Take it out of the scene, and it gets an incident of its own.");
        Overrides given = call == null
                ? command.given()
                : Overrides.of(call.interview(), turn.policy).withTypeCode(null).and(command.given());
        Response response = IncidentRules.response(turn, Stream.ofNullable(call).toList(), given);
        Incident incident = Incident.open(command.incident(), turn.now, response, command.text())
                .with(it -> it.number(IncidentNumbers.next(turn))
                        .openedBy(command.by())
                        .overrides(given)
                        .address(given.address())
                        .callbackNumber(given.callbackNumber()));
        if (call != null) {
            turn.incidentOf(call).ifPresent(had -> {
                throw Refusal.conflict("The call already has incident " + had.number() + ", opened by "
                        + Objects.requireNonNullElse(had.openedBy(), "Ringback") + ". Supplement or amend that one.");
            });
            incident = incident.withCallIds(List.of(call.id()));

            turn.put(call.withLink(link -> link.withIncidentId(command.incident()))
                    .withJudgement(judgement -> judgement.withNeedKnown(call.isLive())));
            turn.note(call.id(), IncidentRules.opened(response), command.by());
        }
        settle(turn, incident.toBeChecked());
    }

    /** I9. */
    static void openUnknownTrouble(Turn turn, Call call, IncidentCommand.OpenUnknownTrouble command) {
        Finding little = Code.KNOWS_LITTLE.of(command.text() == null ? "" : " " + Words.sentence(command.text()));
        turn.note(call.id(), little, command.by());
        open(
                turn,
                new IncidentCommand.Open(
                        command.by(), IncidentId.of(call.id()), little.text(), Overrides.NONE, call.id()));
    }

    /** A6. A call that has no incident gets a medical one. */
    static void requestAmbulance(Turn turn, Call call, String by) {
        if (call.incidentId() == null) {
            open(
                    turn,
                    new IncidentCommand.Open(
                            by,
                            IncidentId.of(call.id()),
                            "Medical help is needed.",
                            Overrides.NONE.withTypeCode(turn.policy.incidents().medicalTypeCode()),
                            call.id()));
        }
        if (call.isBystander()) {
            // G5: with that evidence it leaves the scene for an incident of its own.
            turn.put(call.marked(Mark.EMERGENCY));
            turn.review(call.id());
        }
        turn.then(() -> addAmbulance(turn, turn.call(call.id()), by));
    }

    /** For a call that has an incident. */
    public static void addAmbulance(Turn turn, Call call, String by) {
        Finding request = Code.AMBULANCE_REQUESTED.of();
        Incident incident = turn.incidentOf(call).orElseThrow();
        requireOpen(incident);
        Refusal.unless(
                incident.request(DispatchRequest.Kind.AMBULANCE).isEmpty(),
                "An ambulance has been requested already. " + incident.lastAct());
        turn.put(incident.having(new DispatchRequest(DispatchRequest.Kind.AMBULANCE, turn.now, request.text(), null)));
        turn.put(turn.call(call.id()).marked(Mark.EMERGENCY));
        turn.tell(call.id(), request, by);
    }

    /** A closed incident keeps the response that it had. */
    public static Incident amended(Turn turn, Incident incident, IncidentCommand.Amend amend) {
        Overrides was = incident.overrides();
        Overrides given = was.without(amend.cleared()).and(amend.given());
        List<String> news = new ArrayList<>();
        // R2: it stays filed under the address and number that it had.
        Incident next = incident.withOverrides(given)
                .withCallerKeys(incident.asPrior().keys().bounded());
        if (!Objects.equals(given.address(), was.address())) {
            Place place = Place.of(given.address(), turn.caseOf(incident).calls(), turn.policy.incidents());
            Finding location = place.isKnown() ? Assessment.location(place) : Code.NO_LOCATION.of();
            next = next.at(place).toBeChecked();
            turn.callsOf(incident).forEach(id -> turn.put(turn.call(id).having(location)));
            news.add(location.text());
        }
        if (!Objects.equals(given.callbackNumber(), was.callbackNumber())) {
            next = next.withCallbackNumber(given.callbackNumber()).toBeChecked();
            news.add(
                    given.callbackNumber() == null
                            ? "The number that was typed is withdrawn."
                            : "Number: " + given.callbackNumber().display() + ".");
        }
        return next.updated(
                turn.now, next.isOpen() ? IncidentRules.response(turn, next) : next.response(), news, amend.by());
    }

    /** What the call brought is no person's to take away, and saying that it was saved would not be so. */
    static void requireSomethingToClear(Incident incident, IncidentCommand.Amend amend) {
        Overrides was = incident.overrides();
        boolean shown = amend.cleared().stream().anyMatch(field -> switch (field) {
            case PRIORITY -> true;
            case ADDRESS -> incident.address() != null;
            case CALLBACK_NUMBER -> incident.callbackNumber() != null;
        });
        Refusal.unless(
                !shown
                        || !amend.given().equals(Overrides.NONE)
                        || !was.without(amend.cleared()).equals(was),
                "That came from the call or the rules, so it cannot be cleared. Type what is right in its place.");
    }

    static void close(Turn turn, Incident incident, IncidentCommand.Close close) {
        requireOpen(incident);
        List<String> owed = Owed.on(incident, turn.withSceneOf(incident));
        Incident told = owed.isEmpty()
                ? incident
                : incident.supplemented(
                        turn.now, Code.OWED_AT_CLOSE.of(String.join(" ", owed)).text(), null);
        Finding closed = (close.inCad() ? Code.CLOSED_IN_CAD : Code.CLOSED).of(Words.sentence(close.reason()));
        attend(turn, told.withClosedAt(turn.now).withClosedInCad(close.inCad()), closed, close);
    }

    static void requireOpen(Incident incident) {
        Refusal.unless(incident.isOpen(), "The incident is closed. " + incident.lastAct());
    }

    /** I8: an incident is attended once a dispatcher has acted on it. A call taker's notes do not count. */
    static void attend(Turn turn, Incident incident, Finding finding, Command command) {
        tell(turn, incident.seen(), finding, command.by());
    }

    static void tell(Turn turn, Incident incident, Finding finding, String by) {
        turn.callsOf(incident).forEach(call -> turn.note(call, finding, by));
        settle(turn, incident.supplemented(turn.now, finding.text(), by));
    }

    public static void settle(Turn turn, Incident incident) {
        turn.put(incident);
        turn.callsOf(incident).forEach(turn::review);
        if (incident.callIds().isEmpty()) {
            turn.review(incident.id());
        }
    }
}

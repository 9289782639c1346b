package org.ringback.core.centre;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.incident.Assessment;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Overrides;
import org.ringback.core.incident.Response;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/** Carries out what people ask for on incidents. */
final class IncidentCommands {
    private IncidentCommands() {}

    static void open(Turn turn, Command.OpenIncident command) {
        Overrides given = command.given();
        Call call = command.call() == null ? null : turn.call(command.call());
        Response response = assess(turn, call, given);
        Incident incident = Incident.open(command.incident(), turn.now, response, command.text())
                .with(it -> it.openedBy(command.by())
                        .overrides(given)
                        .address(given.address())
                        .callbackNumber(given.callbackNumber()));
        if (call != null) {
            Refusal.unless(
                    call.incidentId() == null,
                    "The call already has incident " + call.incidentId() + ". Supplement or amend that one.");
            incident = incident.withCallIds(List.of(call.id()));
            turn.put(call.withIncidentId(incident.id()).withNeedKnown(call.isLive()));
            turn.note(call.id(), IncidentReview.opened(response), command.by());
        }
        settle(turn, incident);
    }

    static void change(Turn turn, Command.OnIncident command) {
        Incident incident = turn.incident(command.incident());
        if (command instanceof Command.AddSupplement add) {
            settle(turn, incident.supplemented(turn.now, add.text(), command.by()));
            return;
        }
        Refusal.unless(incident.isOpen(), "The incident is closed.");
        if (command instanceof Command.Amend amend) {
            settle(turn, amended(turn, incident, amend));
        } else if (command instanceof Command.MarkOnScene && incident.onSceneAt() == null) {
            announce(turn, incident.withOnSceneAt(turn.now), Rule.T5.finds("Officers are on scene."), command);
        } else if (command instanceof Command.Close close) {
            announce(
                    turn,
                    incident.withClosedAt(turn.now),
                    Rule.I8.finds("Closed: " + Words.sentence(close.reason())),
                    command);
        }
    }

    private static Incident amended(Turn turn, Incident incident, Command.Amend amend) {
        Overrides given = incident.overrides().and(amend.given());
        Call call = incident.callIds().stream().findFirst().map(turn::call).orElse(null);
        List<String> news = new ArrayList<>();
        Incident next = incident.withOverrides(given);
        if (amend.given().address() != null) {
            Finding location = Assessment.location(amend.given().address());
            next = next.withAddress(amend.given().address()).having(location);
            news.add(location.text());
        }
        if (amend.given().callbackNumber() != null) {
            next = next.withCallbackNumber(amend.given().callbackNumber());
            news.add("Number: " + amend.given().callbackNumber().display() + ".");
        }
        return next.updated(turn.now, assess(turn, call, given), news, amend.by());
    }

    private static Response assess(Turn turn, @Nullable Call call, Overrides given) {
        return (call == null ? Assessment.of(given, turn.policy) : Assessment.of(call, given, turn.policy)).response();
    }

    private static void announce(Turn turn, Incident incident, Finding finding, Command command) {
        incident.callIds().forEach(call -> turn.note(call, finding, command.by()));
        settle(turn, incident.supplemented(turn.now, finding.text(), command.by()));
    }

    private static void settle(Turn turn, Incident incident) {
        Optional<PriorIncident> before = turn.find(incident.id()).map(Incident::asPrior);
        turn.put(incident);
        incident.callIds().forEach(call -> CallReview.review(turn, call));
        Incident after = turn.incident(incident.id());
        if (!before.equals(Optional.of(after.asPrior()))) {
            HistoryReview.spread(turn, after);
        }
    }
}

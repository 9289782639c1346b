package org.ringback.core.centre;

import java.util.List;
import java.util.Optional;
import org.ringback.core.call.Call;
import org.ringback.core.call.Mark;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Assessment;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.IncidentText;
import org.ringback.core.incident.Overrides;
import org.ringback.core.incident.Response;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;

/** I1 and I2: opens a call's incident, and keeps it true. */
final class IncidentReview {
    private IncidentReview() {}

    /**
     * Names the incident ahead of opening it, because its text tells of the callback and the callback belongs to it.
     */
    static void assign(Turn turn, Call call) {
        if ((call.isIncomplete() || (call.has(Mark.HELP_KEY) && !call.isTest())) && call.incidentId() == null) {
            turn.put(call.withIncidentId(IncidentId.of(call.id())));
            Assessment assessment = Assessment.of(call, Overrides.NONE, turn.policy);
            assessment.grounds().forEach(ground -> turn.note(call.id(), ground));
            turn.note(call.id(), opened(assessment.response()));
        }
    }

    static void review(Turn turn, Call call) {
        IncidentId id = call.incidentId();
        if (id == null) {
            return;
        }
        Incident standing = turn.find(id).orElse(null);
        Overrides given = standing == null ? Overrides.NONE : overridesFor(standing, call, turn.policy);
        Assessment assessment = Assessment.of(call, given, turn.policy);
        Response response = assessment.response();
        List<Finding> account =
                IncidentText.of(call, assessment, CallbackReview.account(turn, call), turn.policy.timeZone());
        Incident incident;
        if (standing == null) {
            incident = Incident.open(id, turn.now, response, String.join(" ", texts(account, List.of())))
                    .withCallIds(List.of(call.id()));

        } else {
            Response today = standing.isOpen() ? response : standing.response();
            incident = standing.withOverrides(given).updated(turn.now, today, texts(account, standing.told()), null);
            if (!today.equals(standing.response())) {
                turn.note(call.id(), Rule.I1.finds("Incident judged again: " + today.describe() + "."));
            }
        }
        assessment.grounds().forEach(ground -> turn.noteOnce(call.id(), ground));
        turn.put(incident.withTold(account)
                .withCallerKeys(HistoryQuery.of(call.caller()))
                .withAddress(Optional.ofNullable(given.address())
                        .or(call.caller()::ownAddress)
                        .orElse(null))
                .withCallbackNumber(Optional.ofNullable(given.callbackNumber())
                        .or(call.caller()::ownNumber)
                        .orElse(null)));
        turn.latestCallbackOf(call.id())
                .filter(callback -> !callback.isFinished())
                .ifPresent(callback ->
                        turn.put(callback.withPriority(incident.response().priority())));
    }

    static Finding opened(Response response) {
        return Rule.I1.finds("Incident opened: " + response.describe() + ".");
    }

    /** A person's "do not dispatch" or low priority does not outlast news that I6 applies. They may say it again. */
    private static Overrides overridesFor(Incident incident, Call call, Policy policy) {
        Overrides given = incident.overrides();
        boolean known = incident.told().stream().anyMatch(finding -> finding.rule() == Rule.I6);
        if (known || !Assessment.of(call, given, policy).urgent()) {
            return given;
        }
        Integer priority = given.priority();
        return given.withContact(null)
                .withPriority(priority != null && priority < policy.incidents().urgentPriority() ? priority : null);
    }

    private static List<String> texts(List<Finding> account, List<Finding> alreadyTold) {
        return account.stream()
                .filter(finding -> !alreadyTold.contains(finding))
                .map(Finding::text)
                .toList();
    }
}

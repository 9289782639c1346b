package org.ringback.core.incident;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ringback.core.caller.Caller;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;
import org.ringback.core.turn.Turn;

/** I1 and I2: opens a call's incident, and keeps it true. */
public final class IncidentRules {
    private IncidentRules() {}

    /**
     * Names the incident ahead of opening it, because its text tells of the callback and the callback belongs to it.
     */
    public static void assign(Turn turn, Call seen) {
        CallId id = seen.id();
        RepeatCalls.partIfAnothers(turn, seen);
        Call call = turn.call(id);
        boolean askedForHelp =
                call.has(Mark.HELP_KEY) && !call.isTest() && call.line().isEmergency();
        if (call.incidentId() != null
                || !(call.isIncomplete() || askedForHelp || call.link().parted())
                || RepeatCalls.awaitsProof(turn, call)) {
            return;
        }
        RepeatCalls.toJoin(turn, call).ifPresentOrElse(incident -> RepeatCalls.join(turn, call, incident), () -> {
            turn.put(call.withLink(link -> link.withIncidentId(IncidentId.of(id))));
            Assessment assessment = Assessment.of(call, Overrides.of(call.interview(), turn.policy), turn.policy);
            assessment.grounds().forEach(ground -> turn.note(id, ground));
            turn.note(id, opened(assessment.response()));
        });
    }

    /** @param callback that a callback is coming, how it went, or why there is none */
    public static void review(Turn turn, Call call, Supplier<List<Finding>> callback) {
        IncidentId id = call.incidentId();
        if (id == null) {
            return;
        }
        Incident standing = turn.find(id).orElse(null);
        Overrides given = Overrides.of(call.interview(), turn.policy)
                .and(standing == null ? Overrides.NONE : overridesFor(standing, call, turn.policy));
        Assessment assessment = Assessment.of(call, given, turn.policy);
        Response response = response(turn, turn.caseOf(call).calls(), given);
        List<Finding> account = new ArrayList<>();
        Optional.ofNullable(standing).flatMap(it -> RepeatCalls.count(it, call)).ifPresent(account::add);
        account.addAll(IncidentText.of(call, assessment, callback.get(), turn.policy.timeZone()));
        turn.put(call.withLink(link -> link.withTold(List.copyOf(account))));

        Incident incident;
        if (standing == null) {
            incident = Incident.open(id, turn.now, response, String.join(" ", texts(account, List.of())))
                    .withNumber(IncidentNumbers.next(turn))
                    .withOverrides(given)
                    .withCallIds(List.of(call.id()));
        } else {
            Response today = standing.isOpen() ? response : standing.response();
            incident = standing.withOverrides(given)
                    .updated(turn.now, today, texts(account, call.link().told()), null);
            if (!today.equals(standing.response())) {
                turn.note(call.id(), Code.INCIDENT_JUDGED_AGAIN.of(today.describe()));
            }
        }
        assessment.grounds().forEach(ground -> turn.noteOnce(call.id(), ground));
        turn.put(keyed(incident.citing(call.history()), turn.caseOf(call).calls()));

        DispatchRequests.review(turn, turn.incident(id));
    }

    /** The most that any of an incident's calls needs. */
    static Response response(Turn turn, List<Call> calls, Overrides given) {
        return calls.stream()
                .map(call -> Assessment.of(call, given, turn.policy).response())
                .reduce(Response::atLeast)
                .orElseGet(() -> Assessment.of(given, turn.policy).response());
    }

    static Finding opened(Response response) {
        return Code.INCIDENT_OPENED.of(response.describe());
    }

    /** It shows the place of its latest call that brought one, and history finds it by those of them all. */
    private static Incident keyed(Incident incident, List<Call> calls) {
        Caller caller = calls.stream()
                .map(Call::caller)
                .reduce((older, newer) ->
                        newer.ownAddress().isPresent() || newer.ownPosition().isPresent() ? newer : older)
                .orElseThrow();
        Overrides given = incident.overrides();
        return incident.withCallerKeys(calls.stream()
                        .map(call -> call.history().query())
                        .reduce(HistoryQuery.NOTHING, HistoryQuery::and)
                        .bounded())
                .withParties(calls.stream()
                        .flatMap(call -> call.interview().parties())
                        .toList())
                .withStrangulation(
                        calls.stream().anyMatch(call -> call.interview().shows(Question.Meaning.STRANGULATION)))
                .withAddress(Optional.ofNullable(given.address())
                        .or(caller::ownAddress)
                        .orElse(null))
                .withCallbackNumber(Optional.ofNullable(given.callbackNumber())
                        .or(caller::ownNumber)
                        .orElse(null));
    }

    /** A person's "do not dispatch" or low priority does not outlast a new ground under I6. They may say it again. */
    private static Overrides overridesFor(Incident incident, Call call, Policy policy) {
        Overrides given = incident.overrides();
        if (call.link().told().containsAll(Assessment.urgency(call))) {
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

    /** T4. */
    public static void reopenForHelp(Turn turn, Call call) {
        turn.incidentOf(call)
                .filter(incident -> !incident.isOpen())
                .ifPresent(closed -> turn.put(closed.reopened()
                        .supplemented(turn.now, "Opened again: the caller has asked for help.", null)));
    }
}

package org.ringback.core.incident;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.map.MapRules;
import org.ringback.core.model.Case;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;
import org.ringback.core.policy.Rule;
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
        RepeatCalls.joinIfReply(turn, turn.call(id));
        Call call = turn.call(id);
        boolean askedForHelp =
                call.has(Mark.HELP_KEY) && !call.isTest() && call.line().isEmergency();
        if (call.incidentId() != null
                || !(call.isIncomplete() || askedForHelp || call.link().parted())
                || RepeatCalls.awaitsProof(turn, call)) {
            return;
        }
        RepeatCalls.toJoin(turn, call).ifPresentOrElse(incident -> RepeatCalls.join(turn, call, incident), () -> {
            turn.put(call.withLink(link -> link.withIncidentId(call.newIncidentId())));
            Assessment assessment = Assessment.of(call, Overrides.of(call.interview(), turn.policy), turn.policy);
            assessment.grounds().forEach(ground -> turn.note(id, ground));
            turn.note(id, opened(assessment.response()));
        });
    }

    /** @param callback that a callback is coming, how it went, or why there is none */
    public static void review(Turn turn, Call call, Supplier<List<Finding>> callback) {
        IncidentId id = call.ownIncidentId();
        if (id == null) {
            return;
        }
        Incident standing = turn.find(id).orElse(null);
        Overrides answered = Overrides.of(call.interview(), turn.policy);
        // Once it is open, a place or a number reaches it only as it is typed, so that one which is cleared stays so.
        Overrides given = standing == null
                ? answered
                : Overrides.NONE.withTypeCode(answered.typeCode()).and(overridesFor(standing, call, turn.policy));
        Assessment assessment = Assessment.of(call, given, turn.policy);
        Response response =
                atScene(turn, standing, response(turn, turn.caseOf(call).calls(), given), given);
        IncidentText account = new IncidentText(
                call,
                Optional.ofNullable(standing).flatMap(it -> RepeatCalls.count(it, call)),
                assessment,
                callback.get(),
                turn.policy.timeZone());
        List<Finding> findings = account.findings();
        turn.put(call.withLink(link -> link.withTold(told(findings, link.told()))));
        Incident incident = standing == null
                ? Incident.open(id, turn.now, response, account.lines())
                        .withNumber(IncidentNumbers.next(turn))
                        .withCallIds(List.of(call.id()))
                : withNews(turn, standing, call, findings, response);
        assessment.grounds().forEach(ground -> turn.noteOnce(call.id(), ground));
        incident = incident.withOverrides(given).citing(call.history());
        turn.put(Redispatch.review(turn, keyed(incident, turn.caseOf(incident).calls(), turn.policy)));
        DispatchRequests.review(turn, turn.incident(id));
        summarise(turn, turn.incident(id));
    }

    /** A check that is under way leaves the last word on history standing, so that the same answer is no news. */
    private static List<Finding> told(List<Finding> account, List<Finding> before) {
        return account.contains(Code.HISTORY_AWAITED.of())
                ? Stream.concat(
                                account.stream(),
                                before.stream().filter(it -> it.rule() == Rule.H1 || it.rule() == Rule.R5))
                        .distinct()
                        .toList()
                : account;
    }

    private static Incident withNews(Turn turn, Incident incident, Call call, List<Finding> account, Response wanted) {
        List<Finding> news = account.stream()
                .filter(it ->
                        it.code() != Code.HISTORY_AWAITED && !call.link().told().contains(it))
                .toList();
        List<String> words = news.stream().map(Finding::text).toList();
        Response today = incident.isOpen() ? wanted : incident.response();
        if (!today.equals(incident.response())) {
            turn.note(call.id(), Code.INCIDENT_JUDGED_AGAIN.of(today.describe()));
        } else if (news.isEmpty() || RepeatCalls.isOnlyCounted(turn, incident, call)) {
            return incident;
        } else if (news.stream().allMatch(IncidentText::isRoutine)) {
            return incident.having(new Supplement(turn.now, String.join(" ", words), null, Supplement.Kind.ROUTINE));
        }
        return incident.updated(turn.now, today, words, null);
    }

    /** I11: an incident that has no call is judged by its own history check. */
    public static void reviewAlone(Turn turn, Incident incident) {
        Incident next = incident.at(Place.of(incident.address(), List.of(), turn.policy.incidents()));
        History history = incident.history();
        if (history != null && incident.isOpen()) {
            Stream<Finding> domestic = Stream.of(history)
                    .filter(it -> !it.matches().isEmpty())
                    .map(it -> it.describe(turn.policy.timeZone()));
            List<String> news = Stream.concat(domestic, history.hazards())
                    .map(Finding::text)
                    .filter(words -> incident.supplements().stream()
                            .noneMatch(it -> it.text().contains(words)))
                    .toList();
            boolean newGround = history.matches().stream()
                    .anyMatch(it -> it.kind().isCertain() && !incident.cited().contains(it.incidentId()));
            next = next.citing(history)
                    .withOverrides(newGround ? yielding(next.overrides(), turn.policy) : next.overrides());
            next = next.updated(turn.now, response(turn, next), news, null);
        }
        turn.put(Redispatch.review(turn, next));
        summarise(turn, turn.incident(incident.id()));
    }

    private static void summarise(Turn turn, Incident incident) {
        Case whole = turn.caseOf(incident);
        List<Call> calls = whole.calls();
        Incident placed = MapRules.placed(turn, incident, calls);
        turn.put(placed.withSummary(Summary.of(placed, calls, whole.callbacks().toList())));
    }

    /** What an incident needs, given what people have set on it. */
    static Response response(Turn turn, Incident incident) {
        History history = incident.history();
        Overrides given = incident.overrides();
        Response own = history == null
                ? response(turn, turn.caseOf(incident).calls(), given)
                : Assessment.withoutCall(given, history.status() == History.Status.FOUND, turn.policy);
        return atScene(turn, incident, own, given);
    }

    /** G5: a scene is a place to send officers, and its calls' own incidents no longer ask for any. */
    private static Response atScene(Turn turn, @Nullable Incident incident, Response own, Overrides given) {
        return incident != null && incident.scene() != null && given.contact() != Response.Contact.N
                ? own.withContact(Response.Contact.Y)
                        .withOfficers(turn.policy.incidents().officers())
                : own;
    }

    /** The most that any of an incident's calls needs. */
    static Response response(Turn turn, List<Call> calls, Overrides given) {
        return calls.stream()
                .map(call -> Assessment.of(call, given, turn.policy).response())
                .reduce(Response::atLeast)
                .orElseGet(() -> Assessment.withoutCall(given, false, turn.policy));
    }

    static Finding opened(Response response) {
        return Code.INCIDENT_OPENED.of(response.describe());
    }

    /** It has one place (I10), and history finds it by those of all its calls. */
    private static Incident keyed(Incident incident, List<Call> calls, Policy policy) {
        Caller caller = calls.stream()
                .map(Call::caller)
                .reduce((older, newer) ->
                        newer.ownAddress().isPresent() || newer.ownPosition().isPresent() ? newer : older)
                .orElseThrow();
        Overrides given = incident.overrides();
        Place place = Place.of(given.address(), calls, policy.incidents());
        // R2: a superseded call's position is in no other call's keys.
        HistoryQuery earlier = HistoryQuery.NOTHING.at(
                calls.size() < incident.callIds().size() ? incident.callerKeys().positions() : List.of());
        return incident.withCallerKeys(calls.stream()
                        .map(call -> call.history().query())
                        .reduce(earlier, HistoryQuery::and)
                        .bounded())
                .withParties(calls.stream()
                        .flatMap(call -> call.interview().parties())
                        .toList())
                .withStrangulation(
                        calls.stream().anyMatch(call -> call.interview().shows(Question.Meaning.STRANGULATION)))
                .at(place)
                .withVerified(place.isKnown() && calls.stream().anyMatch(call -> call.has(Mark.ADDRESS_VERIFIED)))
                .withHelpAsked(calls.stream().anyMatch(call -> call.has(Mark.HELP_KEY)))
                .withCallbackNumber(Optional.ofNullable(given.callbackNumber())
                        .or(caller::ownNumber)
                        .orElse(null));
    }

    /** A person's "do not dispatch" or low priority does not outlast a new ground under I6. They may say it again. */
    private static Overrides overridesFor(Incident incident, Call call, Policy policy) {
        return call.link().told().containsAll(Assessment.urgency(call))
                ? incident.overrides()
                : yielding(incident.overrides(), policy);
    }

    private static Overrides yielding(Overrides given, Policy policy) {
        Integer priority = given.priority();
        return given.withContact(null)
                .withPriority(priority != null && priority < policy.incidents().urgentPriority() ? priority : null);
    }

    /** T4. */
    public static void reopenForHelp(Turn turn, Call call) {
        turn.incidentOf(call).filter(incident -> !incident.isOpen()).ifPresent(closed -> {
            Incident reopened = closed.reopened(turn.now);
            turn.put(reopened.withOverrides(yielding(closed.overrides(), turn.policy))
                    .supplemented(turn.now, reopened.changes().get(0).text(), null));
            turn.callsOf(closed).forEach(turn::review);
        });
    }
}

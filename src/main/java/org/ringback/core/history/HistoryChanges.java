package org.ringback.core.history;

import static java.util.Objects.requireNonNullElseGet;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Pace;
import org.ringback.core.turn.Turn;

/** R3: carries each change of history to every call in hand. One of these lasts for a turn. */
public final class HistoryChanges {

    private final Turn turn;
    private final Map<IncidentId, Optional<PriorIncident>> spread = new HashMap<>();

    public HistoryChanges(Turn turn) {
        this.turn = turn;
    }

    /**
     * Looks at what the turn has changed, and not at how, so no rule has to remember to. Says whether there was news.
     */
    public boolean spread() {
        boolean news = false;
        for (Incident incident : turn.changed().incidents()) {
            Optional<PriorIncident> now = asHistory(turn, incident);
            Optional<PriorIncident> was = requireNonNullElseGet(
                    spread.put(incident.id(), now),
                    () -> asHistory(turn, turn.state.records.incidents.get(incident.id())));
            if (!now.equals(was)) {
                news = true;
                PriorIncident record = incident.asPrior();
                IncidentHistory.refreshEach(turn, it -> IncidentHistory.isTouchedBy(turn, it, record));
                now.ifPresentOrElse(
                        prior -> current(turn)
                                .sorted(Comparator.comparing(call -> isSuperseded(turn, call)))
                                .forEach(call -> turn.then(() -> match(turn, call.id(), prior))),
                        () -> turn.then(() -> withdraw(turn, incident.id())));
            }
        }
        return news;
    }

    /**
     * The archive's history has changed, in ways that only a new check can tell. A call that could be rung or sounded
     * on an older answer is checked at once. The rest follow a few at a time, so that a flood's calls delay no pop.
     */
    static void checkAllAgain(Turn turn) {
        Set<CallId> dialling =
                turn.state.dialling.values().stream().map(Callback::callId).collect(Collectors.toSet());
        IncidentHistory.refreshEach(turn, any -> true);
        Pace pace = new Pace(turn);
        for (Call call : current(turn).toList()) {
            boolean urgent = call.isLive() || call.history().isAwaited() || dialling.contains(call.id());
            Event check = new HistoryEvent.CheckDue(call.id());
            if (urgent || !pace.putsOff(call.id(), check)) {
                turn.wake(turn.now, call.id().value(), check);
            }
        }
    }

    /** C3: a domestic incident reaches a call at one of its places without waiting for the database. */
    private static void match(Turn turn, CallId id, PriorIncident prior) {
        Optional<Ground> known = successorsGround(turn, id, prior);
        if (known.filter(Ground::own).isPresent()) {
            return;
        }
        HistoryScope scope = HistoryScope.of(turn.policy, turn.now);
        Call call = turn.call(id);
        History history = call.history();
        Found found = new Found(List.of(prior), history.pastAddresses(), 0)
                .on(MapInForce.of(turn))
                .without(call.incidentId());
        List<Match> matches = Matching.of(history.query(), found, scope).stream()
                .filter(it -> it.holds() && !history.matches().contains(it))
                .toList();
        // I6: the phone is known to be at risk, but only a call from that place can tell its incident so.
        if (known.isPresent() && (matches.isEmpty() || caseKnows(turn, call, prior))) {
            return;
        }
        PhoneRisk phone = call.phoneRisk().matching(found, scope);

        if (!matches.isEmpty() || !phone.equals(call.phoneRisk())) {
            turn.put(call.withHistory(history.withMatches(
                    Stream.concat(matches.stream(), history.matches().stream()).toList())));
            turn.put(turn.call(id).withPhoneRisk(phone));
            HistoryRules.refresh(turn, id);
            turn.review(id);
        } else if (history.isAwaited() && history.failedAt() == null) {
            // That check was asked before this change, and may bring places that the call does not have yet.
            HistoryRules.refresh(turn, id);
        }
    }

    /** With one, the phone is known to be at risk, and its thousands of like calls need not each be told. */
    private static Optional<Ground> successorsGround(Turn turn, CallId id, PriorIncident prior) {
        return turn.state.successorOf(id).stream()
                .flatMap(it -> groundsFrom(prior, turn.call(it.id())))
                .max(Comparator.comparing(Ground::own));
    }

    private static boolean caseKnows(Turn turn, Call call, PriorIncident prior) {
        return turn.caseOf(call).calls().stream()
                .flatMap(it -> groundsFrom(prior, it))
                .anyMatch(Ground::own);
    }

    private static Stream<Ground> groundsFrom(PriorIncident prior, Call call) {
        return call.risk().grounds().stream()
                .filter(it -> it.isCertain() && it.about().equals(prior.id().value()));
    }

    private static boolean isSuperseded(Turn turn, Call call) {
        return turn.state.successorOf(call.id()).isPresent();
    }

    /** H6: history follows the final code. The grounds that it has given stay (R2). */
    private static void withdraw(Turn turn, IncidentId recoded) {
        current(turn)
                .filter(call -> !isSuperseded(turn, call))
                .filter(call -> call.history().isAwaited()
                        || call.history().allMatches().stream()
                                .anyMatch(it -> it.incidentId().equals(recoded)))
                .toList()
                .forEach(call -> HistoryRules.refresh(turn, call.id()));
    }

    private static Optional<PriorIncident> asHistory(Turn turn, @Nullable Incident incident) {
        return Optional.ofNullable(incident)
                .filter(it -> turn.isDomestic(it) && it.restriction() != Restriction.ERASED)
                .map(Incident::asPrior);
    }

    private static Stream<Call> current(Turn turn) {
        return turn.state.records.calls.keySet().stream().map(turn::call).filter(call -> isCurrent(turn, call));
    }

    /** An old call that was fetched back, only to add a note, is not judged by today's history. */
    public static boolean isCurrent(Turn turn, Call call) {
        return call.ending() == null
                || call.ending().at().plus(turn.policy.history().riskLasts()).isAfter(turn.now)
                || turn.isInProgress(call);
    }
}

package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.ringback.core.call.Call;
import org.ringback.core.call.Lookup;
import org.ringback.core.history.History;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.Match;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Overrides;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;

/** H1: keeps each call's history checked against all that is known of the caller. */
final class HistoryReview {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);

    private HistoryReview() {}

    static void review(Turn turn, Call call) {
        History history = call.history();
        HistoryQuery query = turn.incidentOf(call)
                .map(Incident::overrides)
                .orElse(Overrides.NONE)
                .addTo(HistoryQuery.of(call.caller()));
        boolean retry = history.failedAt() != null
                && turn.watch(call.id()).reached(history.failedAt().plus(RETRY_AFTER));
        if (retry || !query.equals(history.query())) {
            ask(turn, call, query);
        }
        History now = turn.call(call.id()).history();
        // While ALI is awaited, "none by number" is not yet worth a line.
        if (now.checked() && (call.lookup() != Lookup.PENDING || !now.matches().isEmpty())) {
            turn.noteOnce(call.id(), now.describe(turn.policy.timeZone()));
        }
    }

    static void ask(Turn turn, Call call, HistoryQuery query) {
        History history = call.history().asking(query);
        turn.put(call.withHistory(history));
        if (!history.checked()) {
            Policy.Domestic policy = turn.policy.history();
            Instant since = turn.now
                    .atZone(turn.policy.timeZone())
                    .minus(policy.lookBack())
                    .toInstant();
            turn.emit(new Effect.CheckHistory(call.id(), history.check(), query, policy.typeCodes(), since));
        }
    }

    static void checked(Turn turn, Call call, CallEvent.HistoryChecked answer) {
        History history = call.history();
        if (answer.check() == history.check()) {
            List<Match> matches = matches(call, answer.candidates());
            turn.put(call.withHistory(
                    new History(history.query(), history.check(), true, matches, answer.earlierCalls(), null)));
        }
    }

    static void failed(Turn turn, Call call, int check) {
        if (check == call.history().check()) {
            turn.put(call.withHistory(call.history().withFailedAt(turn.now)));
            turn.noteOnce(call.id(), Rule.H1.finds("History could not be checked. Ringback keeps trying."));
        }
    }

    /** C3: a new domestic incident reaches every call that may still be rung, without waiting for the database. */
    static void spread(Turn turn, Incident incident) {
        if (!turn.isDomestic(incident)) {
            return;
        }
        for (CallId id : turn.state.shelf.calls.keySet()) {
            Call call = turn.call(id);
            boolean inPlay = call.isLive()
                    || !call.history().checked()
                    || turn.latestCallbackOf(id)
                            .filter(callback -> !callback.isFinished())
                            .isPresent();
            List<Match> found = inPlay ? matches(call, List.of(incident.asPrior())) : List.of();
            if (!call.history().matches().containsAll(found)) {
                List<Match> all = Stream.concat(call.history().matches().stream(), found.stream())
                        .distinct()
                        .toList();
                // A check that is under way was asked before this incident existed.
                ask(
                        turn,
                        call.withHistory(call.history().withMatches(all)),
                        call.history().query());
                CallReview.review(turn, id);
            }
        }
    }

    private static List<Match> matches(Call call, List<PriorIncident> candidates) {
        return call.history()
                .query()
                .matches(candidates.stream()
                        .filter(prior -> !prior.id().equals(call.incidentId()))
                        .toList());
    }
}

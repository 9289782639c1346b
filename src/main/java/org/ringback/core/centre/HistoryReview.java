package org.ringback.core.centre;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ringback.core.call.Call;
import org.ringback.core.call.Lookup;
import org.ringback.core.history.Found;
import org.ringback.core.history.History;
import org.ringback.core.history.HistoryQuery;
import org.ringback.core.history.Match;
import org.ringback.core.history.Matching;
import org.ringback.core.history.Point;
import org.ringback.core.history.PriorIncident;
import org.ringback.core.history.Reach;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.Incident;
import org.ringback.core.incident.Overrides;
import org.ringback.core.policy.Rule;

/** H1 to H3: keeps each call's history checked against all that is known of the caller. */
final class HistoryReview {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(2);
    /** A caller who flees is still checked where the call began. */
    private static final int FIRST_POSITIONS = 4;

    private HistoryReview() {}

    static void review(Turn turn, Call call) {
        History history = call.history();
        HistoryQuery query = turn.incidentOf(call)
                .map(Incident::overrides)
                .orElse(Overrides.NONE)
                .addTo(Overrides.of(call.interview(), turn.policy).addTo(keys(call)));
        boolean retry = history.failedAt() != null
                && turn.watch(call.id()).reached(history.failedAt().plus(RETRY_AFTER));
        if (retry || !query.equals(history.query())) {
            ask(turn, call, query);
        }
        History now = turn.call(call.id()).history();
        // While ALI is awaited, "none by number" is not yet worth a line.
        if (now.checked() && (call.lookup() != Lookup.PENDING || now.status() == History.Status.FOUND)) {
            turn.noteOnce(call.id(), now.describe(turn.policy.timeZone()));
        }
    }

    /** What the network knows the caller by. */
    static HistoryQuery keys(Call call) {
        List<Point> first = call.bids().trail().stream()
                .flatMap(entry -> Stream.ofNullable(entry.caller()))
                .flatMap(caller -> caller.ownPosition().stream())
                .map(Point::of)
                .distinct()
                .limit(FIRST_POSITIONS)
                .toList();
        return HistoryQuery.NOTHING.at(first).and(HistoryQuery.of(call.caller()));
    }

    static void ask(Turn turn, Call call, HistoryQuery query) {
        History history = call.history().asking(query);
        turn.put(call.withHistory(history));
        if (!history.checked()) {
            turn.emit(new Effect.CheckHistory(call.id(), history.check(), query, Reach.of(turn.policy, turn.now)));
        }
    }

    static void checked(Turn turn, Call call, CallEvent.HistoryChecked answer) {
        if (answer.check() == call.history().check()) {
            turn.put(call.withHistory(call.history()
                    .answered(answer.found().without(call.incidentId()), Reach.of(turn.policy, turn.now))));
        }
    }

    static void failed(Turn turn, Call call, int check) {
        if (check == call.history().check()) {
            turn.put(call.withHistory(call.history().failed(turn.now)));
            turn.noteOnce(call.id(), Rule.H1.finds("History could not be checked. Ringback keeps trying."));
        }
    }

    /** C3: a new domestic incident reaches every call that may still be rung, without waiting for the database. */
    static void spread(Turn turn, Incident incident) {
        if (!turn.isDomestic(incident)) {
            // H6: it may have been domestic until now.
            recheck(
                    turn,
                    call -> call.history().allMatches().stream()
                            .anyMatch(match -> match.incidentId().equals(incident.id())));
            return;
        }
        List<PriorIncident> news = List.of(incident.asPrior());
        Reach reach = Reach.of(turn.policy, turn.now);
        for (Call call : inPlay(turn)) {
            History history = turn.call(call.id()).history();
            List<Match> found = Matching.of(
                            history.query(),
                            new Found(news, history.pastAddresses(), 0).without(call.incidentId()),
                            reach)
                    .stream()
                    .filter(Match::holds)
                    .toList();
            if (!history.matches().containsAll(found)) {
                List<Match> all = Stream.concat(found.stream(), history.matches().stream())
                        .distinct()
                        .toList();
                // A check that is under way was asked before this incident existed.
                ask(turn, turn.call(call.id()).withHistory(history.withMatches(all)), history.query());
                CallReview.review(turn, call.id());
            }
        }
    }

    static void recheck(Turn turn, Predicate<Call> affected) {
        for (CallId id : inPlay(turn).stream().filter(affected).map(Call::id).toList()) {
            ask(turn, turn.call(id), turn.call(id).history().query());
            CallReview.review(turn, id);
        }
    }

    private static List<Call> inPlay(Turn turn) {
        return turn.state.shelf.calls.keySet().stream()
                .map(turn::call)
                .filter(call -> call.isLive()
                        || !call.history().checked()
                        || turn.latestCallbackOf(call.id())
                                .filter(callback -> !callback.isFinished())
                                .isPresent())
                .toList();
    }
}

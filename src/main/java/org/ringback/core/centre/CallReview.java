package org.ringback.core.centre;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.ringback.core.attention.AlertRules;
import org.ringback.core.attention.PromptRules;
import org.ringback.core.callback.CallbackRules;
import org.ringback.core.cards.CardRules;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.history.IncidentHistory;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentRules;
import org.ringback.core.incident.PlaceRules;
import org.ringback.core.incident.RepeatCalls;
import org.ringback.core.location.DataGrants;
import org.ringback.core.location.IncomingTransfers;
import org.ringback.core.location.LocationRules;
import org.ringback.core.map.MapRules;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.text.TextBack;
import org.ringback.core.text.TextRules;
import org.ringback.core.tty.TtyRules;
import org.ringback.core.turn.Turn;

/**
 * Runs the subjects' rules over a call, to bring it and its case into line with the facts. A second run changes
 * nothing.
 */
final class CallReview {
    /** The one order in which the rules run. Each sees what those before it have decided. */
    private static final List<BiConsumer<Turn, Call>> ORDER = List.of(
            TextRules::review,
            LocationRules::review,
            MapRules::review,
            HistoryRules::review,
            RiskRules::review,
            OutcomeReview::review,
            IncomingTransfers::review,
            DataGrants::review,
            TtyRules::review,
            IncidentRules::assign,
            PlaceRules::review,
            CallbackRules::review,
            TextBack::review,
            (turn, call) -> IncidentRules.review(turn, call, () -> CallbackRules.account(turn, call)),
            CallbackRules::prioritise,
            CardRules::review,
            AlertRules::review,
            PromptRules::review);

    /** I11: the same for an incident that has no call. */
    private static final List<BiConsumer<Turn, Incident>> WITHOUT_CALL =
            List.of(IncidentHistory::review, IncidentRules::reviewAlone, AlertRules::review);

    private CallReview() {}

    /** Runs a step, with the reviews that it calls for. */
    static void run(Turn turn, Runnable step) {
        turn.run(step, marked -> {
            if (marked.withRelated()) {
                review(turn, marked.call());
            } else {
                reviewAlone(turn, marked.call());
            }
        });
        for (Optional<IncidentId> next = turn.nextIncidentToReview();
                next.isPresent();
                next = turn.nextIncidentToReview()) {
            IncidentId id = next.get();
            WITHOUT_CALL.forEach(rules -> rules.accept(turn, turn.incident(id)));
        }
    }

    /** A call bears on the callbacks of its phone's other calls, and of its incident's. */
    private static void review(Turn turn, CallId id) {
        List<CallId> earlier = related(turn, turn.state.records.calls.getOrDefault(id, turn.call(id)))
                .map(Call::id)
                .toList();
        reviewAlone(turn, id);
        List<CallId> others = Stream.concat(
                        earlier.stream(), related(turn, turn.call(id)).map(Call::id))
                .distinct()
                .filter(other -> !other.equals(id))
                .toList();
        others.stream()
                .filter(other -> mayNeedACallback(turn, turn.call(other)))
                .forEach(other -> reviewAlone(turn, other));
        Stream.concat(Stream.of(id), others.stream())
                .filter(other -> hasLostItsCase(turn, turn.call(other)))
                .forEach(other -> reviewAlone(turn, other));
    }

    private static Stream<Call> related(Turn turn, Call call) {
        return Stream.concat(turn.otherCallsFrom(call), turn.caseOf(call).calls().stream());
    }

    /** Or still awaits the incident that it will join. */
    private static boolean mayNeedACallback(Turn turn, Call call) {
        return turn.latestCallbackOf(call.id())
                        .filter(it -> !it.isFinished()
                                || (it.state() == Callback.State.DONE
                                        && turn.caseOf(call).hasEvidence()))
                        .isPresent()
                || (call.isIncomplete() && (call.disposition() != null || call.incidentId() == null));
    }

    /** The callback that it shared will not go out, or the call that it joined is another phone's. */
    private static boolean hasLostItsCase(Turn turn, Call call) {
        return Optional.ofNullable(call.link().sharedCallback())
                        .flatMap(turn::find)
                        .filter(it -> it.isVoid() || !Objects.equals(it.incidentId(), call.incidentId()))
                        .isPresent()
                || RepeatCalls.isAnothers(turn, call);
    }

    private static void reviewAlone(Turn turn, CallId id) {
        Optional<String> before = typeCode(turn, id);
        ORDER.forEach(rules -> rules.accept(turn, turn.call(id)));
        if (!before.equals(typeCode(turn, id))) {
            // The incident that it has just joined or opened may be a domestic one, or bring a place.
            turn.wake(id, turn.now);
        }
    }

    private static Optional<String> typeCode(Turn turn, CallId id) {
        return turn.incidentOf(turn.call(id)).map(it -> it.response().typeCode());
    }
}

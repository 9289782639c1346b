package org.ringback.core.centre;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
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
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.scene.Bystanders;
import org.ringback.core.scene.SceneRules;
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
            SceneRules::review,
            CallReview::assign,
            PlaceRules::review,
            CallbackRules::review,
            TextBack::review,
            (turn, call) -> IncidentRules.review(turn, call, () -> CallbackRules.account(turn, call)),
            CallbackRules::prioritise,
            Bystanders::reportCallback,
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

    private static void assign(Turn turn, Call call) {
        if (!SceneRules.mayYetJoin(turn, call)) {
            IncidentRules.assign(turn, call);
        }
    }

    /** A call bears on the callbacks of its phone's other calls, and of its incident's. */
    private static void review(Turn turn, CallId id) {
        Set<CallId> others = new LinkedHashSet<>();
        addRelated(turn, turn.state.records.calls.getOrDefault(id, turn.call(id)), others);
        reviewAlone(turn, id);
        addRelated(turn, turn.call(id), others);
        others.remove(id);
        for (CallId other : others) {
            if (mayNeedACallback(turn, turn.call(other))) {
                reviewAlone(turn, other);
            }
        }
        reviewIfItHasLostItsCase(turn, id);
        others.forEach(other -> reviewIfItHasLostItsCase(turn, other));
    }

    private static void addRelated(Turn turn, Call call, Set<CallId> related) {
        turn.otherCallsFrom(call).forEach(other -> related.add(other.id()));
        for (Call other : turn.caseOf(call).calls()) {
            related.add(other.id());
        }
    }

    private static void reviewIfItHasLostItsCase(Turn turn, CallId id) {
        if (hasLostItsCase(turn, turn.call(id))) {
            reviewAlone(turn, id);
        }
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
        turn.noteReviewed(id);
        if (!before.equals(typeCode(turn, id)) && !(before.isEmpty() && hasOpenedAPlainIncident(turn, turn.call(id)))) {
            // The incident that it has just joined or opened may be a domestic one, or bring a place.
            turn.wake(id, turn.now);
        }
    }

    private static boolean hasOpenedAPlainIncident(Turn turn, Call call) {
        return turn.incidentOf(call)
                .filter(it -> it.isOpenedBy(call.id()) && it.overrides().equals(Overrides.NONE) && !turn.isDomestic(it))
                .isPresent();
    }

    private static Optional<String> typeCode(Turn turn, CallId id) {
        return turn.incidentOf(turn.call(id)).map(it -> it.response().typeCode());
    }
}

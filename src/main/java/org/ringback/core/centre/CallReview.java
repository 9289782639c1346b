package org.ringback.core.centre;

import org.ringback.core.policy.Code;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.core.attention.AlertRules;
import org.ringback.core.attention.PromptRules;
import org.ringback.core.callback.CallbackNeed;
import org.ringback.core.callback.CallbackRules;
import org.ringback.core.cards.CardRules;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.id.CallId;
import org.ringback.core.incident.IncidentRules;
import org.ringback.core.incident.RepeatCalls;
import org.ringback.core.location.LocationRules;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.outcome.OutcomeRules;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.text.TtyRules;
import org.ringback.core.turn.Turn;

/** Brings one call, its incident and its callback into line with the facts. A second run changes nothing. */
public final class CallReview {
    private CallReview() {}

    /** A call bears on the callbacks of its phone's other calls, and of its incident's. */
    public static void review(Turn turn, CallId id) {
        List<CallId> earlier = related(turn, turn.state.shelf.calls.getOrDefault(id, turn.call(id)))
                .map(Call::id)
                .toList();
        reviewAlone(turn, id);
        List<CallId> others = Stream.concat(
                        earlier.stream(), related(turn, turn.call(id)).map(Call::id))
                .distinct()
                .filter(other -> !other.equals(id))
                .toList();
        others.stream()
                .filter(other -> steersACallback(turn, turn.call(other)))
                .forEach(other -> reviewAlone(turn, other));
        Stream.concat(Stream.of(id), others.stream())
                .filter(other -> isLeftBehind(turn, turn.call(other)))
                .forEach(other -> reviewAlone(turn, other));
    }

    private static Stream<Call> related(Turn turn, Call call) {
        return Stream.concat(turn.otherCallsFrom(call), turn.callsWith(call).stream());
    }

    /** Or still awaits the incident that it will join. */
    private static boolean steersACallback(Turn turn, Call call) {
        return turn.latestCallbackOf(call.id())
                        .filter(it -> !it.isFinished()
                                || (it.state() == Callback.State.DONE && CallbackNeed.hasEvidence(turn, call)))
                        .isPresent()
                || (call.isIncomplete() && (call.disposition() != null || call.incidentId() == null));
    }

    /** The callback that it shared will not go out, or the call that it joined is another phone's. */
    private static boolean isLeftBehind(Turn turn, Call call) {
        return Optional.ofNullable(call.sharedCallback())
                        .flatMap(turn::find)
                        .filter(it -> it.isVoid() || !Objects.equals(it.incidentId(), call.incidentId()))
                        .isPresent()
                || RepeatCalls.isAnothers(turn, call);
    }

    public static void reviewAlone(Turn turn, CallId id) {
        Optional<String> before =
                turn.incidentOf(turn.call(id)).map(it -> it.response().typeCode());
        LocationRules.review(turn, turn.call(id));
        HistoryRules.review(turn, turn.call(id));
        RiskRules.review(turn, id);
        if (OutcomeRules.mustAssumeContact(turn.call(id), turn.watch(id), turn.policy.outcomes())) {
            assumeContact(turn, turn.call(id));
        }
        judge(turn, turn.call(id));
        TtyRules.review(turn, turn.call(id));
        IncidentRules.assign(turn, id);
        CallbackRules.review(turn, turn.call(id));
        IncidentRules.review(turn, turn.call(id));
        if (!Objects.equals(
                before, turn.incidentOf(turn.call(id)).map(it -> it.response().typeCode()))) {
            // The incident that it has just joined or opened may be a domestic one, or bring a place.
            turn.wake(id, turn.now);
        }
        CardRules.review(turn, turn.call(id));
        AlertRules.review(turn, turn.call(id));
        PromptRules.review(turn, turn.call(id));
    }

    public static void assumeContact(Turn turn, Call call) {
        Policy.Outcomes policy = turn.policy.outcomes();
        if (call.hearing() != null) {
            turn.put(call.withHearing(call.hearing().withContact(Hearing.Contact.ASSUMED)));
            turn.note(
                    call.id(),
                    Code.CONTACT_ASSUMED.of(Words.seconds(policy.assumeContactAfter())));
        }
    }

    private static void judge(Turn turn, Call call) {
        Verdict verdict = OutcomeRules.judge(call, turn.state.replaying, turn.watch(call.id()), turn.policy.outcomes())
                .orElse(null);
        if (verdict == null ? call.verdict() != null : !verdict.repeats(call.verdict())) {
            turn.put(call.withVerdict(verdict));
            turn.note(
                    call.id(),
                    verdict == null
                            ? Code.NO_LONGER_OPEN_LINE.of()
                            : verdict.finding());
        }
    }
}

package org.ringback.core.centre;

import java.util.Objects;
import org.ringback.core.call.Call;
import org.ringback.core.call.Hearing;
import org.ringback.core.call.OutcomeRules;
import org.ringback.core.call.Verdict;
import org.ringback.core.id.CallId;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;

/** Brings one call, its incident and its callback into line with the facts. A second run changes nothing. */
final class CallReview {
    private CallReview() {}

    static void review(Turn turn, CallId id) {
        LocationReview.review(turn, turn.call(id));
        HistoryReview.review(turn, turn.call(id));
        assumeContact(turn, turn.call(id));
        judge(turn, turn.call(id));
        TtyReview.review(turn, turn.call(id));
        IncidentReview.assign(turn, turn.call(id));
        CallbackReview.review(turn, turn.call(id));
        IncidentReview.review(turn, turn.call(id));
        PromptReview.review(turn, turn.call(id));
    }

    private static void assumeContact(Turn turn, Call call) {
        Policy.Outcomes policy = turn.policy.outcomes();
        if (call.hearing() != null && OutcomeRules.mustAssumeContact(call, turn.watch(call.id()), policy)) {
            turn.put(call.withHearing(call.hearing().withContact(Hearing.Contact.ASSUMED)));
            turn.note(
                    call.id(),
                    Rule.O1.finds("Contact is assumed: no audio tap could be attached in "
                            + Words.seconds(policy.assumeContactAfter()) + "."));
        }
    }

    private static void judge(Turn turn, Call call) {
        Verdict verdict = OutcomeRules.judge(
                        call, Risk.isAtRisk(turn, call), turn.watch(call.id()), turn.policy.outcomes())
                .orElse(null);
        if (!Objects.equals(verdict, call.verdict())) {
            turn.put(call.withVerdict(verdict));
            turn.note(
                    call.id(),
                    verdict == null
                            ? Rule.O2.finds("No longer an open line: there has been contact.")
                            : verdict.finding());
        }
    }
}

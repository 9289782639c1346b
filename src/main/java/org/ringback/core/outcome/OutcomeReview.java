package org.ringback.core.outcome;

import java.util.Objects;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Turn;

/** Keeps a call's verdict in line with what is known of it. */
public final class OutcomeReview {
    private OutcomeReview() {}

    public static void review(Turn turn, Call call) {
        if (OutcomeRules.mustAssumeContact(call, turn.watch(call.id()), turn.policy.outcomes())) {
            assumeContact(turn, call);
        }
        judge(turn, turn.call(call.id()));
    }

    public static void assumeContact(Turn turn, Call call) {
        turn.put(call.withConversation(it -> it.hearing(heard -> heard.withContact(Hearing.Contact.ASSUMED))));
        turn.note(
                call.id(),
                Code.CONTACT_ASSUMED.of(Words.seconds(turn.policy.outcomes().assumeContactAfter())));
    }

    /** O9. No later fact can tell more of such a call, so this verdict stands. */
    public static void refused(Turn turn, Call call, String why) {
        Verdict verdict = new Verdict(Outcome.HANG_UP, Code.REFUSED.of(why), false);
        turn.put(call.withJudgement(judgement -> judgement.withVerdict(verdict)));
        turn.note(call.id(), verdict.finding());
    }

    /** Only a test call can be settled so. Its verdict stands, as a refused call's does. */
    public static void testAnswered(Turn turn, Call call) {
        if (call.isTest() && call.answer() == null) {
            Verdict verdict = new Verdict(Outcome.COMPLETED, Code.TEST_ANSWERED.of(), false);
            turn.put(call.withJudgement(judgement -> judgement.withVerdict(verdict)));
            turn.noteOnce(call.id(), verdict.finding());
        }
    }

    private static void judge(Turn turn, Call call) {
        Verdict verdict = OutcomeRules.judge(call, turn.state.replaying, turn.watch(call.id()), turn.policy)
                .orElse(null);
        if (!Objects.equals(verdict, call.verdict())) {
            turn.put(call.withJudgement(judgement -> judgement.withVerdict(verdict)));
            Code withdrawn = call.is(Outcome.INTERRUPTED) ? Code.TEXTER_BACK : Code.NO_LONGER_OPEN_LINE;
            turn.note(call.id(), verdict == null ? withdrawn.of() : verdict.finding());
        }
    }
}

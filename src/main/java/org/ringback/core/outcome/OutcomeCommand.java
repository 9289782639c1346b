package org.ringback.core.outcome;

import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.text.transcript.Writing;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What a call taker says of a call. */
public sealed interface OutcomeCommand extends Command.OnCall {

    record SetOutcome(String by, CallId call, Outcome outcome) implements OutcomeCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(
                    !call.isLive() || (call.isConnected() && outcome == Outcome.OPEN_LINE) || call.verdict() != null,
                    "While a call is up, it can only be declared an open line, and only once it is answered.");
            Verdict verdict = Verdict.byPerson(outcome);
            if (!verdict.equals(call.verdict())) {
                turn.put(call.withJudgement(it -> it.withVerdict(verdict)));
                turn.note(call.id(), verdict.finding(), by);
            }
        }
    }

    record MarkCall(String by, CallId call, Mark mark) implements OutcomeCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(call.isLive() || mark != Mark.FINISHED, "The call has ended. Set its outcome instead.");
            if (!call.has(mark)) {
                turn.put((mark == Mark.FINISHED ? Writing.settled(call) : call).marked(mark));
                turn.note(call.id(), mark.finding(), by);
            }
        }
    }

    /** O5. */
    record Dispose(String by, CallId call, Disposition disposition) implements OutcomeCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            if (call.disposition() == disposition) {
                return;
            }
            Refusal.unless(
                    call.answer() != null || !disposition.settlesNeed(),
                    "Nobody answered this call, so nobody can say that it was " + disposition.words() + ".");
            Refusal.unless(
                    disposition != Disposition.MISDIAL || call.hadContact(),
                    "A misdial is a caller who stayed and said so. No contact was made on this call.");
            boolean signOfNeed = call.hasEvidence() || !call.warnings().isEmpty();
            Refusal.unless(
                    !signOfNeed || (disposition != Disposition.MISDIAL && disposition != Disposition.UNINTENTIONAL),
                    "There is a sign of need on this call, so it cannot be " + disposition.words() + ".");
            turn.put((disposition.settlesNeed() ? Writing.settled(call) : call)
                    .withJudgement(it -> it.withDisposition(disposition)));
            turn.tell(call.id(), disposition.finding(), by);
        }
    }

    /** T5. */
    record ExplainRelease(String by, CallId call, String reason) implements OutcomeCommand {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(call.judgement().owesReleaseReason(), "No reason is owed for the release of this line.");
            turn.put(call.withJudgement(it -> it.withOwesReleaseReason(false)));
            turn.tell(call.id(), Code.RELEASE_EXPLAINED.of(Words.sentence(reason)), by);
        }
    }
}

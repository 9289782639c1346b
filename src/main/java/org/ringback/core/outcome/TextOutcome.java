package org.ringback.core.outcome;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;
import org.ringback.core.policy.Words;

/** X3: how a text conversation went. */
final class TextOutcome {
    private TextOutcome() {}

    /** Nothing, while it is open and in order. */
    static Optional<Verdict> judge(Call call, Watch watch, Policy policy) {
        Ending ending = call.ending();
        Duration patience = policy.texts().silentAfter();
        boolean stoppedReplying = silentSince(call)
                .map(since -> since.plus(patience))
                .filter(due ->
                        ending == null ? watch.reached(due) : !ending.at().isBefore(due))
                .isPresent();
        if (ending != null && call.texts().heardAt() == null) {
            return verdict(Outcome.HANG_UP, Code.TEXT_EMPTY.of(ending.describe()));
        }
        if (stoppedReplying) {
            return verdict(Outcome.INTERRUPTED, Code.TEXTER_SILENT.of(Words.seconds(patience)));
        }
        if (ending == null) {
            return Optional.empty();
        }
        return isFinished(call, ending)
                ? verdict(Outcome.COMPLETED, Code.TEXT_COMPLETED.of(ending.describe()))
                : verdict(Outcome.INTERRUPTED, Code.TEXT_UNFINISHED.of(ending.describe()));
    }

    /** Once the need is recorded, a texter who had the last word owes no other. */
    private static Optional<Instant> silentSince(Call call) {
        Texts texts = call.texts();
        if (call.has(Mark.FINISHED) || isDisposed(call)) {
            return Optional.empty();
        }
        if (texts.askedAt() != null || call.judgement().needKnown()) {
            return Optional.ofNullable(texts.askedAt());
        }
        return Optional.of(Objects.requireNonNullElse(texts.heardAt(), call.arrivedAt()));
    }

    /** As in O3, a caller at risk may have been stopped, and a card that is half answered is no record of the need. */
    private static boolean isFinished(Call call, Ending ending) {
        boolean wroteSinceSettled =
                call.texts().unansweredSince() != null && (call.has(Mark.FINISHED) || isDisposed(call));
        if (wroteSinceSettled && ending.by() != Ending.Side.CENTRE) {
            return false;
        }
        if (call.has(Mark.FINISHED)) {
            return true;
        }
        boolean recorded = call.judgement().needKnown() || isDisposed(call);
        return !ending.abnormal()
                && (ending.by() == Ending.Side.CENTRE
                        ? recorded
                                || (call.incidentId() != null
                                        && !call.interview().replies().isEmpty())
                        : recorded && !call.risk().duringCall());
    }

    private static boolean isDisposed(Call call) {
        return call.disposition() != null && call.disposition().settlesNeed() && !call.hasEvidence();
    }

    private static Optional<Verdict> verdict(Outcome outcome, Finding finding) {
        return Optional.of(new Verdict(outcome, finding, false));
    }
}

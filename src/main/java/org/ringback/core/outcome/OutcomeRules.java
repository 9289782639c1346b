package org.ringback.core.outcome;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Watch;
import org.ringback.core.policy.Words;

/** O1 to O4, O6 to O8, and O10. The verdict follows from the facts so far, so late facts simply give a new one. */
public final class OutcomeRules {
    private OutcomeRules() {}

    /**
     * Nothing, while the call is up and in order.
     *
     * @param replayed it is from a log, which has neither the audio nor the call takers' notes that O10 goes by
     */
    static Optional<Verdict> judge(Call call, boolean replayed, Watch watch, Policy whole) {
        Policy.Outcomes policy = whole.outcomes();
        Verdict standing = call.verdict();
        if (call.isTransferred() && (standing == null || !standing.byPerson())) {
            return call.isLive() ? Optional.ofNullable(standing) : verdict(Outcome.COMPLETED, Code.TRANSFERRED.of());
        }
        // A caller who can only press keys still needs the line kept open.
        boolean wordless = call.hearing() != null && call.hearing().contact().compareTo(Hearing.Contact.SPEECH) < 0;
        if (standing != null && (standing.byPerson() || (call.is(Outcome.OPEN_LINE) && wordless))) {
            return Optional.of(standing);
        }
        if (standing != null && (standing.finding().rule() == Rule.O9 || isSelfAnswered(call))) {
            return Optional.of(standing);
        }
        Ending ending = call.ending();
        if (call.isText() && (ending != null || !isSilent(call, watch, policy))) {
            return TextOutcome.judge(call, watch, whole);
        }
        if (ending == null) {
            return isSilent(call, watch, policy)
                    ? verdict(Outcome.OPEN_LINE, Code.OPEN_LINE.of(Words.seconds(policy.openLineAfter())))
                    : Optional.empty();
        }
        Answer answer = call.answer();
        // An ending that nobody saw has no known time, and the call may have been answered meanwhile.
        boolean seen = ending.by() != Ending.Side.UNKNOWN;
        if (answer == null && !seen) {
            return verdict(Outcome.HANG_UP, Code.HANG_UP_UNSEEN.of(ending.describe()));
        }
        if (answer == null) {
            return verdict(
                    Outcome.HANG_UP,
                    Code.HANG_UP_UNANSWERED.of(Words.seconds(between(call.arrivedAt(), ending)), ending.describe()));
        }
        String course = ending.describe()
                + (seen ? " " + Words.seconds(between(answer.at(), ending)) + " after the answer" : "");
        if (call.conversation().hearing().map(Hearing::hold).isPresent()) {
            return verdict(Outcome.INTERRUPTED, Code.LEFT_ON_HOLD.of(course));
        }
        if (!call.hadContact()) {
            return verdict(Outcome.HANG_UP, Code.HANG_UP_NO_CONTACT.of(course));
        }
        Duration talk = between(answer.at(), ending)
                .minus(call.conversation().hearing().map(Hearing::heldFor).orElse(Duration.ZERO));
        if (ending.by() == Ending.Side.CENTRE
                && ending.abnormal()
                && !call.has(Mark.FINISHED)
                && !call.is(Outcome.COMPLETED)) {
            return verdict(Outcome.INTERRUPTED, Code.POSITION_FAILED.of());
        }
        // One that an earlier release judged completed is not opened again by a later look at it.
        if (!replayed && !call.is(Outcome.COMPLETED) && wasUnheard(call, talk, policy)) {
            return verdict(Outcome.INTERRUPTED, Code.UNHEARD.of(course));
        }
        return isInterrupted(call, talk, ending, policy)
                ? verdict(Outcome.INTERRUPTED, Code.INTERRUPTED.of(course))
                : verdict(Outcome.COMPLETED, Code.COMPLETED.of(course));
    }

    private static boolean isSelfAnswered(Call call) {
        return call.isTest() && call.answer() == null && call.is(Outcome.COMPLETED);
    }

    /** O4: only the call taker knows whether such a caller had finished. */
    public static boolean mayHaveBeenCutOff(Call call) {
        return call.verdict() != null
                && call.is(Outcome.COMPLETED)
                && !call.verdict().byPerson()
                && !isSelfAnswered(call)
                && call.ending() != null
                && call.ending().by() != Ending.Side.CENTRE
                && !call.isHandedOver()
                && !call.judgement().needKnown()
                && call.disposition() == null
                && call.line().isEmergency()
                && !call.has(Mark.FINISHED);
    }

    /** An open line that loses its tap is still an open line: nothing is assumed of it. */
    static boolean mustAssumeContact(Call call, Watch watch, Policy.Outcomes policy) {
        Hearing hearing = call.hearing();
        return call.isLive()
                && hearing != null
                && hearing.deafSince() != null
                && !call.hadContact()
                && !call.is(Outcome.OPEN_LINE)
                && watch.reached(hearing.deafSince().plus(policy.assumeContactAfter()));
    }

    /** A call that is learnt of only from the call log had no tap either. */
    public static boolean wasNeverListenedTo(Call call, Policy.Outcomes policy) {
        return call.hearing() != null
                && !call.hearing().tapped()
                && !call.hadContact()
                && !call.is(Outcome.OPEN_LINE)
                && call.answer() != null
                && call.ending() != null
                && call.ending().by() != Ending.Side.UNKNOWN
                && between(call.answer().at(), call.ending()).compareTo(policy.assumeContactAfter()) >= 0;
    }

    private static boolean isSilent(Call call, Watch watch, Policy.Outcomes policy) {
        Hearing hearing = call.hearing();
        return hearing != null
                && hearing.hold() == null
                && !call.hadContact()
                && watch.reached(hearing.since().plus(policy.openLineAfter()));
    }

    /** O10: the call taker may have answered dead air, so assumed contact settles nothing. */
    private static boolean wasUnheard(Call call, Duration talk, Policy.Outcomes policy) {
        boolean recorded = call.judgement().needKnown()
                || call.has(Mark.FINISHED)
                || (call.disposition() != null && call.disposition().settlesNeed())
                || !call.interview().replies().isEmpty();
        Hearing hearing = call.hearing();
        // A key reaches Ringback without a tap.
        return hearing != null
                && (hearing.contact() == Hearing.Contact.ASSUMED
                        || (hearing.contact() == Hearing.Contact.KEY && !hearing.tapped()))
                && talk.compareTo(policy.interruptedUnder()) < 0
                && !recorded;
    }

    /** An unknown side counts as the caller's: a needless callback costs less than a missed one. */
    private static boolean isInterrupted(Call call, Duration talk, Ending ending, Policy.Outcomes policy) {
        // A4: a caller who was waiting for a third party had not finished, whoever ended it.
        if (call.conversation()
                .latestOwnThirdParty()
                .filter(ThirdPartyLeg::cutShort)
                .isPresent()) {
            return true;
        }
        // A call taker who leaves before the interpreter has still ended the call.
        if (call.has(Mark.FINISHED) || call.isHandedOver() || ending.by() == Ending.Side.CENTRE) {
            return false;
        }
        boolean needKnown = call.judgement().needKnown()
                || (call.disposition() != null && call.disposition().settlesNeed() && !call.hasEvidence());
        return call.risk().duringCall()
                || (!needKnown && (ending.abnormal() || talk.compareTo(policy.interruptedUnder()) < 0));
    }

    private static Duration between(Instant start, Ending ending) {
        return ending.at().isBefore(start) ? Duration.ZERO : Duration.between(start, ending.at());
    }

    private static Optional<Verdict> verdict(Outcome outcome, Finding finding) {
        return Optional.of(new Verdict(outcome, finding, false));
    }
}

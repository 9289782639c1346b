package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Invite;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.SourceRules;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.history.History;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;

/**
 * One call, from its arrival at the switch.
 *
 * @param ticket null unless it came through the front door
 * @param taker who was signed in at the position that answered
 * @param told what its incident was last told of it, so that only news is added
 * @param parted it joined an incident, and proved to be another caller's (I7)
 * @param sharedCallback another call's callback, which answers this call too (C5)
 * @param needKnown a call taker opened an incident while the caller was on the line
 * @param owesReleaseReason an open line was released early, and nobody has yet said why (T5)
 */
@RecordBuilder
public record Call(
        CallId id,
        Instant arrivedAt,
        LineKind line,
        @Nullable TtyTest ttyTest,
        @Nullable PhoneNumber ani,
        LineInfo lineInfo,
        @Nullable DialogKey dialogKey,
        @Nullable Invite invite,
        Bids bids,
        @Nullable RecordReport report,
        Lookup lookup,
        Caller caller,
        History history,
        Risk risk,
        Interview interview,
        @Nullable Answer answer,
        @Nullable String taker,
        @Nullable Hearing hearing,
        @Nullable Ending ending,
        @Nullable Verdict verdict,
        @Nullable Disposition disposition,
        Set<Mark> marks,
        boolean needKnown,
        boolean owesReleaseReason,
        Tty tty,
        String keys,
        @Nullable IncidentId incidentId,
        List<Finding> told,
        boolean parted,
        @Nullable CallbackId sharedCallback,
        List<ThirdPartyLeg> thirdParties,
        List<Alert> alerts,
        List<Prompt> prompts,
        List<Decision> timeline)
        implements CallBuilder.With {

    public static Call arriving(CallId id, Instant at, @Nullable PhoneNumber ani, Policy.Numbers policy) {
        return CallBuilder.builder()
                .id(id)
                .arrivedAt(at)
                .line(LineKind.NINE_ONE_ONE)
                .ani(ani)
                .lineInfo(LineInfo.NOTHING)
                .bids(Bids.none(at))
                .lookup(Lookup.PENDING)
                .caller(SourceRules.identify(ani, LineInfo.NOTHING, LocationRecord.NONE, policy))
                .history(History.NOTHING_TO_CHECK)
                .risk(Risk.NONE)
                .interview(Interview.UNBEGUN)
                .marks(Set.of())
                .tty(Tty.UNUSED)
                .keys("")
                .told(List.of())
                .thirdParties(List.of())
                .alerts(List.of())
                .prompts(List.of())
                .timeline(List.of())
                .build();
    }

    public boolean isLive() {
        return ending == null;
    }

    public boolean isWaiting() {
        return isLive() && answer == null;
    }

    public boolean isConnected() {
        return isLive() && answer != null;
    }

    public boolean is(Outcome outcome) {
        return verdict != null && verdict.outcome() == outcome;
    }

    public boolean isTest() {
        return ttyTest != null || (dialogKey != null && dialogKey.test());
    }

    /** Whether it is owed an incident and a callback. On other lines than emergency ones, only a person says so. */
    public boolean isIncomplete() {
        return !isTest()
                && verdict != null
                && verdict.outcome() != Outcome.COMPLETED
                && (line.isEmergency() || verdict.byPerson());
    }

    /** I6: the caller or a call taker has said that there is an emergency. */
    public boolean hasEvidence() {
        return has(Mark.EMERGENCY) || has(Mark.HELP_KEY) || interview.shows(Question.Meaning.URGENT);
    }

    public boolean isAt(PositionId position) {
        return isConnected() && answer != null && position.equals(answer.position()) && !isHandedOver();
    }

    public Optional<ThirdPartyLeg> latestThirdParty() {
        return thirdParties.stream().reduce((older, newer) -> newer);
    }

    /** The call taker has left the caller with a third party. */
    public boolean isHandedOver() {
        return latestThirdParty()
                .filter(it -> it.state() == ThirdPartyLeg.State.HANDED_OVER)
                .isPresent();
    }

    public boolean owesRelay() {
        return thirdParties.stream().anyMatch(ThirdPartyLeg::relayOwed);
    }

    public boolean isAlerting() {
        return alerts.stream().anyMatch(Alert::isActive);
    }

    /** T2: a silent open line that ended with no TTY query sent. */
    public boolean wasNeverQueried() {
        return !isLive() && tty.queryOwed() && !hadContact();
    }

    /** A person has told the incident this in a supplement of their own, so no review need repeat it. */
    public Call having(Finding said) {
        return withTold(Stream.concat(told.stream(), Stream.of(said)).toList());
    }

    public boolean hadContact() {
        return hearing != null && hearing.contact() != Hearing.Contact.NONE;
    }

    /** Every number that it has had, and the desk at which its PBX is rung back. */
    public List<PhoneNumber> phones() {
        return Stream.of(
                        history.query().numbers().stream(),
                        caller.ownNumber().stream(),
                        Stream.ofNullable(caller.desk()))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** The marks that put the caller at risk. */
    public List<Mark> warnings() {
        return Stream.of(Mark.UNSAFE_TO_SPEAK, Mark.SUSPECT_ON_LINE, Mark.HELP_KEY)
                .filter(this::has)
                .toList();
    }

    public boolean has(Mark mark) {
        return marks.contains(mark);
    }

    /** From the arrival at the switch to a person's answer. */
    public Optional<Duration> answerTime() {
        return Optional.ofNullable(answer).filter(Answer::timed).map(it -> Duration.between(arrivedAt, it.at()));
    }

    public Call marked(Mark mark) {
        Set<Mark> more = EnumSet.of(mark);
        more.addAll(marks);
        return withMarks(Collections.unmodifiableSet(more));
    }

    public Call noting(Decision decision) {
        return withTimeline(
                Stream.concat(timeline.stream(), Stream.of(decision)).toList());
    }
}

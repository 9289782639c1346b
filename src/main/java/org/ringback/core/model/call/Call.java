package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.lists.Lists;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.history.History;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;

/**
 * One call, from its arrival at the switch. Each subject's rules keep their own part of it.
 *
 * @param keys what the caller has pressed
 */
@RecordBuilder
public record Call(
        CallId id,
        Instant arrivedAt,
        LineKind line,
        @Nullable TtyTest ttyTest,
        Conversation conversation,
        Location location,
        History history,
        PhoneRisk phoneRisk,
        Risk risk,
        Judgement judgement,
        Interview interview,
        Tty tty,
        Texts texts,
        String keys,
        CaseLink link,
        List<Alert> alerts,
        List<Prompt> prompts,
        List<Decision> timeline)
        implements CallBuilder.With {

    public static Call arriving(CallId id, Instant at, @Nullable PhoneNumber ani, Policy.Numbers policy) {
        return new Call(
                id,
                at,
                LineKind.NINE_ONE_ONE,
                null,
                Conversation.RINGING,
                Location.of(ani, at, policy),
                History.NOTHING_TO_CHECK,
                PhoneRisk.NONE,
                Risk.NONE,
                Judgement.NONE,
                Interview.UNBEGUN,
                Tty.UNUSED,
                Texts.NONE,
                "",
                CaseLink.NONE,
                List.of(),
                List.of(),
                List.of());
    }

    public @Nullable PhoneNumber ani() {
        return location.ani();
    }

    public Caller caller() {
        return location.caller();
    }

    public Lookup lookup() {
        return location.lookup();
    }

    public @Nullable Answer answer() {
        return conversation.takers().isEmpty()
                ? null
                : conversation.takers().get(0).answer();
    }

    /** Who was signed in at the position that answered. */
    public @Nullable String taker() {
        return conversation.takers().isEmpty()
                ? null
                : conversation.takers().get(0).person();
    }

    public @Nullable Hearing hearing() {
        return conversation.caller().hearing();
    }

    public @Nullable Ending ending() {
        return conversation.caller().ending();
    }

    public @Nullable Verdict verdict() {
        return judgement.verdict();
    }

    public @Nullable Disposition disposition() {
        return judgement.disposition();
    }

    public @Nullable IncidentId incidentId() {
        return link.incidentId();
    }

    /** G5: it has joined a scene's incident, where it is one stranger's call among many. */
    public boolean isBystander() {
        return link.scene() != null && link.scene().part() == SceneLink.Part.JOINED;
    }

    /** The incident whose place, response and text follow this call. A bystander has none. */
    public @Nullable IncidentId ownIncidentId() {
        return isBystander() ? null : incidentId();
    }

    /** For the incident that the rules open for it. One that has left a scene may have had one before. */
    public IncidentId newIncidentId() {
        IncidentId first = IncidentId.of(id);
        return link.scene() != null && first.equals(link.scene().former()) ? new IncidentId(first + "-2") : first;
    }

    public Call withConversation(UnaryOperator<Conversation> change) {
        return withConversation(change.apply(conversation));
    }

    public Call withLocation(UnaryOperator<Location> change) {
        return withLocation(change.apply(location));
    }

    public Call withJudgement(UnaryOperator<Judgement> change) {
        return withJudgement(change.apply(judgement));
    }

    public Call withLink(UnaryOperator<CaseLink> change) {
        return withLink(change.apply(link));
    }

    public Call withTexts(UnaryOperator<Texts> change) {
        return withTexts(change.apply(texts));
    }

    public Transcript transcript() {
        return texts.transcript();
    }

    /** X1: it has no audio. */
    public boolean isText() {
        return id.isText();
    }

    /** X3: it is a text conversation, or its caller has written beside their voice. */
    public boolean isFromTexter() {
        return isText() || texts.heardAt() != null;
    }

    public boolean isLive() {
        return conversation.state() != Conversation.State.ENDED;
    }

    public boolean isWaiting() {
        return conversation.state() == Conversation.State.RINGING;
    }

    public boolean isConnected() {
        return conversation.isUp();
    }

    /** It has ended, and no answer is awaited for it. */
    public boolean isOver() {
        return !isLive() && lookup() != Lookup.PENDING && !history.isAwaited();
    }

    public boolean isSilentOpenLine() {
        return isConnected() && !isTransferred() && isIncomplete() && is(Outcome.OPEN_LINE) && !hadContact();
    }

    /** O5: a disposition ends the follow-up, unless there is anything to doubt it by. */
    public boolean isDisposedOf() {
        return disposition() != null && disposition().settlesNeed() && !hasEvidence() && !risk.needsCare();
    }

    public boolean is(Outcome outcome) {
        return verdict() != null && verdict().outcome() == outcome;
    }

    public boolean isTest() {
        return ttyTest != null
                || id.isHangUpTest()
                || (location.dialogKey() != null && location.dialogKey().test());
    }

    /** Whether it is owed an incident and a callback. On other lines than emergency ones, only a person says so. */
    public boolean isIncomplete() {
        return !isTest()
                && verdict() != null
                && verdict().outcome() != Outcome.COMPLETED
                && (line.isEmergency() || verdict().byPerson());
    }

    /** I6: the caller, their vehicle or a call taker has said that there is an emergency. */
    public boolean hasEvidence() {
        return has(Mark.EMERGENCY)
                || has(Mark.HELP_KEY)
                || caller().isVehicleCrash()
                || interview.shows(Question.Meaning.URGENT);
    }

    public boolean isAt(PositionId position) {
        return isConnected()
                && !isText()
                && answer() != null
                && position.equals(answer().position())
                && !isHandedOver()
                && conversation
                        .hold()
                        .filter(hold -> hold.kind() != Hold.Kind.HELD)
                        .isEmpty();
    }

    /** O7: it was answered, and the queue is ringing for it again. */
    public boolean isQueuedAgain() {
        return conversation.hold().filter(hold -> hold.kind().isQueued()).isPresent();
    }

    /** O8: the caller was left with another centre or an outside number. */
    public boolean isTransferred() {
        return isHandedOver() && disposition() == Disposition.TRANSFERRED;
    }

    /** The call taker has left the caller with a third party. */
    public boolean isHandedOver() {
        return conversation
                .latestOwnThirdParty()
                .filter(it -> it.state() == ThirdPartyLeg.State.HANDED_OVER)
                .isPresent();
    }

    public boolean owesRelay() {
        return conversation.thirdParties().stream().anyMatch(ThirdPartyLeg::relayOwed);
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
        return withLink(link.withTold(
                Stream.concat(link.told().stream(), Stream.of(said)).toList()));
    }

    public boolean hadContact() {
        return hearing() != null && hearing().contact() != Hearing.Contact.NONE;
    }

    /** Every number that it has had, and the desk at which its PBX is rung back. */
    public List<PhoneNumber> phones() {
        List<PhoneNumber> phones = new ArrayList<>(history.query().numbers());
        for (PhoneNumber more : Arrays.asList(caller().ownNumber().orElse(null), caller().desk())) {
            if (more != null && !phones.contains(more)) {
                phones.add(more);
            }
        }
        return phones;
    }

    /** The marks that put the caller at risk. */
    public List<Mark> warnings() {
        return judgement.marks().isEmpty()
                ? List.of()
                : Stream.of(Mark.UNSAFE_TO_SPEAK, Mark.SUSPECT_ON_LINE, Mark.HELP_KEY)
                        .filter(this::has)
                        .toList();
    }

    public boolean has(Mark mark) {
        return judgement.marks().contains(mark);
    }

    /** From the arrival at the switch to a person's answer(). */
    public Optional<Duration> answerTime() {
        return Optional.ofNullable(answer()).filter(Answer::timed).map(it -> Duration.between(arrivedAt, it.at()));
    }

    public Call marked(Mark mark) {
        Set<Mark> more = EnumSet.of(mark);
        more.addAll(judgement.marks());
        return withJudgement(judgement.withMarks(Collections.unmodifiableSet(more)));
    }

    public Call unmarked(Mark mark) {
        return withJudgement(judgement.withMarks(
                judgement.marks().stream().filter(it -> it != mark).collect(Collectors.toUnmodifiableSet())));
    }

    public Call noting(Decision decision) {
        return withTimeline(Lists.append(timeline, decision));
    }
}

package org.ringback.core.model.callback;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;

/**
 * One attempt to ring a caller back.
 *
 * @param incidentId null for a callback by hand to a call that has no incident
 * @param byHand a person started it, and no rule
 * @param account where it stands, in the incident's words
 * @param conversation null until the caller answers
 */
@RecordBuilder
public record Callback(
        CallbackId id,
        int attempt,
        CallId callId,
        @Nullable IncidentId incidentId,
        PhoneNumber number,
        boolean byHand,
        Instant createdAt,
        @Nullable Instant finishedAt,
        State state,
        Finding account,
        QueueEntry queue,
        Approval approval,
        @Nullable Origination origination,
        Dialling dialling,
        @Nullable Conversation conversation)
        implements CallbackBuilder.With {

    /** What a call taker has asked for comes first, and then C4's order. */
    public static final Comparator<Callback> QUEUE_ORDER = Comparator.comparing(
                    (Callback callback) -> callback.queue.askedAt() == null)
            .thenComparing(CallbackOrder.order(Callback::priority, Callback::createdAt))
            .thenComparing(callback -> callback.id().value());

    /** DIALLING runs from the ring at the call taker's phone to the end of the conversation. */
    public enum State {
        WAITING,
        HELD,
        DIALLING,
        DONE,
        CANCELLED
    }

    public static Callback create(
            CallId call, int attempt, @Nullable IncidentId incident, PhoneNumber number, Instant now) {
        return CallbackBuilder.builder()
                .id(CallbackId.of(call, attempt))
                .attempt(attempt)
                .callId(call)
                .incidentId(incident)
                .number(number)
                .createdAt(now)
                .state(State.WAITING)
                .account(coming(number))
                .queue(call.isHangUpTest() ? QueueEntry.LAST : QueueEntry.NEW)
                .approval(Approval.NONE)
                .dialling(Dialling.NOT_YET)
                .build();
    }

    public static Finding coming(PhoneNumber number) {
        return Code.CALLBACK_COMING.of(number.display());
    }

    public int priority() {
        return queue.priority();
    }

    public boolean isToBystander() {
        return queue.priority() == QueueEntry.BYSTANDER;
    }

    public @Nullable HoldReason hold() {
        return approval.hold();
    }

    public @Nullable Result result() {
        return dialling.result();
    }

    public @Nullable AnsweredBy answeredBy() {
        return dialling.answeredBy();
    }

    public Callback withQueue(UnaryOperator<QueueEntry> change) {
        return withQueue(change.apply(queue));
    }

    public Callback withApproval(UnaryOperator<Approval> change) {
        return withApproval(change.apply(approval));
    }

    public Callback withDialling(UnaryOperator<Dialling> change) {
        return withDialling(change.apply(dialling));
    }

    public Callback doubting(HoldReason hold) {
        return doubting(new Concern(hold, "ring " + queue.rings()));
    }

    public Callback doubting(Concern doubt) {
        return withApproval(approval.withDoubts(both(approval.doubts(), Set.of(doubt))));
    }

    public Callback approving(Set<Concern> seen) {
        return withApproval(approval.withApproved(both(approval.approved(), seen)));
    }

    /** C6: for a caller at risk, each try needs an approval of its own. */
    public Callback keepingApprovalsOf(Callback earlier) {
        return approving(earlier.approval.approved().stream()
                .filter(concern -> concern.hold() == HoldReason.CALLED_AGAIN)
                .collect(Collectors.toSet()));
    }

    public Callback moved(State next, Instant now) {
        Callback moved = withState(next)
                .withApproval(approval.withHeldAt(
                        next == State.HELD ? Objects.requireNonNullElse(approval.heldAt(), now) : null));
        return moved.isFinished() && finishedAt == null
                ? moved.withFinishedAt(now).withConversation(conversation == null ? null : conversation.ended(null))
                : moved;
    }

    /** The caller has answered. */
    public Callback connected(Instant now) {
        return withConversation(Conversation.RINGING.connected(now)).attended();
    }

    /** With the call taker whom it rang, if it has one, on its conversation. */
    public Callback attended() {
        Instant since = Objects.requireNonNullElse(dialling.dialledAt(), createdAt);
        return conversation == null || position() == null
                ? this
                : withConversation(conversation.takenBy(new Answer(since, position(), false), null));
    }

    public Callback after(Decision act) {
        return withApproval(approval.withActs(
                Stream.concat(approval.acts().stream(), Stream.of(act)).toList()));
    }

    /** Counts people's decisions, so that one who has not seen the last can be told. */
    public int revision() {
        return approval.acts().size();
    }

    /** Its state, and who last decided what. */
    public String standing() {
        return "It is " + state + "."
                + lastAct().map(act -> " " + act.by() + ": " + act.text()).orElse("");
    }

    public Optional<Decision> lastAct() {
        return approval.acts().stream().reduce((older, newer) -> newer);
    }

    /** The account, told apart from those of the call's other tries. */
    public Finding telling() {
        return attempt == 1 ? account : Code.FURTHER_TRY.of(attempt, account).under(account.rule());
    }

    public @Nullable PositionId position() {
        return origination == null ? null : origination.position();
    }

    /** It went out with no call taker, and none has joined it. */
    public boolean wasUnattended() {
        return origination != null && origination.position() == null;
    }

    /** Cancelled by a rule, for a reason that may pass. */
    public boolean isVoid() {
        return state == State.CANCELLED && !approval.declined();
    }

    public boolean isFinished() {
        return state == State.DONE || state == State.CANCELLED;
    }

    public boolean isReadyToOffer() {
        return state == State.WAITING && queue.cleared();
    }

    public boolean wasDialled() {
        return origination != null && origination.stage() == Origination.Stage.CALLER_DIALLED;
    }

    private static Set<Concern> both(Set<Concern> one, Set<Concern> other) {
        return Stream.concat(one.stream(), other.stream()).collect(Collectors.toUnmodifiableSet());
    }
}

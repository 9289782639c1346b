package org.ringback.core.model.callback;

import org.ringback.core.policy.Code;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/**
 * One attempt to ring a caller back.
 *
 * @param account where it stands, in the incident's words
 * @param cleared nothing is left to wait for but a free call taker
 * @param rings how often a call taker has been rung for it
 * @param incidentId null for a callback by hand to a call that has no incident
 * @param notBefore when a further try is due (C6)
 * @param byHand a person started it, and no rule
 * @param askedAt the position whose call taker has asked to make it
 * @param hearing what has come from the caller, once they have answered
 * @param askedForHelp the caller pressed a key for help on an unattended callback, and has been put in the queue
 * @param acts what people have decided on it
 * @param declined a person decided against it, or the caller got through, so no rule brings it back
 * @param doubts concerns about the callback itself, and not the caller
 */
@RecordBuilder
public record Callback(
        CallbackId id,
        int attempt,
        CallId callId,
        @Nullable IncidentId incidentId,
        PhoneNumber number,
        Instant createdAt,
        @Nullable Instant notBefore,
        @Nullable Instant heldAt,
        @Nullable Instant dialledAt,
        @Nullable Instant finishedAt,
        int priority,
        State state,
        Finding account,
        boolean cleared,
        @Nullable HoldReason hold,
        Set<Concern> doubts,
        Set<Concern> approved,
        int rings,
        @Nullable Origination origination,
        @Nullable Result result,
        @Nullable AnsweredBy answeredBy,
        boolean declined,
        boolean byHand,
        @Nullable PositionId askedAt,
        boolean triedUnattended,
        @Nullable Hearing hearing,
        boolean askedForHelp,
        List<Decision> acts)
        implements CallbackBuilder.With {

    /** What a call taker has asked for comes first, and then C4's order. */
    public static final Comparator<Callback> QUEUE_ORDER = Comparator.comparing(
                    (Callback callback) -> callback.askedAt == null)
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
                .doubts(Set.of())
                .approved(Set.of())
                .acts(List.of())
                .build();
    }

    public static Finding coming(PhoneNumber number) {
        return Code.CALLBACK_COMING.of(number.display());
    }

    public Callback doubting(HoldReason hold) {
        return withDoubts(Stream.concat(doubts.stream(), Stream.of(new Concern(hold, "ring " + rings)))
                .collect(Collectors.toUnmodifiableSet()));
    }

    public Callback approving(Set<Concern> seen) {
        return withApproved(Stream.concat(approved.stream(), seen.stream()).collect(Collectors.toUnmodifiableSet()));
    }

    /** C6: for a caller at risk, each try needs an approval of its own. */
    public Callback keepingApprovalsOf(Callback earlier) {
        return withApproved(earlier.approved.stream()
                .filter(concern -> concern.hold() == HoldReason.CALLED_AGAIN)
                .collect(Collectors.toUnmodifiableSet()));
    }

    public Callback moved(State next, Instant now) {
        Callback moved =
                withState(next).withHeldAt(next == State.HELD ? Objects.requireNonNullElse(heldAt, now) : null);
        return moved.isFinished() && finishedAt == null ? moved.withFinishedAt(now) : moved;
    }

    public Callback after(Decision act) {
        return withActs(Stream.concat(acts.stream(), Stream.of(act)).toList());
    }

    /** Counts people's decisions, so that one who has not seen the last can be told. */
    public int revision() {
        return acts.size();
    }

    public Optional<Decision> lastAct() {
        return acts.stream().reduce((older, newer) -> newer);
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
        return state == State.CANCELLED && !declined;
    }

    public boolean isFinished() {
        return state == State.DONE || state == State.CANCELLED;
    }

    public boolean isReadyToOffer() {
        return state == State.WAITING && cleared;
    }

    public boolean wasDialled() {
        return origination != null && origination.stage() == Origination.Stage.CALLER_DIALLED;
    }
}

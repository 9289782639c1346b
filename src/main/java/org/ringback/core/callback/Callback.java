package org.ringback.core.callback;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/**
 * One attempt to ring a caller back.
 *
 * @param account where it stands, in the incident's words
 * @param cleared nothing is left to wait for but a free call taker
 * @param rings how often a call taker has been rung for it
 * @param declined a person decided against it, so no rule brings it back
 * @param doubts concerns about the callback itself, and not the caller
 */
@RecordBuilder
public record Callback(
        CallbackId id,
        int attempt,
        CallId callId,
        IncidentId incidentId,
        PhoneNumber number,
        Instant createdAt,
        @Nullable Instant dialledAt,
        @Nullable Instant finishedAt,
        int priority,
        State state,
        Finding account,
        boolean cleared,
        @Nullable Hold hold,
        Set<Concern> doubts,
        Set<Concern> approved,
        int rings,
        @Nullable Offer offer,
        @Nullable Result result,
        @Nullable AnsweredBy answeredBy,
        boolean declined)
        implements CallbackBuilder.With {

    /** C4: priority, then age. */
    public static final Comparator<Callback> QUEUE_ORDER = Comparator.comparingInt(Callback::priority)
            .thenComparing(Callback::createdAt)
            .thenComparing(callback -> callback.id().value());

    /** DIALLING runs from the ring at the call taker's phone to the end of the conversation. */
    public enum State {
        WAITING,
        HELD,
        DIALLING,
        DONE,
        CANCELLED
    }

    public static Callback create(CallId call, int attempt, IncidentId incident, PhoneNumber number, Instant now) {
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
                .build();
    }

    public static Finding coming(PhoneNumber number) {
        return Rule.C1.finds("A callback to " + number.display() + " is coming.");
    }

    public Callback doubting(Hold hold) {
        return withDoubts(Stream.concat(doubts.stream(), Stream.of(new Concern(hold, "ring " + rings)))
                .collect(Collectors.toUnmodifiableSet()));
    }

    /** Whoever accepts any concern has accepted ringing with history unchecked. */
    public Callback approving(Set<Concern> seen) {
        return withApproved(Stream.of(approved, seen, Set.of(Concern.UNCHECKED))
                .flatMap(Set::stream)
                .collect(Collectors.toUnmodifiableSet()));
    }

    public boolean isFinished() {
        return state == State.DONE || state == State.CANCELLED;
    }

    public boolean isReadyToOffer() {
        return state == State.WAITING && cleared;
    }

    public boolean wasDialled() {
        return offer != null && offer.stage() == Offer.Stage.CALLER_DIALLED;
    }
}

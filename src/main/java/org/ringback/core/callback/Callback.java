package org.ringback.core.callback;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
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
 * @param unseen an offer ended without Ringback seeing whether the caller was dialled
 */
@RecordBuilder
public record Callback(
        CallbackId id,
        int attempt,
        CallId callId,
        IncidentId incidentId,
        PhoneNumber number,
        Instant createdAt,
        int priority,
        State state,
        Finding account,
        boolean cleared,
        @Nullable Hold hold,
        Set<Hold> approved,
        int rings,
        @Nullable Offer offer,
        @Nullable Result result,
        @Nullable AnsweredBy answeredBy,
        boolean declined,
        boolean unseen)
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
                .approved(Set.of())
                .build();
    }

    public static Finding coming(PhoneNumber number) {
        return Rule.C1.finds("A callback to " + number.display() + " is coming.");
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

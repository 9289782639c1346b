package org.ringback.feature.calls;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Conversation;

/** A callback in the API. */
record CallbackView(
        CallbackId id,
        CallId callId,
        @Nullable IncidentId incidentId,
        int revision,
        int attempt,
        int priority,
        boolean byHand,
        boolean unattended,
        Instant createdAt,
        @Nullable Instant notBefore,
        @Nullable Instant heldAt,
        @Nullable Instant dialledAt,
        @Nullable Instant finishedAt,
        PhoneNumber number,
        Callback.State state,
        String text,
        @Nullable HoldReason hold,
        @Nullable PositionId position,
        @Nullable CallHoldView callerHold,
        @Nullable Result result,
        @Nullable AnsweredBy answeredBy) {

    static CallbackView of(Callback callback) {
        return new CallbackView(
                callback.id(),
                callback.callId(),
                callback.incidentId(),
                callback.revision(),
                callback.attempt(),
                callback.priority(),
                callback.byHand(),
                callback.wasUnattended(),
                callback.createdAt(),
                callback.queue().notBefore(),
                callback.approval().heldAt(),
                callback.dialling().dialledAt(),
                callback.finishedAt(),
                callback.number(),
                callback.state(),
                callback.account().text(),
                callback.hold(),
                callback.position(),
                Optional.ofNullable(callback.conversation())
                        .flatMap(Conversation::hold)
                        .map(CallHoldView::of)
                        .orElse(null),
                callback.result(),
                callback.answeredBy());
    }
}

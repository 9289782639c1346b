package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;
import static org.ringback.storage.format.Mapping.setOf;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Approval;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.Dialling;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.QueueEntry;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.storage.format.StoredConversation.StoredHearing;
import org.ringback.storage.format.StoredFinding.StoredDecision;

/** A callback, as the spool and the callbacks table hold it. */
record StoredCallback(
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
        Callback.State state,
        StoredFinding account,
        boolean cleared,
        @Nullable HoldReason hold,
        Set<StoredConcern> doubts,
        Set<StoredConcern> approved,
        int rings,
        @Nullable StoredOffer offer,
        @Nullable Result result,
        @Nullable AnsweredBy answeredBy,
        boolean declined,
        boolean byHand,
        @Nullable PositionId askedAt,
        boolean triedUnattended,
        @Nullable StoredHearing hearing,
        boolean askedForHelp,
        List<StoredDecision> acts) {
    static StoredCallback of(Callback callback) {
        return new StoredCallback(
                callback.id(),
                callback.attempt(),
                callback.callId(),
                callback.incidentId(),
                callback.number(),
                callback.createdAt(),
                callback.queue().notBefore(),
                callback.approval().heldAt(),
                callback.dialling().dialledAt(),
                callback.finishedAt(),
                callback.priority(),
                callback.state(),
                StoredFinding.of(callback.account()),
                callback.queue().cleared(),
                callback.hold(),
                setOf(callback.approval().doubts(), StoredConcern::of),
                setOf(callback.approval().approved(), StoredConcern::of),
                callback.queue().rings(),
                ifPresent(callback.origination(), StoredOffer::of),
                callback.result(),
                callback.answeredBy(),
                callback.approval().declined(),
                callback.byHand(),
                callback.queue().askedAt(),
                callback.queue().triedUnattended(),
                Optional.ofNullable(callback.conversation())
                        .flatMap(Conversation::hearing)
                        .map(StoredHearing::of)
                        .orElse(null),
                callback.dialling().askedForHelp(),
                listOf(callback.approval().acts(), StoredDecision::of));
    }

    Callback toModel() {
        Conversation conversation = hearing == null
                ? null
                : Conversation.RINGING
                        .withState(finishedAt == null ? Conversation.State.CONNECTED : Conversation.State.ENDED)
                        .withCaller(new Conversation.CallerLeg(hearing.toModel(), null));
        return new Callback(
                        id,
                        attempt,
                        callId,
                        incidentId,
                        number,
                        byHand,
                        createdAt,
                        finishedAt,
                        state,
                        account.toModel(),
                        new QueueEntry(priority, notBefore, cleared, rings, askedAt, triedUnattended),
                        new Approval(
                                hold,
                                heldAt,
                                setOf(doubts, StoredConcern::toModel),
                                setOf(approved, StoredConcern::toModel),
                                declined,
                                listOf(acts, StoredDecision::toModel)),
                        ifPresent(offer, StoredOffer::toModel),
                        new Dialling(dialledAt, result, answeredBy, askedForHelp),
                        conversation)
                .attended();
    }

    record StoredOffer(StoredOfferId id, @Nullable PositionId position, Origination.Stage stage, boolean withdrawn) {
        static StoredOffer of(Origination offer) {
            return new StoredOffer(StoredOfferId.of(offer.id()), offer.position(), offer.stage(), offer.withdrawn());
        }

        Origination toModel() {
            return new Origination(id.toModel(), position, stage, withdrawn);
        }
    }

    record StoredOfferId(CallbackId callback, int ring) {
        static StoredOfferId of(OriginationId id) {
            return new StoredOfferId(id.callback(), id.ring());
        }

        OriginationId toModel() {
            return new OriginationId(callback, ring);
        }
    }

    record StoredReferralId(CallId call, int attempt) {
        static StoredReferralId of(ThirdPartyId id) {
            return new StoredReferralId(id.call(), id.attempt());
        }

        ThirdPartyId toModel() {
            return new ThirdPartyId(call, attempt);
        }
    }

    record StoredConcern(HoldReason hold, String about) {
        static StoredConcern of(Concern concern) {
            return new StoredConcern(concern.hold(), concern.about());
        }

        Concern toModel() {
            return new Concern(hold, about);
        }
    }
}

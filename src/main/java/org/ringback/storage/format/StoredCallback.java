package org.ringback.storage.format;

import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;
import static org.ringback.storage.format.Mapping.setOf;

import java.time.Instant;
import java.util.List;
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
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.Result;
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
                callback.notBefore(),
                callback.heldAt(),
                callback.dialledAt(),
                callback.finishedAt(),
                callback.priority(),
                callback.state(),
                StoredFinding.of(callback.account()),
                callback.cleared(),
                callback.hold(),
                setOf(callback.doubts(), StoredConcern::of),
                setOf(callback.approved(), StoredConcern::of),
                callback.rings(),
                ifPresent(callback.origination(), StoredOffer::of),
                callback.result(),
                callback.answeredBy(),
                callback.declined(),
                callback.byHand(),
                callback.askedAt(),
                callback.triedUnattended(),
                ifPresent(callback.hearing(), StoredHearing::of),
                callback.askedForHelp(),
                listOf(callback.acts(), StoredDecision::of));
    }

    Callback toModel() {
        return new Callback(
                id,
                attempt,
                callId,
                incidentId,
                number,
                createdAt,
                notBefore,
                heldAt,
                dialledAt,
                finishedAt,
                priority,
                state,
                account.toModel(),
                cleared,
                hold,
                setOf(doubts, StoredConcern::toModel),
                setOf(approved, StoredConcern::toModel),
                rings,
                ifPresent(offer, StoredOffer::toModel),
                result,
                answeredBy,
                declined,
                byHand,
                askedAt,
                triedUnattended,
                ifPresent(hearing, StoredHearing::toModel),
                askedForHelp,
                listOf(acts, StoredDecision::toModel));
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

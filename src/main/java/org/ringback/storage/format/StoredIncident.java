package org.ringback.storage.format;

import static java.util.Objects.requireNonNullElse;
import static org.ringback.storage.format.Mapping.ifPresent;
import static org.ringback.storage.format.Mapping.listOf;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Attention;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.IncidentNumber;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.SummaryLine;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.scene.Scene;
import org.ringback.storage.format.StoredHistory.StoredHistoryQuery;
import org.ringback.storage.format.StoredPriorIncident.StoredParty;

/**
 * An incident, as the spool and the incidents table hold it.
 *
 * @param number null before format 10, as are the place and all after it
 * @param cited null before format 9
 */
record StoredIncident(
        IncidentId id,
        @Nullable String number,
        Instant openedAt,
        @Nullable String openedBy,
        StoredResponse response,
        StoredOverrides overrides,
        @Nullable String address,
        @Nullable PhoneNumber callbackNumber,
        StoredHistoryQuery callerKeys,
        String text,
        List<StoredSupplement> supplements,
        List<StoredErrand> errands,
        @Nullable StoredInterview interview,
        List<StoredParty> parties,
        boolean strangulation,
        List<StoredArrest> arrests,
        List<CallId> callIds,
        boolean attended,
        boolean closedInCad,
        @Nullable Instant dispatchedAt,
        @Nullable Instant onSceneAt,
        @Nullable Instant closedAt,
        @Nullable Restriction restriction,
        @Nullable List<IncidentId> cited,
        @Nullable StoredPlace place,
        @Nullable StoredSurroundings surroundings,
        boolean verified,
        boolean helpAsked,
        @Nullable StoredAttention attention,
        @Nullable List<StoredSummaryLine> summary,
        @Nullable StoredHistory history,
        @Nullable List<StoredCall.StoredAlert> alerts,
        @Nullable StoredScene scene,
        @Nullable List<CallId> bystanders,
        boolean merged) {
    static StoredIncident of(Incident incident) {
        return new StoredIncident(
                incident.id(),
                incident.number().toString(),
                incident.openedAt(),
                incident.openedBy(),
                StoredResponse.of(incident.response()),
                StoredOverrides.of(incident.overrides()),
                incident.address(),
                incident.callbackNumber(),
                StoredHistoryQuery.of(incident.callerKeys()),
                incident.text(),
                listOf(incident.supplements(), StoredSupplement::of),
                listOf(incident.requests(), StoredErrand::of),
                StoredInterview.of(incident.interview()),
                listOf(incident.parties(), StoredParty::of),
                incident.strangulation(),
                listOf(incident.arrests(), StoredArrest::of),
                incident.callIds(),
                incident.attended(),
                incident.closedInCad(),
                incident.dispatchedAt(),
                incident.onSceneAt(),
                incident.closedAt(),
                incident.restriction(),
                incident.cited(),
                StoredPlace.of(incident.place()),
                ifPresent(incident.surroundings(), StoredSurroundings::of),
                incident.verified(),
                incident.helpAsked(),
                StoredAttention.of(incident.attention()),
                listOf(incident.summary(), line -> new StoredSummaryLine(line.label(), line.text())),
                ifPresent(incident.history(), StoredHistory::of),
                listOf(incident.alerts(), StoredCall.StoredAlert::of),
                ifPresent(incident.scene(), StoredScene::of),
                incident.bystanders().isEmpty() ? null : incident.bystanders(),
                incident.merged());
    }

    Incident toModel() {
        return new Incident(
                id,
                number == null ? IncidentNumber.derived(id, openedAt) : IncidentNumber.parse(number),
                openedAt,
                openedBy,
                response.toModel(),
                overrides.toModel(),
                address,
                callbackNumber,
                callerKeys.toModel(),
                text,
                listOf(supplements, StoredSupplement::toModel),
                listOf(errands, StoredErrand::toModel),
                interview == null ? Interview.UNBEGUN : interview.toModel(),
                listOf(parties, StoredParty::toModel),
                strangulation,
                listOf(arrests, StoredArrest::toModel),
                callIds,
                attended,
                closedInCad,
                dispatchedAt,
                onSceneAt,
                closedAt,
                restriction,
                requireNonNullElse(cited, List.of()),
                place != null ? place.toModel() : requireNonNullElse(placeByAddress(), Place.UNKNOWN),
                ifPresent(surroundings, StoredSurroundings::toModel),
                verified,
                helpAsked,
                attention != null ? attention.toModel() : attentionByFields(),
                listOf(summary, line -> new SummaryLine(line.label(), line.text())),
                ifPresent(history, StoredHistory::toModel),
                listOf(alerts, StoredCall.StoredAlert::toModel),
                ifPresent(scene, StoredScene::toModel),
                requireNonNullElse(bystanders, List.of()),
                merged);
    }

    /** Null for one that has only a position, which its calls hold. */
    private @Nullable Place placeByAddress() {
        Place.Origin origin = overrides.address() == null ? Place.Origin.RECORD : Place.Origin.TYPED;
        return address == null ? null : new Place(address, origin, null);
    }

    /** Whatever it already showed is taken as seen, so that an upgrade calls no dispatcher back. */
    private Attention attentionByFields() {
        return new Attention(
                openedAt, false, attended ? new Attention.Seen(response.toModel(), placeByAddress(), true) : null);
    }

    record StoredSummaryLine(SummaryLine.Label label, String text) {}

    record StoredAttention(
            Instant since, boolean reopened, @Nullable StoredSeen seen) {
        static StoredAttention of(Attention attention) {
            return new StoredAttention(
                    attention.since(), attention.reopened(), ifPresent(attention.seen(), StoredSeen::of));
        }

        Attention toModel() {
            return new Attention(since, reopened, ifPresent(seen, StoredSeen::toModel));
        }
    }

    record StoredSeen(StoredResponse response, @Nullable StoredPlace place, boolean helpAsked) {
        static StoredSeen of(Attention.Seen seen) {
            return new StoredSeen(
                    StoredResponse.of(seen.response()), ifPresent(seen.place(), StoredPlace::of), seen.helpAsked());
        }

        Attention.Seen toModel() {
            return new Attention.Seen(response.toModel(), ifPresent(place, StoredPlace::toModel), helpAsked);
        }
    }

    record StoredResponse(String typeCode, int priority, Response.Contact contact, int officers) {
        static StoredResponse of(Response response) {
            return new StoredResponse(
                    response.typeCode(), response.priority(), response.contact(), response.officers());
        }

        Response toModel() {
            return new Response(typeCode, priority, contact, officers);
        }
    }

    record StoredOverrides(
            @Nullable String typeCode,
            @Nullable Integer priority,
            Response.@Nullable Contact contact,
            @Nullable String address,
            @Nullable PhoneNumber callbackNumber) {
        static StoredOverrides of(Overrides overrides) {
            return new StoredOverrides(
                    overrides.typeCode(),
                    overrides.priority(),
                    overrides.contact(),
                    overrides.address(),
                    overrides.callbackNumber());
        }

        Overrides toModel() {
            return new Overrides(typeCode, priority, contact, address, callbackNumber);
        }
    }

    record StoredSupplement(
            Instant at, String text, @Nullable String by, Supplement.@Nullable Kind kind) {
        static StoredSupplement of(Supplement supplement) {
            return new StoredSupplement(supplement.at(), supplement.text(), supplement.by(), supplement.kind());
        }

        Supplement toModel() {
            return new Supplement(at, text, by, requireNonNullElse(kind, Supplement.Kind.NEWS));
        }
    }

    record StoredErrand(
            DispatchRequest.Kind kind,
            Instant at,
            String text,
            @Nullable String doneBy) {
        static StoredErrand of(DispatchRequest errand) {
            return new StoredErrand(errand.kind(), errand.at(), errand.text(), errand.doneBy());
        }

        DispatchRequest toModel() {
            return new DispatchRequest(kind, at, text, doneBy);
        }
    }

    record StoredArrest(
            int number,
            String name,
            Instant at,
            Instant dueAt,
            @Nullable Instant sentAt,
            @Nullable String sentHow) {
        static StoredArrest of(Arrest arrest) {
            return new StoredArrest(
                    arrest.number(), arrest.name(), arrest.at(), arrest.dueAt(), arrest.sentAt(), arrest.sentHow());
        }

        Arrest toModel() {
            return new Arrest(number, name, at, dueAt, sentAt, sentHow);
        }
    }

    record StoredScene(
            String id,
            StoredHistory.StoredPoint middle,
            int meters,
            Instant since,
            String confirmedBy,
            int calls,
            Instant lastAt,
            boolean ended) {
        static StoredScene of(Scene scene) {
            return new StoredScene(
                    scene.id().value(),
                    StoredHistory.StoredPoint.of(scene.middle()),
                    scene.meters(),
                    scene.since(),
                    scene.confirmedBy(),
                    scene.calls(),
                    scene.lastAt(),
                    scene.ended());
        }

        Scene toModel() {
            return new Scene(new SceneId(id), middle.toModel(), meters, since, confirmedBy, calls, lastAt, ended);
        }
    }
}

package org.ringback.feature.incidents;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Summary;
import org.ringback.core.model.GrowingLists;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Attention;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.SummaryLine;
import org.ringback.core.model.incident.Supplement;
import org.ringback.feature.seals.NoticeView;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.access.Seals;

/**
 * An incident in the API.
 *
 * @param sceneCalls how many of its calls, which stand last, have joined it as a scene's
 */
public record IncidentView(
        IncidentId id,
        String number,
        int revision,
        Instant openedAt,
        @Nullable String openedBy,
        String typeCode,
        int priority,
        Response.Contact contact,
        int officers,
        Status status,
        @Nullable String address,
        @Nullable IncidentPlaceView place,
        @Nullable SurroundingsView surroundings,
        @Nullable PhoneNumber callbackNumber,
        @Nullable String warning,
        boolean helpAsked,
        List<SummaryLine> summary,
        List<Attention.Change> changes,
        @Nullable IncidentHistoryView history,
        List<NoticeView> notices,
        List<IncidentAlertView> alerts,
        String text,
        List<Supplement> supplements,
        List<CallId> callIds,
        int sceneCalls,
        @Nullable String sceneId,
        List<DispatchRequest> requests,
        List<Arrest> arrests,
        boolean attended,
        Instant waitingSince,
        @Nullable Instant dispatchedAt,
        @Nullable Instant onSceneAt,
        @Nullable Instant closedAt,
        boolean sealed,
        boolean erased) {

    enum Status {
        OPEN,
        CLOSED
    }

    /** I10: where officers are to go. */
    record IncidentPlaceView(
            String text,
            Place.Origin origin,
            boolean verified,
            @Nullable Fix fix) {}

    /** @param checked false while a check is pending or failing */
    record IncidentHistoryView(History.Status status, boolean checked, String text) {
        static IncidentHistoryView of(History history, ZoneId zone) {
            return new IncidentHistoryView(
                    history.status(), history.checked(), history.describe(zone).text());
        }
    }

    /** @param active it is neither acknowledged nor dealt with */
    record IncidentAlertView(
            Instant at,
            String text,
            boolean active,
            @Nullable String acknowledgedBy) {
        static IncidentAlertView of(Alert alert) {
            return new IncidentAlertView(alert.at(), alert.finding().text(), alert.isActive(), alert.acknowledgedBy());
        }
    }

    public static IncidentView of(Incident stored, ZoneId zone, Seals seals) {
        return of(stored, zone, seals, GrowingLists.Kept.NOTHING);
    }

    /** @param kept the entries to leave out */
    public static IncidentView of(Incident stored, ZoneId zone, Seals seals, GrowingLists.Kept kept) {
        Incident incident = Redaction.of(stored, seals);
        Response response = incident.response();
        Place place = incident.place();
        History history = incident.history();
        return new IncidentView(
                incident.id(),
                incident.number().toString(),
                incident.revision(),
                incident.openedAt(),
                incident.openedBy(),
                response.typeCode(),
                response.priority(),
                response.contact(),
                response.officers(),
                incident.isOpen() ? Status.OPEN : Status.CLOSED,
                incident.address(),
                place.isKnown()
                        ? new IncidentPlaceView(place.text(), place.origin(), incident.verified(), place.fix())
                        : null,
                SurroundingsView.of(incident.surroundings()),
                incident.callbackNumber(),
                incident.warning().orElse(null),
                incident.helpAsked(),
                Summary.of(incident),
                incident.changes(),
                history == null ? null : IncidentHistoryView.of(Redaction.of(history, seals), zone),
                NoticeView.of(history, seals),
                incident.alerts().stream().map(IncidentAlertView::of).toList(),
                incident.headedText(),
                kept.restOf(GrowingLists.SUPPLEMENTS, incident.supplements()),
                kept.restOf(GrowingLists.CALL_IDS, incident.allCallIds()),
                incident.bystanders().size(),
                incident.scene() == null ? null : incident.scene().id().value(),
                incident.requests(),
                incident.arrests(),
                incident.attended(),
                incident.attention().since(),
                incident.dispatchedAt(),
                incident.onSceneAt(),
                incident.closedAt(),
                seals.covers(incident.id()),
                seals.isErased(incident.id()));
    }
}

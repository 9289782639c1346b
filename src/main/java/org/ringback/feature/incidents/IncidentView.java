package org.ringback.feature.incidents;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.access.Seals;

/** An incident in the API. */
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
        @Nullable PhoneNumber callbackNumber,
        @Nullable String warning,
        String text,
        List<Supplement> supplements,
        List<CallId> callIds,
        List<DispatchRequest> requests,
        List<Arrest> arrests,
        boolean attended,
        @Nullable Instant dispatchedAt,
        @Nullable Instant onSceneAt,
        @Nullable Instant closedAt,
        boolean sealed,
        boolean erased) {

    enum Status {
        OPEN,
        CLOSED
    }

    public static IncidentView of(Incident stored, Seals seals) {
        Incident incident = Redaction.of(stored, seals);
        Response response = incident.response();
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
                incident.callbackNumber(),
                incident.warning().orElse(null),
                incident.headedText(),
                incident.supplements(),
                incident.callIds(),
                incident.requests(),
                incident.arrests(),
                incident.attended(),
                incident.dispatchedAt(),
                incident.onSceneAt(),
                incident.closedAt(),
                seals.covers(incident.id()),
                seals.isErased(incident.id()));
    }
}

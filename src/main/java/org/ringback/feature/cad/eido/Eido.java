package org.ringback.feature.cad.eido;

import static java.util.stream.Collectors.joining;
import static org.ringback.feature.cad.eido.EidoDocument.link;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.incident.Summary;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;

/**
 * An incident as a NENA-STA-021.1b EIDO. Each has the whole incident, so a later one makes up for any that was missed.
 */
public final class Eido {
    /** Beyond this, the first call and the latest ones are sent. The notes still tell of all. */
    private static final int MOST_CALLS = 50;

    private static final String HANG_UP = "911H";
    private static final String OPEN_LINE = "911OPN";

    private final UnaryOperator<String> commonType;
    private final String agency;

    /** @param commonType gives the APCO common incident type for one of the centre's type codes */
    public Eido(String agency, UnaryOperator<String> commonType) {
        this.agency = agency;
        this.commonType = commonType;
    }

    public Message message(Incident incident, List<Call> all) {
        // G5: a scene's calls are counted in the supplements, so that the document does not grow with the crowd.
        List<Call> calls =
                inOrder(all.stream().filter(call -> !call.isBystander()).toList());
        EidoDocument eido =
                new EidoDocument(agency, incident.id(), Revision.of(incident).at());
        eido.head(calls.isEmpty() ? null : calls.get(0).location().invite());
        ObjectNode node = describe(eido, incident, calls);
        placeOf(incident, calls)
                .map(place -> place.in(incident.surroundings()))
                .ifPresent(place -> link(node, "locationReference", eido.location("place", "CurrentIncident", place)));
        link(
                node,
                "notesReference",
                eido.signed(eido.note("text", incident.headedText()), incident.openedAt(), incident.openedBy()));
        int number = 0;
        for (Supplement supplement : incident.supplements()) {
            ObjectNode note = eido.note("supplement " + ++number, supplement.text());
            link(node, "notesReference", eido.signed(note, supplement.at(), supplement.by()));
        }
        link(node, "notesReference", eido.note("summary", summary(incident)));
        PhoneNumber given = incident.overrides().callbackNumber();
        if (given != null) {
            ObjectNode person = eido.add("personComponent", eido.componentId("reporting party"));
            person.putArray("personIncidentRoleRegistryText").add("ReportingParty");
            person.set("callBackReference", EidoDocument.reference(EidoCall.callback(eido, "given number", given)));
            link(node, "personReference", person);
        }
        // S6: a routing key, or a number that cannot be rung, is not offered as one that can.
        calls.forEach(call -> EidoCall.write(eido, call, call.caller().numberToDial()));

        int revision = Revision.of(incident).number();
        return new Message(
                "msg_" + eido.unique(incident.id().value()) + "_" + revision, revision, eido.root.toString());
    }

    private ObjectNode describe(EidoDocument eido, Incident incident, List<Call> calls) {
        Response response = incident.response();
        String common = commonType.apply(response.typeCode());
        boolean openLine = common.equals(HANG_UP) && calls.stream().anyMatch(call -> call.is(Outcome.OPEN_LINE));
        ObjectNode node = eido.begin(eido.root.putObject("incidentComponent"), eido.componentId("incident"))
                .put("internalIncidentId", incident.id().value())
                .put("incidentTypeInternalCode", response.typeCode())
                .put("incidentTypeCommonRegistryText", openLine ? OPEN_LINE : common)
                .put("incidentPriorityInternalText", String.valueOf(response.priority()));
        ArrayNode own = node.putArray("incidentStatusInternalText")
                .add("CONTACT_" + response.contact())
                .add("OFFICERS_" + response.officers());
        incident.changes().forEach(change -> own.add(change.kind().name()));
        incident.requests().forEach(request -> own.add(request.kind() + (request.isOwed() ? "_REQUESTED" : "_DONE")));
        ArrayNode status =
                node.putArray("incidentStatusCommonRegistryText").add(incident.isOpen() ? "Active" : "Closed");
        if (incident.isOpen() && incident.dispatchedAt() != null) {
            status.add("ResourcesAssigned");
        }
        if (incident.isOpen() && incident.onSceneAt() != null) {
            status.add("ResourcesOnscene");
        }
        return node;
    }

    /** It comes last, so that the other notes keep their places from one revision to the next. */
    private static String summary(Incident incident) {
        return Stream.concat(
                        Stream.of("INCIDENT " + incident.number()),
                        Summary.of(incident).stream().map(line -> line.label() + ": " + line.text()))
                .collect(joining("\n"));
    }

    /** Where officers are to go: the incident's address, else the latest position that was the caller's own. */
    private static Optional<EidoLocation> placeOf(Incident incident, List<Call> calls) {
        String address = incident.address();
        if (address == null) {
            return calls.stream()
                    .flatMap(call ->
                            call.caller().ownPosition().or(call.location().bids()::lastOwnPosition).stream())
                    .reduce((older, newer) -> newer)
                    .or(() -> Optional.ofNullable(incident.place().fix()))
                    .map(fix -> new EidoLocation(Civic.NONE, fix, null, fix.describe()));
        }
        return calls.stream()
                .map(Call::caller)
                .filter(caller -> caller.ownAddress().equals(Optional.of(address)))
                .reduce((older, newer) -> newer)
                .flatMap(EidoLocation::ofCaller)
                .or(() -> Optional.of(EidoLocation.typed(address)));
    }

    private static List<Call> inOrder(List<Call> calls) {
        List<Call> sorted = calls.stream()
                .sorted(Comparator.comparing(Call::arrivedAt)
                        .thenComparing(call -> call.id().value()))
                .toList();
        return Stream.concat(
                        sorted.stream().limit(1), sorted.stream().skip(Math.max(1, sorted.size() - MOST_CALLS + 1)))
                .toList();
    }
}

package org.ringback.feature.cad.eido;

import static org.ringback.feature.cad.eido.EidoDocument.link;
import static org.ringback.feature.cad.eido.Markup.element;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferData;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.Summary;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.incident.Incident;

/** What a centre that takes a call over may fetch: that one call as it stands, and nothing of history. */
public final class TransferDocuments {
    private static final String HELD = " xmlns=\"urn:ietf:params:xml:ns:geopriv:held\"";

    private final String agency;
    private final UnaryOperator<String> commonType;

    /**
     * @param incident null if the call has none, or none that may be shown
     * @param place I10's
     * @param patience how long C3 waits for a history check
     */
    public record Subject(Call call, @Nullable Incident incident, Place place, Duration patience) {}

    /** @param commonType as for {@link Eido} */
    public TransferDocuments(String agency, UnaryOperator<String> commonType) {
        this.agency = agency;
        this.commonType = commonType;
    }

    public String eido(Subject subject, Instant now) {
        Call call = subject.call();
        Incident incident = subject.incident();
        EidoDocument eido = new EidoDocument(agency, incident == null ? IncidentId.of(call.id()) : incident.id(), now);
        eido.head(call.location().invite());
        ObjectNode node = EidoCall.write(eido, call, number(subject));
        callerData(eido, call, node);
        if (call.risk().needsCare()) {
            // R4: the warning alone protects, and its grounds stay here.
            String warning = TransferData.AT_RISK + ". A ring, a tone or a text could give them away.";
            link(node, "notesReference", eido.note("risk", warning));
        } else if (isUnchecked(subject, now)) {
            // The gate would hold this callback here, and the next centre would take silence for an all-clear.
            String doubt = TransferData.AT_RISK + ", perhaps. A check for that has had no answer.";
            link(node, "notesReference", eido.note("risk", doubt));
        }
        ObjectNode owner = incident == null ? node : describe(eido, incident, call);
        place(subject).ifPresent(it -> link(owner, "locationReference", eido.location("place", "CurrentIncident", it)));
        return eido.root.toString();
    }

    /** The centre that had the call before has not said what it knows, or the history check here is overdue. */
    private static boolean isUnchecked(Subject subject, Instant now) {
        Transfer transfer = subject.call().location().transfer();
        Instant asked = subject.call().history().askedAt();
        return (transfer != null && transfer.isUnread())
                || (asked != null && !now.isBefore(asked.plus(subject.patience())));
    }

    /** The place as PIDF-LO, or else the tower. */
    public Optional<String> pidf(Subject subject) {
        return place(subject)
                .or(() -> EidoLocation.ofTower(subject.call().caller()))
                .map(place -> place.pidf(agency));
    }

    /** RFC 6753: the answer to a HELD dereference. */
    public String held(Subject subject) {
        return pidf(subject)
                .map(presence -> "<locationResponse" + HELD + ">" + presence + "</locationResponse>")
                .orElse("<error" + HELD + " code=\"locationUnknown\"/>");
    }

    /** The phone's own number if it can be rung, else one that a call taker has entered. */
    private static Optional<PhoneNumber> number(Subject subject) {
        Caller caller = subject.call().caller();
        return Optional.ofNullable(caller.callbackNumber())
                .filter(any -> caller.obstacle() == null)
                .or(() -> Optional.ofNullable(subject.incident())
                        .map(incident -> incident.overrides().callbackNumber()));
    }

    private ObjectNode describe(EidoDocument eido, Incident incident, Call call) {
        String type = incident.response().typeCode();
        ObjectNode node = eido.begin(eido.root.putObject("incidentComponent"), eido.componentId("incident"))
                .put("incidentTypeInternalCode", type)
                .put("incidentTypeCommonRegistryText", commonType.apply(type));
        String text = Summary.forAnotherCentre(incident, call);
        if (!text.isEmpty()) {
            link(node, "notesReference", eido.note("transfer text", text));
        }
        return node;
    }

    /** RFC 7852's blocks, so that the other centre's screen can show the name and the comment in their places. */
    private static void callerData(EidoDocument eido, Call call, ObjectNode node) {
        LocationRecord record = call.caller().record();
        String provider = element("DataProviderReference", eido.unique(call.id().value()) + "@" + eido.agency);
        BiConsumer<String, String> block = (kind, xml) -> link(
                node,
                "additionalDataReference",
                eido.add("additionalDataComponent", eido.componentId(call.id() + " " + kind))
                        .put(
                                "additionalDataByValue",
                                "<EmergencyCallData.%1$s xmlns=\"urn:ietf:params:xml:ns:EmergencyCallData:%1$s\"%2$s</EmergencyCallData.%1$s>"
                                        .formatted(kind, xml)));
        if (record.name() != null) {
            block.accept(
                    "SubscriberInfo",
                    " privacyRequested=\"false\">" + provider
                            + "<SubscriberData><vcard xmlns=\"urn:ietf:params:xml:ns:vcard-4.0\"><fn>"
                            + element("text", record.name()) + "</fn></vcard></SubscriberData>");
        }
        if (record.comment() != null) {
            block.accept("Comment", ">" + provider + element("Comment", record.comment()));
        }
    }

    /** With the phone's own position beside any address. */
    private static Optional<EidoLocation> place(Subject subject) {
        Place place = subject.place();
        Caller caller = subject.call().caller();
        Fix own = caller.ownPosition().orElse(null);
        if (place.origin() != Place.Origin.TYPED) {
            return EidoLocation.ofCaller(caller)
                    .or(() -> Optional.ofNullable(place.fix())
                            .map(fix -> new EidoLocation(Civic.NONE, fix, null, fix.describe())));
        }
        Civic parsed = EidoLocation.typed(place.text()).civic();
        // I10: words that are no address are still the place.
        Civic civic =
                parsed.namesPlace() ? parsed : new Civic(null, null, null, null, null, place.text(), null, null, null);
        return Optional.of(new EidoLocation(civic, own, "Manual", place.text()));
    }
}

package org.ringback.feature.cad.eido;

import static org.ringback.feature.cad.eido.EidoDocument.link;
import static org.ringback.feature.cad.eido.Markup.element;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.policy.Words;

/** Writes one call into an EIDO, with its number, its places and its kind of phone. */
final class EidoCall {
    private EidoCall() {}

    static ObjectNode write(EidoDocument eido, Call call, Optional<PhoneNumber> toRing) {
        Caller caller = call.caller();
        String given = call.location().invite() == null
                ? null
                : call.location().invite().callIdentifier();
        ObjectNode node = eido.add("callComponent", eido.identifier("callid", given, call.id()))
                .put("standardPrimaryCallType", call.line().isEmergency() ? "emergency" : "nonEmergency")
                .put(
                        "localCallType",
                        call.disposition() == null ? call.line().name() : call.line() + " " + call.disposition())
                .put("direction", "incoming")
                .put("callStartTimestamp", EidoDocument.time(call.arrivedAt()))
                .put(
                        "callStateRegistryText",
                        !call.isLive() ? "callEnd" : call.isWaiting() ? "callBegin" : "callAnswered");
        if (call.answer() != null) {
            node.put("answerDate", EidoDocument.time(call.answer().at()));
        }
        toRing.ifPresent(number ->
                node.set("callBackReference", EidoDocument.reference(callback(eido, call.id() + " callback", number))));
        EidoLocation.ofCaller(caller)
                .ifPresent(place ->
                        link(node, "locationReference", eido.location(call.id() + " caller", "Caller", place)));
        EidoLocation.ofTower(caller)
                .ifPresent(place ->
                        link(node, "locationReference", eido.location(call.id() + " tower", "TowerLocation", place)));
        serviceInfo(caller, eido.unique(call.id().value()) + "@" + eido.agency)
                .ifPresent(xml -> link(
                        node,
                        "additionalDataReference",
                        eido.add("additionalDataComponent", eido.componentId(call.id() + " service"))
                                .put("additionalDataByValue", xml)));
        String record = describe(caller.record());
        if (!record.isEmpty()) {
            link(node, "notesReference", eido.note(call.id() + " record", record));
        }
        return node;
    }

    static ObjectNode callback(EidoDocument eido, String name, PhoneNumber number) {
        ObjectNode callback = eido.add("callbackComponent", eido.componentId(name));
        callback.putArray("callBackInformationUri")
                .add("tel:" + (number.isNorthAmerican() ? "+1" : "") + number.digits());
        return callback;
    }

    /** The name on a record is the subscriber's, who need not be the caller, so it is no person component. */
    private static String describe(LocationRecord record) {
        StringJoiner text = new StringJoiner(" ");
        BiConsumer<String, @Nullable String> line = (label, value) -> {
            if (value != null) {
                text.add(label + ": " + Words.sentence(value));
            }
        };
        line.accept("Name on the record", record.name());
        line.accept("Class of service", record.classOfService());
        line.accept("ESN", record.esn());
        line.accept("Carrier", record.carrier());
        line.accept("Comment", record.comment());
        return text.toString();
    }

    /** RFC 7852's nearest service type, since an EIDO's call has no class of service. */
    private static Optional<String> serviceInfo(Caller caller, String reference) {
        List<String> kind = switch (caller.source()) {
            case WIRELINE -> List.of("POTS", "Fixed");
            case PBX -> List.of("MLTS-local", "Unknown");
            case PAYPHONE -> List.of(caller.elevator() ? "POTS" : "coin", "Fixed");
            case VOIP -> List.of("digital", "Unknown");
            case WIRELESS -> List.of("wireless", "Mobile");
            case UNKNOWN -> List.of();
        };
        return kind.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "<EmergencyCallData.ServiceInfo xmlns=\"urn:ietf:params:xml:ns:EmergencyCallData:ServiceInfo\">"
                                + element("DataProviderReference", reference)
                                + element("ServiceType", kind.get(0))
                                + element("ServiceMobility", kind.get(1))
                                + "</EmergencyCallData.ServiceInfo>");
    }
}

package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Method;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferData;

/** Reads the EIDO of a call that another centre has transferred. A field that it does not know, it ignores. */
final class EidoReader {
    private static final int LONGEST_NAME = 80;
    private static final int LONGEST_TEXT = 2000;
    private static final int LONGEST_URI = 2000;

    /** Of each kind of component. */
    private static final int MOST = 50;

    private static final int MOST_REFERENCES = 8;

    /** APCO's common types for domestic violence, and for a violated order. */
    private static final Set<String> DOMESTIC = Set.of("DVA", "ORDERV");

    private static final ObjectMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Xml.DEEPEST)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final JsonNode eido;
    private final JsonNode call;
    private final JsonNode incident;
    private final Evidence evidence = new Evidence(LocationRecord.NONE);

    private EidoReader(JsonNode eido) {
        this.eido = eido;
        // An incident may have several calls. The one that is being transferred has not ended.
        this.call = all("callComponent")
                .min(Comparator.comparing(
                        it -> it.path("callStateRegistryText").asText().equals("callEnd")))
                .orElse(MissingNode.getInstance());
        this.incident = eido.path("incidentComponent");
    }

    static TransferData read(byte[] document) throws Unreadable {
        if (document.length > Xml.LARGEST) {
            throw new Unreadable("it is over " + Xml.LARGEST / 1024 + " KB");
        }
        JsonNode eido;
        try {
            eido = JSON.readTree(document);
        } catch (IOException malformed) {
            throw new Unreadable("it is not JSON, or is nested over " + Xml.DEEPEST + " deep");
        }
        if (!eido.path("eidoVersion").isTextual()) {
            throw new Unreadable("it is not an EIDO");
        }
        return new EidoReader(eido).data();
    }

    private TransferData data() {
        linked(call, "additionalDataReference", "additionalDataComponent")
                .forEach(block -> xml(block.path("additionalDataByValue"), "additional data")
                        .ifPresent(evidence::data));
        Optional<LocationRecord> ofIncident =
                place("CurrentIncident").or(() -> place("InitialIncident")).filter(EidoReader::isSomebodysOwn);
        LocationRecord place = ofIncident
                .or(() -> place("Caller"))
                .or(() -> place("TowerLocation").map(tower -> tower.withMethod("Cell")))
                .or(() -> place("RoutingLocation"))
                .orElse(LocationRecord.NONE);
        String common = incident.path("incidentTypeCommonRegistryText").asText();
        String type = Stream.of(incident.path("incidentTypeInternalCode").asText(), common)
                .filter(code -> !code.isBlank())
                .distinct()
                .collect(joining(", "));
        String text = linked(incident, "notesReference", "notesComponent")
                .map(note -> plain(note.path("notesActionComments").asText()))
                .collect(joining(" "));
        // Every note counts here, however many there are.
        boolean warned = eido.findValuesAsText("notesActionComments").stream()
                .anyMatch(note -> note.startsWith(TransferData.AT_RISK));
        return new TransferData(
                cut(eido.at("/updatedByAgencyReference/$ref").asText(), LONGEST_NAME),
                evidence.record().movedTo(place).withCallbackNumber(number()),
                ofIncident.isPresent(),
                ofIncident
                        .flatMap(any -> place("Caller"))
                        .map(own -> evidence.record().movedTo(own))
                        .orElse(null),
                locations("Caller")
                        .map(it -> it.path("locationByReferenceUrl").asText())
                        .filter(uri -> !uri.isBlank() && uri.length() <= LONGEST_URI)
                        .limit(MOST_REFERENCES)
                        .toList(),
                cut(type, LONGEST_NAME),
                cut(text, LONGEST_TEXT),
                warned || DOMESTIC.contains(common));
    }

    /** S3 and S7 hold, whatever the other centre has called the place. */
    private static boolean isSomebodysOwn(LocationRecord place) {
        return place.isLocated() && Method.of(place.method()) != Method.CELL;
    }

    private @Nullable PhoneNumber number() {
        return linked(call, "callBackReference", "callbackComponent")
                .flatMap(callback -> items(callback.path("callBackInformationUri")))
                .flatMap(uri -> InviteReader.number("<" + uri.asText() + ">").stream())
                .filter(number -> !number.isRoutingKey())
                .findFirst()
                .orElse(null);
    }

    private Optional<LocationRecord> place(String type) {
        return locations(type)
                .flatMap(it -> xml(it.path("locationByValue"), "location").stream())
                .map(document -> Pidf.place(document, evidence::problem))
                .filter(LocationRecord::hasPlace)
                .findFirst();
    }

    /** Those of another call of the incident are another phone's. */
    private Stream<JsonNode> locations(String type) {
        return Stream.of(incident, call)
                .flatMap(owner -> linked(owner, "locationReference", "locationComponent"))
                .filter(it ->
                        it.path("locationTypeDescriptionRegistryText").asText().equals(type));
    }

    private Optional<Xml> xml(JsonNode value, String what) {
        try {
            return value.isTextual() ? Optional.of(Xml.parse(value.asText().getBytes(UTF_8))) : Optional.empty();
        } catch (Unreadable fault) {
            evidence.problem("The other centre's " + what + " could not be read: " + fault.getMessage() + ".");
            return Optional.empty();
        }
    }

    private Stream<JsonNode> linked(JsonNode owner, String field, String kind) {
        return items(owner.path(field))
                .map(reference -> reference.path("$ref"))
                .filter(JsonNode::isTextual)
                .distinct()
                .flatMap(id -> all(kind).filter(it -> it.path("$id").equals(id)).limit(1));
    }

    private Stream<JsonNode> all(String kind) {
        return items(eido.path(kind));
    }

    /** Some references are lists, and some are single. */
    private static Stream<JsonNode> items(JsonNode value) {
        return value.isArray()
                ? StreamSupport.stream(value.spliterator(), false).limit(MOST)
                : Stream.of(value).filter(it -> !it.isMissingNode());
    }

    /** A note is a fragment of HTML. Only its words are kept. */
    private static String plain(String html) {
        return html.replaceAll("<[^<>]*+>", " ")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&#39;", "'")
                .replace("&nbsp;", " ")
                .replace("&amp;", "&");
    }

    private static @Nullable String cut(String text, int longest) {
        String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
        return line.isEmpty() ? null : line.substring(0, Math.min(line.length(), longest));
    }
}

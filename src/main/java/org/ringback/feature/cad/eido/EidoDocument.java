package org.ringback.feature.cad.eido;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.caller.Invite;
import org.ringback.core.id.IncidentId;

/** An EIDO being written: flat lists of components that share a prologue, and refer to each other by id. */
final class EidoDocument {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    final String agency;
    final ObjectNode root = JsonNodeFactory.instance.objectNode();
    private final IncidentId incident;
    private final Instant updatedAt;
    private final Map<String, ObjectNode> agents = new HashMap<>();

    EidoDocument(String agency, IncidentId incident, Instant updatedAt) {
        this.agency = agency;
        this.incident = incident;
        this.updatedAt = updatedAt;
    }

    /** Writes what every EIDO starts with. */
    void head(@Nullable Invite invite) {
        begin(root, identifier("incidentid", invite == null ? null : invite.incidentIdentifier(), incident))
                .put("eidoVersion", "1.0")
                .put("issuingElementIdentification", "ringback." + agency);
        ObjectNode centre = add("agencyComponent", agency);
        centre.putArray("agencyRoleDescriptionRegistryText").add("CallReceiving");
        centre.putArray("agencyType").add("psap");
    }

    static String time(Instant instant) {
        return TIME.format(instant);
    }

    /** 32 letters and digits that stand for this name at this agency, and give nothing of it away. */
    String unique(String name) {
        return Secrets.digest(agency + " " + name).substring(0, 32);
    }

    /** The network's own identifier where it gave one, else one made from Ringback's id. */
    String identifier(String kind, @Nullable String given, Object id) {
        return given != null ? given : "urn:emergency:uid:" + kind + ":" + unique(id.toString()) + ":" + agency;
    }

    /** The standard has a component keep its id in every EIDO of its incident. */
    String componentId(String name) {
        return identifier("eidodatacomponent", null, incident + " " + name);
    }

    ObjectNode add(String list, String id) {
        return begin(root.withArrayProperty(list).addObject(), id);
    }

    ObjectNode begin(ObjectNode component, String id) {
        component.put("$id", id).put("lastUpdateTimeStamp", time(updatedAt));
        component.putObject("updatedByAgencyReference").put("$ref", agency);
        return component;
    }

    static ObjectNode reference(ObjectNode component) {
        return component.objectNode().put("$ref", component.path("$id").asText());
    }

    static void link(ObjectNode from, String field, ObjectNode to) {
        from.withArrayProperty(field).add(reference(to));
    }

    /** A note is a fragment of HTML. */
    ObjectNode note(String name, String text) {
        return add("notesComponent", componentId(name))
                .put("notesActionComments", Markup.escape(text).replaceAll("\\R", "<br>"));
    }

    ObjectNode location(String name, String type, EidoLocation place) {
        return add("locationComponent", componentId(name))
                .put("locationTypeDescriptionRegistryText", type)
                .put("locationByValue", place.pidf(agency))
                .put("locationDescriptionText", place.description());
    }

    /** Says when a component was written, and by whom if by a person. */
    ObjectNode signed(ObjectNode component, Instant at, @Nullable String by) {
        if (by != null) {
            component.set("updatedByAgentReference", reference(agents.computeIfAbsent(by, this::agent)));
        }
        return component.put("lastUpdateTimeStamp", time(at));
    }

    private ObjectNode agent(String name) {
        ArrayNode card = root.arrayNode().add("vcard");
        ArrayNode properties = card.addArray();
        properties.addArray().add("version").add(root.objectNode()).add("text").add("4.0");
        properties.addArray().add("fn").add(root.objectNode()).add("text").add(name);
        ObjectNode agent = add("agentComponent", unique(name) + "@" + agency).put("agentJcard", card.toString());
        agent.putArray("agentRoleRegistryText").add("Call Taking");
        agent.putObject("agencyReference").put("$ref", agency);
        return agent;
    }
}

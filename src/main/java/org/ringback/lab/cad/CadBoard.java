package org.ringback.lab.cad;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.ringback.app.ApiClient;
import org.ringback.feature.cad.spill.SpillMessage;

/** What the simulated CAD has been sent: each position's screen, and the latest incidents. */
public final class CadBoard {
    private static final int KEPT_CHARACTERS = 8 << 20;
    private static final int KEPT_SPILLS = 100;
    private static final int LISTED = 100;

    private final Map<String, Filed> incidents = new LinkedHashMap<>();
    private final Map<String, String> screens = new TreeMap<>();
    private final Deque<SpillMessage> spills = new ArrayDeque<>();
    private long characters;
    private long messages;
    private long resends;
    private long opened;

    /** An incident as a dispatcher's list would show it. */
    public record Line(
            String id,
            String messageId,
            String type,
            String priority,
            String status,
            @Nullable String place,
            int notes) {}

    /**
     * The whole board, in short.
     *
     * @param resends messages whose id had been seen, which change nothing
     * @param opened how many incidents it has been told of, counting again one that had dropped off the list
     * @param screens by position
     * @param incidents the one changed last comes first
     */
    public record Summary(
            long messages, long resends, long opened, Map<String, String> screens, List<Line> incidents) {}

    private record Filed(Line line, String eido) {}

    synchronized void show(SpillMessage message) {
        screens.compute(
                message.position(),
                (position, before) -> message.type() == SpillMessage.ERASE ? null : message.screen());
        spills.add(message);
        if (spills.size() > KEPT_SPILLS) {
            spills.remove();
        }
    }

    /** Returns whether the message was an incident. */
    synchronized boolean file(String messageId, String eido) {
        Line line;
        try {
            line = line(messageId, ApiClient.parse(eido));
        } catch (UncheckedIOException notJson) {
            return false;
        }
        if (line.id().isEmpty()) {
            return false;
        }
        Filed before = incidents.get(line.id());
        messages++;
        if (before != null && before.line().messageId().equals(messageId)) {
            resends++;
            return true;
        }
        opened += before == null ? 1 : 0;
        drop(line.id());
        incidents.put(line.id(), new Filed(line, eido));
        characters += eido.length();
        while (characters > KEPT_CHARACTERS && incidents.size() > 1) {
            drop(incidents.keySet().iterator().next());
        }
        return true;
    }

    public synchronized Optional<Line> incident(String id) {
        return Optional.ofNullable(incidents.get(id)).map(Filed::line);
    }

    public synchronized Optional<String> eido(String id) {
        return Optional.ofNullable(incidents.get(id)).map(Filed::eido);
    }

    /** The latest records and erases, oldest first. */
    public synchronized List<SpillMessage> spills() {
        return List.copyOf(spills);
    }

    public synchronized Summary summary() {
        List<Line> latest = new ArrayList<>();
        incidents.values().stream()
                .skip(Math.max(0, incidents.size() - LISTED))
                .forEach(filed -> latest.add(0, filed.line()));
        return new Summary(messages, resends, opened, new TreeMap<>(screens), latest);
    }

    private void drop(String id) {
        Filed gone = incidents.remove(id);
        characters -= gone == null ? 0 : gone.eido().length();
    }

    private static Line line(String messageId, JsonNode eido) {
        JsonNode incident = eido.path("incidentComponent");
        return new Line(
                incident.path("internalIncidentId").asText(),
                messageId,
                incident.path("incidentTypeInternalCode").asText(),
                incident.path("incidentPriorityInternalText").asText(),
                incident.at("/incidentStatusCommonRegistryText/0").asText(),
                eido.path("locationComponent")
                        .valueStream()
                        .filter(place -> place.path("$id").equals(incident.at("/locationReference/0/$ref")))
                        .map(place -> place.path("locationDescriptionText").asText())
                        .findFirst()
                        .orElse(null),
                incident.path("notesReference").size());
    }
}

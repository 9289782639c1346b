package org.ringback.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import org.ringback.app.ApiClient;
import org.ringback.core.policy.Words;
import org.ringback.lab.Wait;
import org.ringback.lab.cad.CadBoard;

/** The demo's proof that an incident has reached the CAD. */
final class CadCheck {
    /** The notes that every incident has, beside one for each supplement. */
    private static final int TEXT_AND_SUMMARY = 2;

    private CadCheck() {}

    /**
     * Waits until the CAD has the incident as Ringback does, and Ringback has the receipt. Gives the CAD's view of it.
     *
     * @throws Failure if that never comes
     */
    static String arrival(ApiClient api, CadBoard cad, String id) {
        CadBoard.Line line = Wait.until(
                "the CAD to have the incident",
                () -> cad.incident(id).filter(held -> agrees(held, api.get("/incidents/" + id))));
        Wait.untilTrue(
                "the CAD's receipt",
                () -> !api.list("/deliveries?state=CONFIRMED&incidentId=" + id).isEmpty());
        return "has it as type %s, priority %s, %s, with %s. Its receipt is confirmed."
                .formatted(
                        line.type(),
                        line.priority(),
                        line.place() == null ? "with no location" : "at " + line.place(),
                        Words.count(line.notes(), "note"));
    }

    private static boolean agrees(CadBoard.Line held, JsonNode incident) {
        return held.type().equals(incident.path("typeCode").asText())
                && held.priority().equals(incident.path("priority").asText())
                && held.notes() == TEXT_AND_SUMMARY + incident.path("supplements").size()
                && String.valueOf(held.place())
                        .contains(incident.path("address").asText());
    }
}

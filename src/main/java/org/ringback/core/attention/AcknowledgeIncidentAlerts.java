package org.ringback.core.attention;

import org.ringback.core.id.IncidentId;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** A supervisor has seen the alerts of an incident that has no call, as in {@link AcknowledgeAlerts}. */
public record AcknowledgeIncidentAlerts(String by, IncidentId incident, int seen) implements Command.OnIncident {
    @Override
    public void carryOut(Turn turn, Incident incident) {
        AlertRules.acknowledge(turn, incident, by, seen);
    }
}

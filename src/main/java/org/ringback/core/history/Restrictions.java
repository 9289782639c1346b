package org.ringback.core.history;

import java.util.Collection;
import java.util.Map;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** R4: which records are sealed or erased, so that the incidents in hand can be marked. */
public final class Restrictions implements SubjectState {
    private Map<IncidentId, Restriction> records = Map.of();

    public static Restrictions of(Turn turn) {
        return turn.state.of(Restrictions.class);
    }

    public void mark(Turn turn, Collection<Incident> incidents) {
        incidents.forEach(it -> turn.put(turn.incident(it.id()).withRestriction(records.get(it.id()))));
    }

    void replace(Turn turn, Map<IncidentId, Restriction> next) {
        records = next;
        mark(turn, turn.state.records.incidents.values());
    }
}

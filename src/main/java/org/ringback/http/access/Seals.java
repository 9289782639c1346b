package org.ringback.http.access;

import java.util.Map;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Restriction;

/** R4: which records are sealed or erased. Any thread may ask, and nothing here needs the database. */
public interface Seals {
    Map<IncidentId, Restriction> all();

    default boolean covers(IncidentId id) {
        return all().containsKey(id);
    }

    default boolean isErased(IncidentId id) {
        return all().get(id) == Restriction.ERASED;
    }
}

package org.ringback.feature.cad;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.IncidentId;
import org.ringback.engine.port.Archive;

/**
 * The deliveries in the database. Each method waits for the journal's writes before it, blocks, and throws
 * {@link Archive.Unavailable} if the database is away.
 */
public interface DeliveryStore {
    void save(List<Delivery> deliveries);

    List<Delivery> find(List<IncidentId> incidents);

    /** Those that have been owed the longest. */
    List<Delivery> owed(int limit);

    /** Newest incident first. */
    Archive.Page<Delivery> page(Set<Delivery.State> states, @Nullable IncidentId incident, Archive.Range range);
}

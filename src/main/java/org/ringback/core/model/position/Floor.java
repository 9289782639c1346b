package org.ringback.core.model.position;

import java.time.Instant;
import java.util.List;

/**
 * Every position, from one moment until the next floor.
 *
 * @param inSight false while there is no link to the switch, and then there are no seats
 */
public record Floor(Instant at, boolean inSight, List<Seat> seats) {
    public static final Floor UNSEEN = new Floor(Instant.EPOCH, false, List.of());
}

package org.ringback.core.model.position;

import java.time.Instant;
import java.util.List;
import java.util.Set;

/**
 * Every position, from one moment until the next floor.
 *
 * @param inSight false while there is no link to the switch, and then there are no seats
 * @param emptyRoom nobody is ready, on a call or in wrap-up
 */
public record Floor(Instant at, boolean inSight, List<Seat> seats, boolean emptyRoom) {
    private static final Set<Activity> AWAY = Set.of(Activity.NOT_READY, Activity.UNREACHABLE, Activity.SIGNED_OUT);
    public static final Floor UNSEEN = new Floor(Instant.EPOCH, false, List.of());

    public Floor(Instant at, boolean inSight, List<Seat> seats) {
        this(at, inSight, seats, inSight && seats.stream().map(Seat::countsAs).allMatch(AWAY::contains));
    }
}

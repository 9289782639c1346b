package org.ringback.core.model.map;

import java.util.List;
import java.util.Optional;
import org.ringback.core.model.history.AddressMap;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.position.Position;

/**
 * One version of the county's data. It never changes and is all in memory, so the rules may ask it as they do the
 * policy.
 */
public interface CountyMap extends AddressMap {
    @SuppressWarnings("ClassInitializationDeadlock") // Nothing else names NoMap, so nothing initialises it first.
    CountyMap NONE = new NoMap();

    /** Whether it has address points or roads. */
    boolean hasAddresses();

    Placement place(String line);

    @Override
    default List<Position> positionsOf(String line) {
        return place(line).positions();
    }

    /** A few, nearest first, however far they are. */
    List<NearSite> nearestAddresses(Point at);

    Optional<NearSite> nearestCrossing(Point at);

    /** At least every address and crossing that {@link #place} would put within so many metres of one of these. */
    List<StreetSpots> addressesAround(List<Point> points, int meters);

    boolean hasBoundariesOf(Agency.Role role);

    /** Those whose boundary holds the point come before those that only the circle reaches. */
    List<Agency> agenciesAt(Point at, double radiusMeters);
}

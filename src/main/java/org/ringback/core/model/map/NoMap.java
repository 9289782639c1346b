package org.ringback.core.model.map;

import java.util.List;
import java.util.Optional;
import org.ringback.core.model.history.Point;

/** The map of a centre that has imported none. */
record NoMap() implements CountyMap {
    @Override
    public boolean hasAddresses() {
        return false;
    }

    @Override
    public Placement place(String line) {
        return Placement.NONE;
    }

    @Override
    public List<NearSite> nearestAddresses(Point at) {
        return List.of();
    }

    @Override
    public Optional<NearSite> nearestCrossing(Point at) {
        return Optional.empty();
    }

    @Override
    public List<StreetSpots> addressesAround(List<Point> points, int meters) {
        return List.of();
    }

    @Override
    public boolean hasBoundariesOf(Agency.Role role) {
        return false;
    }

    @Override
    public List<Agency> agenciesAt(Point at, double radiusMeters) {
        return List.of();
    }
}

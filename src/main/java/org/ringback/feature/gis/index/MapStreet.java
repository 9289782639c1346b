package org.ringback.feature.gis.index;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.Site;

/** One street in one town, with all that is on it. It is filled while its map is built, and only read afterwards. */
final class MapStreet {
    private static final int[] NO_HOUSES = {};

    final StreetName name;
    final List<String> towns;
    final String state;
    final List<Road.Side> sides = new ArrayList<>(0);
    final List<Crossing> crossings = new ArrayList<>(0);
    /** Its address points, in the order of their numbers. */
    int[] houses = NO_HOUSES;

    MapStreet(StreetName name, List<String> towns, String state) {
        this.name = name;
        this.towns = towns;
        this.state = state;
    }

    Site site(Point at, @Nullable HouseNumber house, String crossStreet, String landmark, boolean estimated) {
        return new Site(
                at, house, name.parts(), crossStreet, landmark, towns.isEmpty() ? "" : towns.get(0), state, estimated);
    }
}

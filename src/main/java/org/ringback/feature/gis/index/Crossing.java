package org.ringback.feature.gis.index;

import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Site;

/** Where two roads meet, or one passes over the other. */
record Crossing(Point at, MapStreet one, MapStreet other) {
    /** Named with that street first. */
    Site from(MapStreet first) {
        return first.site(at, null, beside(first).name.parts().text(), "", false);
    }

    MapStreet beside(MapStreet first) {
        return first.equals(one) ? other : one;
    }
}

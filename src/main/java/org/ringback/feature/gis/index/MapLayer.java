package org.ringback.feature.gis.index;

/** The parts of a map, each of which an import replaces whole or leaves alone. */
public enum MapLayer {
    ADDRESSES("address points"),
    ROADS("roads"),
    MARKERS("mile markers"),
    PSAP("centres' boundaries"),
    POLICE("police boundaries"),
    FIRE("fire boundaries"),
    EMS("ambulance boundaries");

    private final String words;

    MapLayer(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}

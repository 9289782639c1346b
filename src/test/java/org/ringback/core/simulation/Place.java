package org.ringback.core.simulation;

import java.util.List;
import java.util.stream.Stream;

/** A house. No two are near each other, or alike in name, so whether two places are one is never in doubt. */
record Place(int house, String street) {
    static final List<Place> ALL = Stream.of(
                    "ELK",
                    "VETCH",
                    "JUNIPER",
                    "QUARRY",
                    "BOBCAT",
                    "LARKSPUR",
                    "GRANITE",
                    "MAGPIE",
                    "TIMBER",
                    "ORCHID",
                    "WILLOW",
                    "FOXGLOVE",
                    "HAYLOFT",
                    "COMPASS")
            .map(name -> new Place(100 + 13 * name.charAt(0), name + " ST"))
            .toList();
    /** S3: the towers have the address of a house, where nobody must be thought to be for that reason. */
    static final Place TOWER = ALL.get(0);

    /** Where crashes mostly are. Nobody lives there. */
    static final Place HIGHWAY = new Place(1500, "PASS RD");

    String address() {
        return house + " " + street;
    }

    double latitude() {
        return 38 + house / 1000.0;
    }

    double longitude() {
        return -105;
    }
}

package org.ringback.feature.gis.imports;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ringback.feature.gis.reader.GisLayer;

/** What a layer's field may hold. {@code map-fields.txt} has the names that each goes by. */
public enum MapField {
    ID,
    NUMBER,
    NUMBER_PREFIX,
    NUMBER_PREFIX_RIGHT,
    NUMBER_SUFFIX,
    PRE_MODIFIER,
    PRE_DIRECTION,
    PRE_TYPE,
    PRE_SEPARATOR,
    STREET,
    TYPE,
    POST_DIRECTION,
    POST_MODIFIER,
    WHOLE_STREET,
    WHOLE_ADDRESS,
    /** The parts of the MSAG's name for the street, in order. */
    LEGACY_STREET,
    ALIASES,
    /** On a road, those of its left side. */
    TOWNS,
    TOWNS_RIGHT,
    STATE,
    LANDMARK,
    MARKER,
    MARKER_ROUTE,
    FROM_LEFT,
    TO_LEFT,
    FROM_RIGHT,
    TO_RIGHT,
    PARITY_LEFT,
    PARITY_RIGHT,
    VALID_LEFT,
    VALID_RIGHT,
    ROAD_CLASS,
    AGENCY,
    SERVICE,
    /** This and the next three are for a zone that names each of its agencies. */
    PSAP,
    POLICE,
    FIRE,
    EMS,
    EFFECTIVE,
    EXPIRE;

    static final List<MapField> STREET_PARTS = List.copyOf(EnumSet.range(PRE_MODIFIER, POST_MODIFIER));

    boolean takesSeveral() {
        return this == LEGACY_STREET || this == ALIASES || this == TOWNS || this == TOWNS_RIGHT;
    }

    boolean isOf(GisLayer.Shape shape) {
        if (this == ID || this == EFFECTIVE || this == EXPIRE) {
            return true;
        }
        return switch (shape) {
            case POINTS -> compareTo(MARKER_ROUTE) <= 0 && this != TOWNS_RIGHT && this != NUMBER_PREFIX_RIGHT;
            case LINES ->
                compareTo(ROAD_CLASS) <= 0
                        && !Set.of(NUMBER, NUMBER_SUFFIX, WHOLE_ADDRESS, LANDMARK, MARKER, MARKER_ROUTE)
                                .contains(this);
            case POLYGONS -> compareTo(AGENCY) >= 0;
        };
    }
}

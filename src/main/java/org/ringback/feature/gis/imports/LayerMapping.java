package org.ringback.feature.gis.imports;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.feature.gis.reader.GisLayer;

/**
 * How one layer is read.
 *
 * @param projection a code such as EPSG:2232, in place of what the file says
 * @param fields the layer's own names for each
 */
public record LayerMapping(Kind kind, @Nullable String projection, Map<MapField, List<String>> fields) {
    /** What a layer holds. */
    public enum Kind {
        ADDRESSES,
        ROADS,
        MARKERS,
        PSAP,
        POLICE,
        FIRE,
        EMS,
        /** Each feature says whose boundary it is. */
        BOUNDARIES,
        SKIP;

        boolean suits(GisLayer.Shape shape) {
            return switch (this) {
                case ADDRESSES, MARKERS -> shape == GisLayer.Shape.POINTS;
                case ROADS -> shape == GisLayer.Shape.LINES;
                case PSAP, POLICE, FIRE, EMS, BOUNDARIES -> shape == GisLayer.Shape.POLYGONS;
                case SKIP -> true;
            };
        }
    }

    public List<String> names(MapField field) {
        return fields.getOrDefault(field, List.of());
    }

    boolean has(MapField field) {
        return !names(field).isEmpty();
    }
}

package org.ringback.feature.gis.reader;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.ParseException;
import org.ringback.engine.Failure;

/**
 * One feature, in its file's own coordinates.
 *
 * @param number its place in the layer, from 1
 * @param values by their fields' names in capitals
 * @param geometry null if it has none, or a broken one
 * @param fault what is broken in its geometry
 */
public record GisFeature(
        long number,
        Map<String, String> values,
        @Nullable Geometry geometry,
        @Nullable String fault) {
    static final GeometryFactory SHAPES = new GeometryFactory();

    /** Builds a geometry, which may be null. */
    interface Shaper {
        @Nullable
        Geometry build() throws ParseException;
    }

    static GisFeature of(long number, Map<String, String> values, Shaper shaper) {
        try {
            Geometry geometry = shaper.build();
            return new GisFeature(number, values, geometry == null || geometry.isEmpty() ? null : geometry, null);
        } catch (ParseException | IllegalArgumentException broken) {
            return new GisFeature(number, values, null, Failure.reason(broken));
        }
    }

    static String key(String field) {
        return field.toUpperCase(Locale.ROOT);
    }

    /** Empty if it has none. */
    public String value(String field) {
        return values.getOrDefault(key(field), "");
    }

    static LinearRing ring(Coordinate[] corners) {
        if (corners.length < 4 || !corners[0].equals2D(corners[corners.length - 1])) {
            throw new IllegalArgumentException(
                    corners.length < 4 ? "a ring has under four points" : "a ring does not end where it starts");
        }
        return SHAPES.createLinearRing(corners);
    }

    static LineString line(Coordinate[] points) {
        if (points.length == 1) {
            throw new IllegalArgumentException("a line has only one point");
        }
        return SHAPES.createLineString(points);
    }
}

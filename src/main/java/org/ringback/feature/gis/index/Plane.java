package org.ringback.feature.gis.index;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.ringback.core.model.history.Point;

/**
 * Metres east and north of the county's middle, for the indexes. Away from the middle its scale is out by a few
 * percent, so a distance that is shown or judged is measured again on the points themselves.
 */
record Plane(Point middle) {
    /** A search reaches this much further, for that error. */
    static final double MARGIN = 1.25;

    Coordinate of(Point point) {
        return of(point.latitude(), point.longitude());
    }

    Coordinate of(double latitude, double longitude) {
        return new Coordinate(
                (longitude - middle.longitude()) * Point.METERS_PER_DEGREE * middle.narrowing(),
                (latitude - middle.latitude()) * Point.METERS_PER_DEGREE);
    }

    /** To about a tenth of a metre. */
    Point point(Coordinate at) {
        return new Point(
                rounded(middle.latitude() + at.y / Point.METERS_PER_DEGREE),
                rounded(middle.longitude() + at.x / Point.METERS_PER_DEGREE / middle.narrowing()));
    }

    Envelope around(Point point, double meters) {
        Envelope box = new Envelope(of(point));
        box.expandBy(meters * MARGIN);
        return box;
    }

    private static double rounded(double degrees) {
        return Math.round(degrees * 1e6) / 1e6;
    }
}

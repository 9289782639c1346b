package org.ringback.feature.gis.imports;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;
import org.ringback.core.model.history.Point;

/** Where a centre's data may lie. */
record Region(Point centre, int kilometres) {
    /** Nobody lives south of this, and it is where the eastern states land with their axes swapped. */
    private static final int SOUTHERNMOST = -60;

    static Point point(Coordinate degrees) {
        return new Point(degrees.y, degrees.x);
    }

    static boolean isOnLand(Point point) {
        return point.latitude() > SOUTHERNMOST
                && point.latitude() <= 90
                && Math.abs(point.longitude()) <= 180
                && !point.equals(new Point(0, 0));
    }

    /** The median, which a few strays do not move. */
    static Optional<Point> middleOf(List<Point> sample) {
        List<Point> sound = sample.stream().filter(Region::isOnLand).toList();
        return sound.stream()
                .sorted(Comparator.comparingDouble(Point::longitude))
                .skip(sound.size() / 2)
                .findFirst();
    }

    static String words(Point point) {
        return String.format(Locale.ROOT, "%.4f, %.4f", point.latitude(), point.longitude());
    }

    boolean holds(Point point) {
        return isOnLand(point) && centre.metersTo(point) <= kilometres * 1000.0;
    }

    /** What is wrong with where a shape lies, given in degrees. A boundary may reach far away, as a state's does. */
    Optional<String> fault(Geometry shape) {
        Envelope box = shape.getEnvelopeInternal();
        Stream<Point> corners = Stream.of(shape.getCoordinates()).map(Region::point);
        Point nearest = new Point(
                Math.max(box.getMinY(), Math.min(box.getMaxY(), centre.latitude())),
                Math.max(box.getMinX(), Math.min(box.getMaxX(), centre.longitude())));
        return corners.filter(
                        corner -> !(shape instanceof Polygonal ? isOnLand(corner) && holds(nearest) : holds(corner)))
                .findFirst()
                .map(this::describe);
    }

    private String describe(Point stray) {
        Point swapped = new Point(/* latitude= */ stray.longitude(), /* longitude= */ stray.latitude());
        if (holds(swapped) || (!isOnLand(stray) && isOnLand(swapped))) {
            return "has its axes swapped: longitude must come first, and it has " + words(swapped);
        }
        if (!(Math.abs(stray.latitude()) <= 90 && Math.abs(stray.longitude()) <= 180)) {
            return "is off the globe, so its projection is not the one that it is read in";
        }
        return "lands at " + words(stray) + ", far from the centre at " + words(centre) + " (over " + kilometres
                + " km)";
    }
}

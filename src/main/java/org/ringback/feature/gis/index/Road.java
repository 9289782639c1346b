package org.ringback.feature.gis.index;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.ringback.core.model.map.HouseNumber;

/** A centreline, on the {@link Plane}. */
final class Road {
    /** How far from the centreline a house is taken to stand. */
    static final double SETBACK = 15;

    final LineString line;
    final boolean major;
    final Side left;
    final Side right;

    Road(LineString line, MapPart.RoadRow row, List<MapStreet> streets) {
        this.line = line;
        major = row.major();
        left = new Side(streets.get(row.left().street()), row.left(), SETBACK);
        right = new Side(streets.get(row.right().street()), row.right(), -SETBACK);
    }

    String name() {
        return left.street.name.parts().text();
    }

    /** One side's range of numbers, which are taken to be evenly spaced. */
    final class Side {
        final MapStreet street;
        private final int from;
        private final int to;
        private final int step;
        private final String prefix;
        private final double offset;

        private Side(MapStreet street, MapPart.SideRow row, double offset) {
            this.street = street;
            this.from = row.from();
            this.to = row.to();
            this.step = row.step();
            this.prefix = requireNonNullElse(row.prefix(), "");
            this.offset = offset;
        }

        boolean hasNumbers() {
            return step > 0;
        }

        Stream<HouseNumber> houses() {
            return between(0, Integer.MAX_VALUE);
        }

        Stream<HouseNumber> houses(HouseSpots.Span keys) {
            return prefix.isEmpty()
                    ? between(keys.first(), keys.last())
                    : houses().filter(house ->
                            HouseSpots.key(house) >= keys.first() && HouseSpots.key(house) <= keys.last());
        }

        private Stream<HouseNumber> between(int least, int most) {
            return IntStream.rangeClosed(Math.max(least, Math.min(from, to)), Math.min(most, Math.max(from, to)))
                    .filter(number -> step > 0 && (number - from) % step == 0)
                    .mapToObj(number -> new HouseNumber(prefix, number, ""));
        }

        /** The place of each of its houses. */
        Function<HouseNumber, Coordinate> positions() {
            LengthIndexedLine along = new LengthIndexedLine(line);
            double length = line.getLength();
            return house -> along.extractPoint(
                    length * (from == to ? 0.5 : (house.number() - from) / (double) (to - from)), offset);
        }

        /** The house that is level with a point. */
        HouseNumber levelWith(Coordinate at) {
            double share = new LengthIndexedLine(line).project(at) / line.getLength();
            return new HouseNumber(prefix, from + step * (int) Math.round(share * (to - from) / step), "");
        }
    }
}

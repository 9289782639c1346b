package org.ringback.feature.gis.index;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.Site;

/** The address points, landmarks and mile markers, by their place in a few arrays: about 30 bytes each. */
final class AddressPoints {
    private static final int NO_NUMBER = -1;

    private final Plane plane;
    private float[] xs = new float[1024];
    private float[] ys = new float[1024];
    private int[] keys = new int[1024];
    private final List<MapStreet> streets = new ArrayList<>();
    /** Only the numbers that are more than digits. */
    private final Map<Integer, HouseNumber> unusual = new HashMap<>();

    private final Map<Integer, String> landmarks = new TreeMap<>();
    private PointTree houses = new PointTree(xs, ys, IntStream.empty());

    AddressPoints(Plane plane) {
        this.plane = plane;
    }

    void add(MapPart.SiteRow row, MapStreet street) {
        int id = streets.size();
        if (id == xs.length) {
            resize(id + id / 2);
        }
        Coordinate at = plane.of(row.latitude() / MapPart.UNITS_PER_DEGREE, row.longitude() / MapPart.UNITS_PER_DEGREE);
        xs[id] = (float) at.x;
        ys[id] = (float) at.y;
        streets.add(street);
        keys[id] = NO_NUMBER;
        if (row.number() != null) {
            HouseNumber house = new HouseNumber(
                    requireNonNullElse(row.prefix(), ""), row.number(), requireNonNullElse(row.suffix(), ""));
            keys[id] = HouseSpots.key(house);
            if (!house.equals(HouseNumber.of(keys[id]))) {
                unusual.put(id, house);
            }
        }
        if (row.landmark() != null) {
            landmarks.put(id, row.landmark());
        }
    }

    private void resize(int size) {
        xs = Arrays.copyOf(xs, size);
        ys = Arrays.copyOf(ys, size);
        keys = Arrays.copyOf(keys, size);
    }

    /** After the last one is added. */
    void index() {
        resize(streets.size());
        houses = new PointTree(xs, ys, numbered());
        Map<MapStreet, IntStream.Builder> byStreet = new HashMap<>();
        numbered()
                .mapToLong(id -> (long) keys[id] << Integer.SIZE | id)
                .sorted()
                .forEach(both -> byStreet.computeIfAbsent(streets.get((int) both), any -> IntStream.builder())
                        .add((int) both));
        byStreet.forEach((street, ids) -> street.houses = ids.build().toArray());
    }

    private IntStream numbered() {
        return IntStream.range(0, streets.size()).filter(id -> keys[id] != NO_NUMBER);
    }

    boolean hasHouses() {
        return !houses.isEmpty();
    }

    MapStreet street(int id) {
        return streets.get(id);
    }

    HouseNumber number(int id) {
        return unusual.getOrDefault(id, HouseNumber.of(keys[id]));
    }

    Point at(int id) {
        return plane.point(new Coordinate(xs[id], ys[id]));
    }

    Site site(int id) {
        return street(id)
                .site(at(id), keys[id] == NO_NUMBER ? null : number(id), "", landmarks.getOrDefault(id, ""), false);
    }

    Set<Integer> landmarks() {
        return landmarks.keySet();
    }

    IntStream on(MapStreet street, HouseSpots.Span span) {
        int low = 0;
        int high = street.houses.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (keys[street.houses[middle]] < span.first()) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return Arrays.stream(street.houses, low, street.houses.length).takeWhile(id -> keys[id] <= span.last());
    }

    void within(Envelope box, IntPredicate visitor) {
        houses.within(box, visitor);
    }

    /** A building's flats count as one. */
    List<Site> nearest(Point point, int most) {
        List<Integer> found = new ArrayList<>();
        Coordinate at = plane.of(point);
        IntPredicate isNew = id -> found.stream()
                .noneMatch(known -> keys[known] == keys[id] && street(known).equals(street(id)));
        while (found.size() < most) {
            int id = houses.nearest(at, isNew);
            if (id < 0) {
                break;
            }
            found.add(id);
        }
        return found.stream().map(this::site).toList();
    }
}

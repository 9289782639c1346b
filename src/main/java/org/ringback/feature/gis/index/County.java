package org.ringback.feature.gis.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.ringback.core.address.Address;
import org.ringback.core.address.Spot;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Agency;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.NearSite;
import org.ringback.core.model.map.Placement;
import org.ringback.core.model.map.StreetSpots;

/** The county's map in memory. Any thread may ask it. */
public final class County implements CountyMap {
    /** How the name of a mile marker starts. */
    public static final String MILE_MARKER = "Mile marker ";

    private static final int NEAREST = 3;
    private static final int MOST_REMEMBERED = 2000;
    private static final int MOST_ROADS_DRAWN = 1500;
    private static final int MOST_NUMBERS_DRAWN = 2000;
    /** Wider than this, a view is not worth searching for its roads. */
    private static final int WIDEST_DRAWN_METERS = 40_000;

    private final Plane plane;
    private final AddressPoints points;
    private final RoadNetwork roads;
    private final Boundaries boundaries;
    private final Geocoder geocoder;
    private final Suggester suggester;
    /** The rules ask about the same few lines at each review. */
    private final Map<String, Placement> placed = new ConcurrentHashMap<>();

    /** What lies in a view of the map. */
    public record Drawing(List<DrawnRoad> roads, List<DrawnNumber> numbers) {}

    public record DrawnRoad(String name, boolean major, List<Point> line) {}

    public record DrawnNumber(String text, Point at) {}

    County(Plane plane, AddressPoints points, RoadNetwork roads, Boundaries boundaries, List<MapStreet> streets) {
        this.plane = plane;
        this.points = points;
        this.roads = roads;
        this.boundaries = boundaries;
        geocoder = new Geocoder(plane, points, new StreetIndex(streets));
        suggester = new Suggester(plane, points, streets);
    }

    public List<Suggester.Suggested> suggest(String text) {
        return suggester.suggest(text);
    }

    @Override
    public boolean hasAddresses() {
        return points.hasHouses() || !roads.isEmpty();
    }

    @Override
    public Placement place(String text) {
        // The address parser reads no further.
        String line = text.substring(0, Math.min(text.length(), 400));
        Placement known = placed.get(line);
        if (known == null) {
            known = geocoder.place(line);
            if (placed.size() >= MOST_REMEMBERED) {
                placed.clear();
            }
            placed.put(line, known);
        }
        return known;
    }

    @Override
    public List<NearSite> nearestAddresses(Point at) {
        return (points.hasHouses() ? points.nearest(at, NEAREST) : roads.nearestHouses(at))
                .stream()
                        .sorted(Comparator.comparingDouble(site -> at.metersTo(site.at())))
                        .map(site -> NearSite.of(site, at))
                        .toList();
    }

    @Override
    public Optional<NearSite> nearestCrossing(Point at) {
        return roads.nearestCrossing(at).map(crossing -> NearSite.of(crossing.from(crossing.one()), at));
    }

    @Override
    public List<StreetSpots> addressesAround(List<Point> around, int meters) {
        Map<MapStreet, Set<HouseNumber>> houses = new LinkedHashMap<>();
        Set<Crossing> crossings = new LinkedHashSet<>();
        for (Point point : around) {
            Envelope box = plane.around(point, meters);
            points.within(box, id -> {
                if (point.metersTo(points.at(id)) <= meters) {
                    houses.computeIfAbsent(points.street(id), any -> new HashSet<>())
                            .add(points.number(id));
                }
                return true;
            });
            for (Road road : roads.within(plane.around(point, meters + Road.SETBACK))) {
                for (Road.Side side : List.of(road.left, road.right)) {
                    Function<HouseNumber, Coordinate> positions = side.positions();
                    side.houses()
                            .filter(house -> point.metersTo(plane.point(positions.apply(house))) <= meters)
                            .forEach(house -> houses.computeIfAbsent(side.street, any -> new HashSet<>())
                                    .add(house));
                }
            }
            crossings.addAll(roads.crossingsWithin(box));
        }
        List<StreetSpots> found = new ArrayList<>();
        houses.forEach((street, numbers) -> {
            Set<Spot> spots = numbers.stream().map(HouseSpots::spot).collect(Collectors.toSet());
            street.name.readings().forEach(name -> found.add(new StreetSpots(name, spots)));
        });
        for (Crossing crossing : crossings) {
            for (Address one : crossing.one().name.readings()) {
                crossing.other()
                        .name
                        .readings()
                        .forEach(other -> found.add(new StreetSpots(
                                new Address(new Spot.Corner(other.street()), one.street(), Set.of(), List.of()),
                                Set.of())));
            }
        }
        return found;
    }

    @Override
    public boolean hasBoundariesOf(Agency.Role role) {
        return boundaries.has(role);
    }

    @Override
    public List<Agency> agenciesAt(Point at, double radiusMeters) {
        return boundaries.at(at, radiusMeters);
    }

    /** Where there are too many, the major and the longest roads, and no numbers. */
    public Drawing draw(Point southWest, Point northEast) {
        Envelope box = new Envelope(plane.of(southWest), plane.of(northEast));
        if (box.maxExtent() > WIDEST_DRAWN_METERS) {
            return new Drawing(List.of(), List.of());
        }
        Set<DrawnNumber> numbers = new LinkedHashSet<>();
        points.within(box, id -> {
            numbers.add(new DrawnNumber(points.number(id).text(), points.at(id)));
            return numbers.size() <= MOST_NUMBERS_DRAWN;
        });
        return new Drawing(
                roads.within(box).stream()
                        .sorted(Comparator.comparing((Road road) -> !road.major)
                                .thenComparingDouble(
                                        road -> -road.line.getEnvelopeInternal().getDiameter()))
                        .limit(MOST_ROADS_DRAWN)
                        .map(road -> new DrawnRoad(
                                road.name(),
                                road.major,
                                IntStream.range(0, road.line.getNumPoints())
                                        .mapToObj(at -> plane.point(road.line.getCoordinateN(at)))
                                        .toList()))
                        .toList(),
                numbers.size() > MOST_NUMBERS_DRAWN ? List.of() : List.copyOf(numbers));
    }
}

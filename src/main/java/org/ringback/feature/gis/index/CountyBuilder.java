package org.ringback.feature.gis.index;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Agency;
import org.ringback.core.model.map.StreetParts;

/** Makes a {@link County} from its stored parts, one at a time. */
final class CountyBuilder {
    private static final GeometryFactory SHAPES = new GeometryFactory(PackedCoordinateSequenceFactory.FLOAT_FACTORY);

    private final Plane plane;
    private final AddressPoints points;
    private final List<Road> roads = new ArrayList<>();
    private final Boundaries boundaries = new Boundaries();
    private final Map<MapPart.StreetRow, MapStreet> streets = new LinkedHashMap<>();
    private final Map<NameKey, StreetName> names = new HashMap<>();
    private final Map<List<String>, List<String>> towns = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();

    private record NameKey(List<String> parts, List<String> aliases) {}

    CountyBuilder(Point middle) {
        plane = new Plane(middle);
        points = new AddressPoints(plane);
    }

    void add(MapLayer layer, MapPart part) {
        List<MapStreet> named = part.streets().stream()
                .map(row -> streets.computeIfAbsent(shared(row), this::street))
                .toList();
        part.sites().forEach(row -> points.add(row, named.get(row.street())));
        part.roads().forEach(row -> roads.add(new Road(line(row.line()), row, named)));
        part.areas().forEach(row -> boundaries.add(Agency.Role.valueOf(layer.name()), row));
    }

    County build() {
        points.index();
        boundaries.index();
        return new County(
                plane,
                points,
                new RoadNetwork(roads, plane),
                boundaries,
                streets.values().stream()
                        .filter(street -> !street.name.readings().isEmpty())
                        .toList());
    }

    /** Thousands of streets repeat the same few words. */
    private MapPart.StreetRow shared(MapPart.StreetRow row) {
        return new MapPart.StreetRow(
                row.parts().stream().map(this::shared).toList(),
                row.aliases(),
                towns.computeIfAbsent(row.towns(), List::copyOf),
                shared(row.state()));
    }

    private String shared(String text) {
        return texts.computeIfAbsent(text, Function.identity());
    }

    private MapStreet street(MapPart.StreetRow row) {
        StreetName name = names.computeIfAbsent(
                new NameKey(row.parts(), row.aliases()),
                key -> StreetName.of(StreetParts.of(key.parts), key.aliases, this::shared));
        return new MapStreet(name, row.towns(), row.state());
    }

    private LineString line(List<Integer> units) {
        return SHAPES.createLineString(IntStream.range(0, units.size() / 2)
                .mapToObj(at -> plane.of(
                        units.get(2 * at + 1) / MapPart.UNITS_PER_DEGREE, units.get(2 * at) / MapPart.UNITS_PER_DEGREE))
                .toArray(Coordinate[]::new));
    }
}

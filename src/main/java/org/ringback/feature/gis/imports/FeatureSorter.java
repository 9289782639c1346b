package org.ringback.feature.gis.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Lineal;
import org.locationtech.jts.geom.Polygonal;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.HouseNumber;
import org.ringback.core.model.map.Site;
import org.ringback.core.model.map.StreetParts;
import org.ringback.engine.Failure;
import org.ringback.feature.gis.index.MapLayer;
import org.ringback.feature.gis.index.MapPart;
import org.ringback.feature.gis.reader.GisFeature;
import org.ringback.feature.gis.reader.GisLayer;
import org.ringback.feature.gis.reader.Projection;

/** Checks each feature, and hands it to the writer of the map's layer that it belongs in. */
final class FeatureSorter {
    /** A swap has two maps in memory, and one of about this size takes a third of the service's heap. */
    private static final int MOST_POINTS = 1_100_000;

    private static final int MOST_ROADS = 220_000;
    private static final int MOST_STREETS = 70_000;
    private static final int MOST_LANDMARKS = 50_000;
    private static final int MOST_ROAD_POSITIONS = 3_000_000;
    private static final int MOST_BOUNDARY_POSITIONS = 500_000;
    private static final int FAULTS_SHOWN = 20;
    private static final int EXAMPLES = 3;

    final Map<MapLayer, PartWriter> writers = new EnumMap<>(MapLayer.class);
    final List<String> faults = new ArrayList<>();
    final List<String> notes = new ArrayList<>();
    final Set<String> centres = new TreeSet<>();
    /** The layers that have bad features, and no sound one. */
    final List<String> allBad = new ArrayList<>();

    int faultCount;

    private final Region region;
    private final LocalDate today;
    private final Map<String, Integer> used = new HashMap<>();
    /** Their hashes, which are enough to count them by. */
    private final Set<Integer> streets = new HashSet<>();

    /** Why a sound feature is not on the map. */
    private enum LeftOut {
        NO_POSITION("have no position"),
        NO_ADDRESS("have no house number and street, and no name"),
        NO_ROAD("are not roads"),
        NO_AGENCY("name no centre, and no police, fire or ambulance agency"),
        NOT_IN_FORCE("have expired, or are not yet in effect and need importing again when they are");

        private final String words;

        LeftOut(String words) {
            this.words = words;
        }
    }

    FeatureSorter(Region region, LocalDate today) {
        this.region = region;
        this.today = today;
    }

    void fault(String words) {
        faultCount++;
        if (faults.size() < FAULTS_SHOWN) {
            faults.add(words);
        }
    }

    MapSurvey.Layer read(GisLayer layer, LayerMapping mapping, Projection projection, Runnable afterEach) {
        Map<LeftOut, Integer> leftOut = new EnumMap<>(LeftOut.class);
        List<String> examples = new ArrayList<>();
        AtomicInteger taken = new AtomicInteger();
        int faultsBefore = faultCount;
        int shownBefore = faults.size();
        layer.until(given -> {
            afterEach.run();
            MappedFeature feature = new MappedFeature(given, mapping);
            Optional<LeftOut> unwanted = unwanted(feature, layer.shape());
            if (unwanted.isPresent()) {
                leftOut.merge(unwanted.get(), 1, Integer::sum);
                return true;
            }
            fault(given, layer.shape(), projection)
                    .ifPresentOrElse(words -> fault(layer.where() + ", " + feature.label() + " " + words + "."), () -> {
                        String read = add(feature, requireNonNull(given.geometry()));
                        taken.incrementAndGet();
                        if (examples.size() < EXAMPLES && !read.isEmpty() && !examples.contains(read)) {
                            examples.add(read);
                        }
                    });
            return true;
        });
        if (taken.get() == 0 && faultCount > faultsBefore) {
            allBad.add(layer.where());
            // They are likely to have one cause, and would leave no room for the next layer's.
            faults.subList(Math.min(faults.size(), shownBefore + EXAMPLES), faults.size())
                    .clear();
        }
        leftOut.forEach(
                (why, count) -> notes.add(layer.where() + ": left out, since they " + why.words + ": " + count + "."));
        return new MapSurvey.Layer(layer.file(), layer.name(), layer.fields(), mapping, taken.get(), examples);
    }

    private Optional<LeftOut> unwanted(MappedFeature feature, GisLayer.Shape shape) {
        if (!feature.isInForce(today)) {
            return Optional.of(LeftOut.NOT_IN_FORCE);
        }
        if (shape != GisLayer.Shape.POLYGONS
                && feature.feature().geometry() == null
                && feature.feature().fault() == null) {
            return Optional.of(LeftOut.NO_POSITION);
        }
        return switch (shape) {
            case POINTS ->
                Optional.of(LeftOut.NO_ADDRESS)
                        .filter(any ->
                                house(feature).isEmpty() && feature.landmark().isEmpty());
            case LINES -> Optional.of(LeftOut.NO_ROAD).filter(any -> !feature.isRoad());
            case POLYGONS ->
                Optional.of(LeftOut.NO_AGENCY).filter(any -> feature.agencies().isEmpty());
        };
    }

    private static Optional<HouseNumber> house(MappedFeature feature) {
        return feature.house().filter(any -> !feature.parts().name().isEmpty());
    }

    /** It leaves the feature's geometry in degrees. */
    private Optional<String> fault(GisFeature feature, GisLayer.Shape shape, Projection projection) {
        Geometry geometry = feature.geometry();
        String broken = shape == GisLayer.Shape.POLYGONS ? "is a broken polygon: " : "has a broken shape: ";
        if (geometry == null) {
            return Optional.of(broken + requireNonNullElse(feature.fault(), "it has no outline"));
        }
        if (!(switch (shape) {
            case POINTS -> geometry instanceof Puntal;
            case LINES -> geometry instanceof Lineal;
            case POLYGONS -> geometry instanceof Polygonal;
        })) {
            return Optional.of("is a " + geometry.getGeometryType() + " among "
                    + shape.name().toLowerCase(Locale.ROOT));
        }
        // Before it is projected, since rounding may then make a ring that touches itself cross.
        Optional<TopologyValidationError> error =
                shape == GisLayer.Shape.POLYGONS ? invalidity(geometry) : Optional.empty();
        Optional<Geometry> where = error.map(
                it -> geometry.getFactory().createPoint(it.getCoordinate().copy()));
        projection.apply(geometry);
        where.ifPresent(projection::apply);
        return region.fault(geometry)
                .or(() -> error.map(it -> broken + it.getMessage().toLowerCase(Locale.ROOT) + " at "
                        + Region.words(Region.point(where.orElseThrow().getCoordinate()))));
    }

    private static Optional<TopologyValidationError> invalidity(Geometry polygon) {
        IsValidOp check = new IsValidOp(polygon);
        // Esri draws a hole that touches the outline so.
        check.setSelfTouchingRingFormingHoleValid(true);
        return Optional.ofNullable(check.getValidationError());
    }

    /** Gives it in words. */
    private String add(MappedFeature feature, Geometry geometry) {
        if (geometry instanceof Puntal) {
            return addSite(feature, geometry.getCoordinate());
        }
        if (geometry instanceof Lineal) {
            return addRoad(feature, geometry);
        }
        Map<MapLayer, String> agencies = feature.agencies();
        agencies.forEach((role, name) -> {
            use("points of boundaries", geometry.getNumPoints(), MOST_BOUNDARY_POSITIONS);
            writer(role).add(name, geometry);
        });
        Optional.ofNullable(agencies.get(MapLayer.PSAP)).ifPresent(centres::add);
        return String.join(", ", agencies.values());
    }

    private String addSite(MappedFeature feature, Coordinate at) {
        PartWriter writer = writer(MapLayer.valueOf(feature.mapping().kind().name()));
        Optional<HouseNumber> house = house(feature);
        String landmark = feature.landmark();
        MapPart.StreetRow street = feature.street(MapField.TOWNS);
        use("address points", 1, MOST_POINTS);
        use("landmarks and mile markers", landmark.isEmpty() ? 0 : 1, MOST_LANDMARKS);
        writer.add(new MapPart.SiteRow(
                units(at.y),
                units(at.x),
                street(writer, street),
                house.map(HouseNumber::prefix).filter(it -> !it.isEmpty()).orElse(null),
                house.map(HouseNumber::number).orElse(null),
                house.map(HouseNumber::suffix).filter(it -> !it.isEmpty()).orElse(null),
                landmark.isEmpty() ? null : landmark));
        return new Site(
                        Region.point(at),
                        house.orElse(null),
                        StreetParts.of(street.parts()),
                        "",
                        landmark,
                        street.towns().stream().findFirst().orElse(""),
                        "",
                        false)
                .text();
    }

    /** A road in several pieces has its range on the longest. */
    private String addRoad(MappedFeature feature, Geometry pieces) {
        PartWriter writer = writer(MapLayer.ROADS);
        List<Geometry> lines = IntStream.range(0, pieces.getNumGeometries())
                .mapToObj(pieces::getGeometryN)
                .filter(line -> !line.isEmpty())
                .sorted(Comparator.comparingDouble(line -> -line.getLength()))
                .toList();
        for (int at = 0; at < lines.size(); at++) {
            Geometry line = lines.get(at);
            use("roads", 1, MOST_ROADS);
            use("points of roads", line.getNumPoints(), MOST_ROAD_POSITIONS);
            double meters = at == 0 ? line.getLength() * Point.METERS_PER_DEGREE : 0;
            writer.add(new MapPart.RoadRow(
                    Stream.of(line.getCoordinates())
                            .flatMap(it -> Stream.of(units(it.x), units(it.y)))
                            .toList(),
                    feature.side(true, street(writer, feature.street(MapField.TOWNS)), meters),
                    feature.side(false, street(writer, feature.street(MapField.TOWNS_RIGHT)), meters),
                    feature.isMajor()));
        }
        MapPart.SideRow left = feature.side(true, 0, Double.MAX_VALUE);
        return feature.parts().text()
                + (left.step() == 0 ? "" : ", " + left.from() + " to " + left.to() + " on the left");
    }

    private int street(PartWriter writer, MapPart.StreetRow row) {
        use("streets", streets.add(row.hashCode()) ? 1 : 0, MOST_STREETS);
        return writer.street(row);
    }

    private void use(String what, int more, int most) {
        if (more > 0 && used.merge(what, more, Integer::sum) > most) {
            throw new Failure(String.format(
                    Locale.ROOT,
                    "The files hold over %,d %s. Import only this centre's area and its neighbours'.",
                    most,
                    what));
        }
    }

    private PartWriter writer(MapLayer layer) {
        return writers.computeIfAbsent(layer, any -> new PartWriter());
    }

    private static int units(double degrees) {
        return (int) Math.round(degrees * MapPart.UNITS_PER_DEGREE);
    }
}

package org.ringback.feature.gis.reader;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.ringback.engine.Failure;

/** A GeoJSON FeatureCollection, read a feature at a time. One that mixes shapes is a layer for each. */
final class GeoJsonFile {
    private static final int MOST_FIELDS = 1000;
    /** In JSON tokens: a boundary of about 250,000 points. */
    private static final int LARGEST_FEATURE = 1_000_000;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(1 << 20)
                    .maxNestingDepth(50)
                    .build())
            .build());

    private final String file;
    private final Path path;
    private String title = "";
    private String crs = "";

    private GeoJsonFile(String file, Path path) {
        this.file = file;
        this.path = path;
    }

    /** It reads the whole file, since any feature may bring a new field, and the projection may come last. */
    static List<GisLayer> layers(String file, Path path, Runnable checkpoint) throws IOException {
        GeoJsonFile json = new GeoJsonFile(file, path);
        Map<GisLayer.Shape, Set<String>> fields = new LinkedHashMap<>();
        json.read((number, feature) -> {
            checkpoint.run();
            shapeOf(feature).ifPresent(shape -> {
                Set<String> known = fields.computeIfAbsent(shape, any -> new LinkedHashSet<>());
                feature.path("properties")
                        .propertyStream()
                        .takeWhile(any -> known.size() < MOST_FIELDS)
                        .forEach(it -> known.add(it.getKey()));
            });
            return true;
        });
        List<GisLayer> layers = new ArrayList<>();
        fields.forEach((shape, names) -> {
            String name = GisFiles.stem(path)
                    + (fields.size() == 1 ? "" : " " + shape.name().toLowerCase(Locale.ROOT));
            // A feature with no shape is reported once, with the first layer.
            boolean first = layers.isEmpty();
            layers.add(new GisLayer(
                    file,
                    name,
                    json.title,
                    shape,
                    List.copyOf(names),
                    json.crs,
                    visitor -> json.read((number, feature) ->
                            !shapeOf(feature).map(shape::equals).orElse(first)
                                    || visitor.test(feature(number, feature)))));
        });
        if (layers.isEmpty()) {
            throw new Failure(file + " holds no GeoJSON features that have a point, a line or a polygon.");
        }
        return layers;
    }

    private void read(BiPredicate<Long, JsonNode> visitor) throws IOException {
        try (InputStream in = Files.newInputStream(path);
                JsonParser parser = JSON.createParser(in)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new Failure(file + " is not GeoJSON, a GeoPackage or a zipped shapefile.");
            }
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                JsonToken start = parser.nextToken();
                if (key.equals("features") && start == JsonToken.START_ARRAY) {
                    for (long number = 1; parser.nextToken() != JsonToken.END_ARRAY; number++) {
                        if (!visitor.test(number, tree(parser))) {
                            return;
                        }
                    }
                } else if (key.equals("crs")) {
                    JsonNode named = tree(parser).path("properties");
                    crs = named.has("code")
                            ? "EPSG:" + named.path("code").asText()
                            : named.path("name").asText();
                } else if (key.equals("name")) {
                    title = tree(parser).asText();
                } else {
                    parser.skipChildren();
                }
            }
            if (parser.nextToken() != null) {
                throw new Failure(file + " holds more than one GeoJSON document. " + GisFiles.conversion(file));
            }
        }
    }

    /** One value, of a bounded size. */
    private JsonNode tree(JsonParser parser) throws IOException {
        return JSON.readTree(new JsonParserDelegate(parser) {
            private int tokens;

            @Override
            public JsonToken nextToken() throws IOException {
                if (++tokens > LARGEST_FEATURE) {
                    throw new Failure(file + " has a feature of over 250,000 points, at line "
                            + currentLocation().getLineNr() + ". Simplify it.");
                }
                return super.nextToken();
            }
        });
    }

    private static Optional<GisLayer.Shape> shapeOf(JsonNode feature) {
        return switch (feature.path("geometry").path("type").asText()) {
            case "Point", "MultiPoint" -> Optional.of(GisLayer.Shape.POINTS);
            case "LineString", "MultiLineString" -> Optional.of(GisLayer.Shape.LINES);
            case "Polygon", "MultiPolygon" -> Optional.of(GisLayer.Shape.POLYGONS);
            default -> Optional.empty();
        };
    }

    private static GisFeature feature(long number, JsonNode feature) {
        Map<String, String> values = new HashMap<>();
        feature.path("properties").forEachEntry((field, value) -> {
            if (!value.isNull()) {
                values.put(GisFeature.key(field), value.asText());
            }
        });
        return GisFeature.of(number, values, () -> geometry(feature.path("geometry")));
    }

    private static @Nullable Geometry geometry(JsonNode geometry) {
        JsonNode parts = geometry.path("coordinates");
        String type = geometry.path("type").asText();
        return switch (type) {
            case "" -> null;
            case "Point" -> parts.isEmpty() ? null : GisFeature.SHAPES.createPoint(position(parts));
            case "MultiPoint" -> GisFeature.SHAPES.createMultiPointFromCoords(positions(parts));
            case "LineString" -> GisFeature.line(positions(parts));
            case "MultiLineString" ->
                GisFeature.SHAPES.buildGeometry(parts.valueStream()
                        .map(part -> GisFeature.line(positions(part)))
                        .toList());
            case "Polygon" -> polygon(parts);
            case "MultiPolygon" ->
                GisFeature.SHAPES.buildGeometry(
                        parts.valueStream().map(GeoJsonFile::polygon).toList());
            default -> throw new IllegalArgumentException("it is not a point, a line or a polygon");
        };
    }

    private static Polygon polygon(JsonNode given) {
        LinearRing[] rings = given.valueStream()
                .map(ring -> GisFeature.ring(positions(ring)))
                .toArray(LinearRing[]::new);
        return rings.length == 0
                ? GisFeature.SHAPES.createPolygon()
                : GisFeature.SHAPES.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length));
    }

    private static Coordinate[] positions(JsonNode list) {
        return list.valueStream().map(GeoJsonFile::position).toArray(Coordinate[]::new);
    }

    private static Coordinate position(JsonNode pair) {
        if (!pair.path(0).isNumber() || !pair.path(1).isNumber()) {
            throw new IllegalArgumentException("a position is not two numbers");
        }
        return new Coordinate(pair.path(0).asDouble(), pair.path(1).asDouble());
    }
}

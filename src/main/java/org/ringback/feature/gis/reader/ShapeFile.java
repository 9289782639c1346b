package org.ringback.feature.gis.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.ringback.engine.Failure;

/** An Esri shapefile: shapes in the .shp, their fields in the .dbf, and the projection in the .prj. */
final class ShapeFile {
    private static final int MAGIC = 9994;
    private static final int HEADER = 100;
    private static final int BOX = 32;
    private static final int LARGEST_RECORD = 8 << 20;
    /** The types with heights or measures are 10 and 20 more, and start alike. */
    private static final int POINT = 1;

    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTIPOINT = 8;

    private ShapeFile() {}

    static List<GisLayer> layers(String file, Path shp) throws IOException {
        Path dbf = beside(shp, "dbf")
                .orElseThrow(() -> new Failure(
                        file + " lacks " + GisFiles.stem(shp) + ".dbf, which holds the shapefile's fields."));
        String encoding = text(beside(shp, "cpg"));
        int type;
        List<String> fields;
        try (DataInputStream in = open(shp);
                DbfTable table = new DbfTable(open(dbf), encoding)) {
            type = header(in).order(ByteOrder.LITTLE_ENDIAN).getInt(32) % 10;
            fields = table.fields();
        }
        GisLayer.Shape shape =
                type == LINE ? GisLayer.Shape.LINES : type == POLYGON ? GisLayer.Shape.POLYGONS : GisLayer.Shape.POINTS;
        return List.of(new GisLayer(file, GisFiles.stem(shp), "", shape, fields, text(beside(shp, "prj")), visitor -> {
            try (DataInputStream in = open(shp);
                    DbfTable table = new DbfTable(open(dbf), encoding)) {
                read(in, table, visitor);
            }
        }));
    }

    private static Optional<Path> beside(Path shp, String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .map(ending -> shp.resolveSibling(GisFiles.stem(shp) + "." + ending))
                .filter(Files::exists)
                .findFirst();
    }

    private static String text(Optional<Path> file) throws IOException {
        if (file.isEmpty()) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file.get())) {
            return new String(in.readNBytes(1 << 16), UTF_8)
                    .replace("\uFEFF", "")
                    .strip();
        }
    }

    private static DataInputStream open(Path file) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), 1 << 16));
    }

    private static ByteBuffer header(DataInputStream in) throws IOException {
        ByteBuffer header = bytes(in, HEADER);
        if (header.getInt(0) != MAGIC) {
            throw new IOException("its .shp is not a shapefile");
        }
        return header;
    }

    static ByteBuffer bytes(DataInputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private static void read(DataInputStream in, DbfTable table, Predicate<GisFeature> visitor) throws IOException {
        header(in);
        for (long number = 1; number <= table.rows(); number++) {
            // Lengths are in 16-bit words.
            long length = 2L * bytes(in, 8).getInt(4);
            if (length < 4 || length > LARGEST_RECORD) {
                throw new IOException("shape " + number + " is damaged, or is over " + (LARGEST_RECORD >> 20) + " MB");
            }
            ByteBuffer record = bytes(in, (int) length).order(ByteOrder.LITTLE_ENDIAN);
            Optional<Map<String, String>> values = table.next();
            if (values.isPresent() && !visitor.test(GisFeature.of(number, values.get(), () -> geometry(record)))) {
                return;
            }
        }
        if (in.readNBytes(8).length == 8) {
            throw new IOException("its .shp has more shapes than its .dbf has rows");
        }
    }

    private static @Nullable Geometry geometry(ByteBuffer record) {
        try {
            int type = record.getInt() % 10;
            return switch (type) {
                case 0 -> null;
                case POINT -> GisFeature.SHAPES.createPoint(points(record, 1)[0]);
                case MULTIPOINT ->
                    GisFeature.SHAPES.createMultiPointFromCoords(
                            points(record, record.position(4 + BOX).getInt()));
                case LINE ->
                    GisFeature.SHAPES.buildGeometry(
                            parts(record).stream().map(GisFeature::line).toList());
                case POLYGON ->
                    polygons(parts(record).stream().map(GisFeature::ring).toList());
                default -> throw new IllegalArgumentException("it is not a point, a line or a polygon");
            };
        } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
            throw new IllegalArgumentException("its record is damaged");
        }
    }

    private static Coordinate[] points(ByteBuffer record, int count) {
        Objects.checkFromToIndex(0, count, record.remaining() / 16);
        Coordinate[] points = new Coordinate[count];
        Arrays.setAll(points, any -> new Coordinate(record.getDouble(), record.getDouble()));
        return points;
    }

    private static List<Coordinate[]> parts(ByteBuffer record) {
        int count = record.position(4 + BOX).getInt();
        int total = record.getInt();
        Objects.checkFromToIndex(0, count, record.remaining() / 4);
        int[] starts = new int[count + 1];
        Arrays.setAll(starts, at -> at < count ? record.getInt() : total);
        Coordinate[] all = points(record, total);
        List<Coordinate[]> parts = new ArrayList<>();
        for (int at = 0; at < count; at++) {
            Objects.checkFromToIndex(starts[at], starts[at + 1], total);
            parts.add(Arrays.copyOfRange(all, starts[at], starts[at + 1]));
        }
        return parts;
    }

    /**
     * An outer ring runs clockwise. A hole belongs to the smallest one around it, and with none was only drawn
     * backwards.
     */
    private static Geometry polygons(List<LinearRing> rings) {
        Map<Boolean, List<LinearRing>> backwards =
                rings.stream().collect(Collectors.partitioningBy(ring -> Orientation.isCCW(ring.getCoordinates())));
        List<Polygon> outlines = backwards.getOrDefault(false, List.of()).stream()
                .map(GisFeature.SHAPES::createPolygon)
                .sorted(Comparator.comparingDouble(Polygon::getArea))
                .toList();
        List<List<LinearRing>> holes = outlines.stream()
                .<List<LinearRing>>map(any -> new ArrayList<>())
                .toList();
        List<Polygon> polygons = new ArrayList<>();
        for (LinearRing hole : backwards.getOrDefault(true, List.of())) {
            IntStream.range(0, outlines.size())
                    .filter(at -> outlines.get(at).getEnvelopeInternal().covers(hole.getEnvelopeInternal())
                            && Stream.of(hole.getCoordinates())
                                    .limit(3)
                                    .allMatch(corner -> PointLocation.isInRing(
                                            corner,
                                            outlines.get(at).getExteriorRing().getCoordinates())))
                    .findFirst()
                    .ifPresentOrElse(
                            at -> holes.get(at).add(hole), () -> polygons.add(GisFeature.SHAPES.createPolygon(hole)));
        }
        for (int at = 0; at < outlines.size(); at++) {
            polygons.add(GisFeature.SHAPES.createPolygon(
                    outlines.get(at).getExteriorRing(), holes.get(at).toArray(LinearRing[]::new)));
        }
        return GisFeature.SHAPES.buildGeometry(polygons);
    }
}

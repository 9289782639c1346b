package org.ringback.feature.gis.reader;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.ringback.engine.Failure;
import org.ringback.storage.sql.SqliteLibrary;
import org.ringback.storage.sql.Table;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/** The feature tables of a GeoPackage, which is an SQLite file. */
final class GeoPackageFile {
    private static final String TABLES = """
            SELECT g.table_name, g.column_name, g.geometry_type_name,
            s.organization, s.organization_coordsys_id, s.definition
            FROM gpkg_geometry_columns g LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
            JOIN sqlite_master m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
            ORDER BY g.table_name""";
    /** A geometry starts with eight bytes, and then an envelope of one of these sizes. */
    private static final List<Integer> ENVELOPES = List.of(0, 32, 48, 48, 64);

    private static final int LARGEST_VALUE = 8 << 20;

    private GeoPackageFile() {}

    static List<GisLayer> layers(Path file) throws SQLException {
        List<GisLayer> layers = new ArrayList<>();
        String name = String.valueOf(file.getFileName());
        try (Connection connection = connect(file);
                Statement query = connection.createStatement()) {
            if (!Table.names(connection).contains("gpkg_geometry_columns")) {
                throw new Failure(name + " is an SQLite file, but no GeoPackage of features.");
            }
            try (ResultSet tables = query.executeQuery(TABLES)) {
                while (tables.next()) {
                    String table = tables.getString(1);
                    String column = tables.getString(2);
                    String crs = "EPSG".equalsIgnoreCase(tables.getString(4))
                            ? "EPSG:" + tables.getString(5)
                            : requireNonNullElse(tables.getString(6), "").replaceFirst("(?i)^undefined$", "");
                    GisLayer.Source source = visitor -> read(file, table, column, visitor);
                    layers.add(new GisLayer(
                            name,
                            table,
                            "",
                            shape(tables.getString(3), file, table, column),
                            fields(connection, table, column),
                            crs,
                            source));
                }
            }
        }
        return layers;
    }

    private static Connection connect(Path file) throws SQLException {
        SqliteLibrary.load(file.toAbsolutePath().resolveSibling(""));
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        Connection connection =
                config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
        connection.unwrap(SQLiteConnection.class).setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, LARGEST_VALUE);
        return connection;
    }

    /** A table of any geometry is judged by its first. */
    private static GisLayer.Shape shape(String declared, Path file, String table, String column) throws SQLException {
        AtomicReference<String> type = new AtomicReference<>(String.valueOf(declared));
        if (String.valueOf(declared).equalsIgnoreCase("GEOMETRY")) {
            read(file, table, column, feature -> {
                Optional.ofNullable(feature.geometry()).ifPresent(it -> type.set(it.getGeometryType()));
                return feature.geometry() == null;
            });
        }
        String name = type.toString().toUpperCase(Locale.ROOT);
        if (name.contains("POINT")) {
            return GisLayer.Shape.POINTS;
        }
        return name.contains("POLYGON") || name.contains("SURFACE") ? GisLayer.Shape.POLYGONS : GisLayer.Shape.LINES;
    }

    private static List<String> fields(Connection connection, String table, String geometry) throws SQLException {
        try (Statement query = connection.createStatement();
                ResultSet none = query.executeQuery(select(table) + " LIMIT 0")) {
            return columns(none).stream()
                    .filter(name -> !name.equalsIgnoreCase(geometry))
                    .toList();
        }
    }

    private static List<String> columns(ResultSet rows) throws SQLException {
        List<String> names = new ArrayList<>();
        for (int at = 1; at <= rows.getMetaData().getColumnCount(); at++) {
            names.add(rows.getMetaData().getColumnName(at));
        }
        return names;
    }

    private static String select(String table) {
        return "SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"";
    }

    private static void read(Path file, String table, String geometry, Predicate<GisFeature> visitor)
            throws SQLException {
        try (Connection connection = connect(file);
                Statement query = connection.createStatement();
                ResultSet rows = query.executeQuery(select(table))) {
            List<String> keys = columns(rows).stream().map(GisFeature::key).toList();
            int shapeAt = rows.findColumn(geometry);
            for (long number = 1; rows.next(); number++) {
                Map<String, String> values = new HashMap<>();
                for (int at = 1; at <= keys.size(); at++) {
                    String value = at == shapeAt ? null : rows.getString(at);
                    if (value != null) {
                        values.put(keys.get(at - 1), value);
                    }
                }
                byte[] blob = rows.getBytes(shapeAt);
                if (!visitor.test(GisFeature.of(number, values, () -> blob == null ? null : geometry(blob)))) {
                    return;
                }
            }
        }
    }

    private static Geometry geometry(byte[] blob) throws ParseException {
        int envelope = blob.length > 8 && blob[0] == 'G' && blob[1] == 'P' ? (blob[3] >> 1) & 7 : ENVELOPES.size();
        if (envelope >= ENVELOPES.size()) {
            throw new ParseException("it is not a GeoPackage geometry");
        }
        try {
            return new WKBReader(GisFeature.SHAPES)
                    .read(Arrays.copyOfRange(blob, 8 + ENVELOPES.get(envelope), blob.length));
        } catch (ParseException unread) {
            throw new IllegalArgumentException(
                    "it is damaged, or has curves, which ogr2ogr's -nlt CONVERT_TO_LINEAR straightens");
        }
    }
}

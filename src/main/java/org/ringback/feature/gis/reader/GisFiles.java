package org.ringback.feature.gis.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.ringback.common.Teardown;
import org.ringback.engine.Failure;

/** Opens the files that a county hands over, telling their kind by what they hold. */
public final class GisFiles implements AutoCloseable {
    private static final int MOST_LAYERS = 200;
    private static final int MOST_NAMED = 20;

    private final Teardown open = new Teardown();
    private final List<GisLayer> layers = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();

    /**
     * @param checkpoint is run for each feature that has to be read to find the layers
     * @throws Failure naming the file, if one cannot be read
     */
    public GisFiles(List<Path> files, Runnable checkpoint) {
        try {
            files.forEach(file -> add(file, checkpoint));
        } catch (RuntimeException fault) {
            open.close();
            throw fault;
        }
    }

    public List<GisLayer> layers() {
        return layers;
    }

    /** A note for each folder or archive that may hold more map data than was read. */
    public List<String> unread() {
        return unread;
    }

    private void add(Path file, Runnable checkpoint) {
        String name = String.valueOf(file.getFileName());
        try {
            if (Files.isDirectory(file)) {
                addAll(file, file, checkpoint);
                return;
            }
            String start;
            try (InputStream in = Files.newInputStream(file)) {
                start = new String(in.readNBytes(16), ISO_8859_1);
            }
            if (start.startsWith("PK")) {
                addAll(file, open.add(FileSystems.newFileSystem(file)).getPath("/"), checkpoint);
            } else if (start.startsWith("SQLite format")) {
                layers.addAll(GeoPackageFile.layers(file));
            } else if (endsIn(file, "shp")) {
                layers.addAll(ShapeFile.layers(name, file));
            } else if (endsIn(file, "gdbtable|gdbtablx|gdbindexes")) {
                throw new Failure(name + " is part of a file geodatabase, which Ringback cannot read. "
                        + conversion("FOLDER.gdb"));
            } else if (!endsIn(file, "dbf|shx|prj|cpg|sbn|sbx|shp\\.xml")) {
                layers.addAll(GeoJsonFile.layers(name, file, checkpoint));
            }
        } catch (IOException | UncheckedIOException | SQLException | ProviderNotFoundException fault) {
            throw unreadable(name, fault);
        }
        if (layers.size() > MOST_LAYERS) {
            throw new Failure("The files hold over " + MOST_LAYERS + " layers.");
        }
    }

    /** A folder, or a ZIP archive. */
    private void addAll(Path given, Path folder, Runnable checkpoint) throws IOException {
        String name = String.valueOf(given.getFileName());
        List<Path> files;
        try (Stream<Path> all = Files.walk(folder, 6)) {
            // A Mac puts a file of its own beside each, under this name.
            files = all.filter(file -> !String.valueOf(file.getFileName()).startsWith("._"))
                    .limit(10_000)
                    .sorted()
                    .toList();
        }
        int before = layers.size();
        for (Path file : files) {
            if (endsIn(file, "shp")) {
                layers.addAll(ShapeFile.layers(name, file));
            } else if (endsIn(file, "geojson")) {
                layers.addAll(GeoJsonFile.layers(name, file, checkpoint));
            }
        }
        if (layers.size() > before) {
            List<String> others = files.stream()
                    .filter(file -> !file.equals(folder) && endsIn(file, "gpkg|gdb|zip|json"))
                    .limit(MOST_NAMED)
                    .map(file -> folder.relativize(file).toString())
                    .toList();
            if (!others.isEmpty()) {
                unread.add(name + " also holds these, which are not read unless each is given by itself: "
                        + String.join(", ", others) + ".");
            }
            return;
        }
        if (endsIn(folder, "gdb") || files.stream().anyMatch(file -> endsIn(file, "gdbtable"))) {
            Path gdb = files.stream()
                    .filter(file -> endsIn(file, "gdb"))
                    .findFirst()
                    .orElse(folder);
            String source = given.equals(folder) ? gdb.toString() : "/vsizip/" + given + gdb;
            throw new Failure(name + " is a file geodatabase, which Ringback cannot read. " + conversion(source));
        }
        throw new Failure(name
                + (files.stream().anyMatch(file -> endsIn(file, "gpkg"))
                        ? " holds a GeoPackage. Give that file itself."
                        : " holds no shapefile or GeoJSON."));
    }

    /** How GDAL makes a file that Ringback can read. */
    public static String conversion(String source) {
        String quoted = source.matches("[\\w./-]+") ? source : "'" + source.replace("'", "'\\''") + "'";
        return "Convert it with GDAL, and import the result: ogr2ogr -f GPKG -t_srs EPSG:4326 -dim XY -nlt CONVERT_TO_LINEAR county.gpkg "
                + quoted;
    }

    static Failure unreadable(String file, Exception fault) {
        if (fault instanceof JsonProcessingException json && json.getLocation() != null) {
            return new Failure(file + " is no GeoPackage or shapefile, and stops being GeoJSON in UTF-8 at line "
                    + json.getLocation().getLineNr() + ", column "
                    + json.getLocation().getColumnNr() + ".");
        }
        if (fault instanceof ZipException || fault instanceof ProviderNotFoundException) {
            return new Failure(
                    file + " is a ZIP archive that is cut short, damaged or locked: " + Failure.reason(fault));
        }
        return new Failure(file + " cannot be read: "
                + (fault instanceof EOFException ? "it is cut short" : Failure.reason(fault)));
    }

    private static boolean endsIn(Path file, String extensions) {
        return String.valueOf(file.getFileName()).matches("(?is).*\\.(" + extensions + ")");
    }

    /** Its name without the extension. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    @Override
    public void close() {
        open.close();
    }
}

package org.ringback.feature.gis.reader;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Predicate;

/**
 * The features of one shape in a file or a table. They are read afresh each time, so their number costs no memory.
 *
 * @param title what the file calls it inside, if anything
 * @param crs a code such as EPSG:2232, or well-known text. Empty if the file does not say.
 */
public record GisLayer(
        String file, String name, String title, Shape shape, List<String> fields, String crs, Source source) {
    /** What its features are. */
    public enum Shape {
        POINTS,
        LINES,
        POLYGONS
    }

    /** Gives features until the visitor says false. */
    interface Source {
        void read(Predicate<GisFeature> visitor) throws IOException, SQLException;
    }

    /** @throws Failure if the file is damaged */
    public void until(Predicate<GisFeature> visitor) {
        try {
            source.read(visitor);
        } catch (IOException | SQLException fault) {
            throw GisFiles.unreadable(file, fault);
        }
    }

    /** For a message. */
    public String where() {
        return file.startsWith(name + ".") ? file : file + ", layer " + name;
    }
}

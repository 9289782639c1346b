package org.ringback.feature.gis.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.ringback.storage.format.Documents;

/**
 * Some features of one layer, as they are stored. Positions are in ten-millionths of a degree. A feature names a street
 * by its place in this part's list.
 */
public record MapPart(List<StreetRow> streets, List<SiteRow> sites, List<RoadRow> roads, List<AreaRow> areas) {
    public static final double UNITS_PER_DEGREE = 1e7;

    /**
     * @param parts NENA's eight
     * @param aliases its other names, such as the MSAG's
     * @param towns every name that its town goes by, the usual one first
     */
    public record StreetRow(List<String> parts, List<String> aliases, List<String> towns, String state) {}

    /** An address point, a landmark or a mile marker. */
    public record SiteRow(
            int latitude,
            int longitude,
            int street,
            @Nullable String prefix,
            @Nullable Integer number,
            @Nullable String suffix,
            @Nullable String landmark) {}

    /** @param line longitudes and latitudes, in turn */
    public record RoadRow(List<Integer> line, SideRow left, SideRow right, boolean major) {}

    /** @param step 2 for odd or even numbers only, 1 for both, and 0 for a side that has none */
    public record SideRow(
            int street,
            int from,
            int to,
            int step,
            @Nullable String prefix) {}

    /** @param shape well-known binary, in degrees and in base 64 */
    public record AreaRow(String name, String shape) {}

    public String packed() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(Documents.write(this).getBytes(UTF_8));
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    public static MapPart unpack(String packed) {
        try (InputStream in =
                new GZIPInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(packed)))) {
            return Documents.read(in.readAllBytes(), MapPart.class);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}

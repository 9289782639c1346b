package org.ringback.feature.gis.imports;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.history.Point;

/**
 * What a person has said about an import.
 *
 * @param mapping by the layers' names. Any other layer is read as Ringback suggests.
 * @param centre null for the middle of the map in force, or else of the files themselves
 * @param withinKm how far from the centre data may lie
 * @param skipBad a broken or distant feature is left out, and does not stop the import
 * @param alone the layers that the files do not bring are dropped
 */
public record MapOptions(
        Map<String, LayerMapping> mapping, @Nullable Point centre, int withinKm, boolean skipBad, boolean alone) {
    public static final int USUAL_KM = 250;
    public static final MapOptions USUAL = new MapOptions(Map.of(), null, USUAL_KM, false, false);

    private static final Pattern POSITION =
            Pattern.compile("\\s*([-+]?\\d{1,2}(?:\\.\\d+)?)[,\\s]+([-+]?\\d{1,3}(?:\\.\\d+)?)\\s*");

    /** From a latitude and a longitude, in that order. */
    public static Optional<Point> position(String text) {
        Matcher numbers = POSITION.matcher(text);
        return numbers.matches()
                ? Fix.of(Double.valueOf(numbers.group(1)), Double.valueOf(numbers.group(2)), null, null)
                        .map(Point::of)
                : Optional.empty();
    }
}

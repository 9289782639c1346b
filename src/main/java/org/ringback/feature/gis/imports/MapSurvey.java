package org.ringback.feature.gis.imports;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/**
 * What an import of map data would do, or did.
 *
 * @param faults the first few, each with its file and feature
 * @param refusal why it cannot be imported, if it cannot
 */
public record MapSurvey(
        List<Layer> layers,
        List<String> notes,
        List<String> faults,
        int faultCount,
        @Nullable String refusal) {
    /**
     * @param fields all that the layer has
     * @param taken how many of its features go on the map
     * @param examples the first few, as they were understood
     */
    public record Layer(
            String file, String name, List<String> fields, LayerMapping mapping, int taken, List<String> examples) {}

    public MapSurvey noting(List<String> more) {
        return new MapSurvey(
                layers, Stream.concat(notes.stream(), more.stream()).toList(), faults, faultCount, refusal);
    }

    /** @throws Failure with each fault on a line, if it is refused */
    public void requireFit() {
        if (refusal != null) {
            throw new Failure(Stream.concat(Stream.of(refusal), faults.stream()).collect(joining("\n  ")));
        }
    }
}

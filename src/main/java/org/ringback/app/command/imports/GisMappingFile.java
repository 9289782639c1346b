package org.ringback.app.command.imports;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ringback.config.Scalar;
import org.ringback.config.YamlFile;
import org.ringback.feature.gis.imports.LayerMapping;
import org.ringback.feature.gis.imports.MapField;
import org.ringback.feature.gis.imports.MapSurvey;

/** How a county's layers are read, as YAML, with what a centre needs to know to correct it. */
final class GisMappingFile {
    private GisMappingFile() {}

    public record Saved(Map<String, LayerMapping> layers) {}

    static Map<String, LayerMapping> read(Path file) {
        return YamlFile.read(file).as(Saved.class).layers();
    }

    static String write(MapSurvey survey) {
        Set<String> written = new HashSet<>();
        return """
                # How Ringback reads this map data. Correct it, and give it to later imports with --mapping.
                # A layer's kind is one of: %s.
                # Its projection is a code such as EPSG:2232. With no value, the file's own is taken.
                # Its fields are any of: %s.
                layers:
                %s""".formatted(
                        spellings(LayerMapping.Kind.values()),
                        spellings(MapField.values()),
                        survey.layers().stream()
                                .filter(layer -> written.add(layer.name()))
                                .map(GisMappingFile::write)
                                .collect(joining()));
    }

    private static String spellings(Object[] constants) {
        return Stream.of(constants).map(Scalar::spelling).collect(joining(", "));
    }

    private static String write(MapSurvey.Layer layer) {
        LayerMapping mapping = layer.mapping();
        return "  " + MappingFile.quoted(layer.name()) + ":\n    kind: " + Scalar.spelling(mapping.kind())
                + "\n    projection:"
                + (mapping.projection() == null ? "" : " " + MappingFile.quoted(mapping.projection()))
                + "\n    # The layer has: " + MappingFile.list(layer.fields())
                + "\n    fields:" + (mapping.fields().isEmpty() ? " {}\n" : "\n")
                + mapping.fields().entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(field -> "      " + Scalar.spelling(field.getKey()) + ": "
                                + MappingFile.list(field.getValue()) + "\n")
                        .collect(joining());
    }
}

package org.ringback.app.command.imports;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.config.Scalar;
import org.ringback.config.YamlFile;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.imports.reader.Mapping.Field;
import org.ringback.http.Json;

/** A mapping as YAML, with what a centre needs to know to correct it. */
final class MappingFile {
    private static final String DEFAULTS =
            "{source: cad, kind: incidents, blocks: false, blurred: false, types: {}, columns: {}}";

    private MappingFile() {}

    static Mapping read(Path file) {
        return YamlFile.read(file)
                .over(YamlFile.parse("the default mapping", Path.of(""), DEFAULTS))
                .as(Mapping.class);
    }

    static String write(Mapping mapping, List<String> headings) {
        return """
                # How Ringback reads this export. Correct it, and give it to later imports with --mapping.

                # incidents or orders.
                kind: %s
                # Give each CAD or court a name of its own, so that their record numbers are kept apart.
                source: %s
                # How to read 03/04/2026: monthFirst, dayFirst or yearFirst. No value: work it out from the file.
                dates: %s
                # true if the house numbers are only those of blocks.
                blocks: %s
                # true if the positions have been moved or rounded.
                blurred: %s
                # The town of rows that name none.
                town: %s

                # The file's headings: %s
                columns:
                %s
                # dom, vop or other. One left undecided counts as other.
                types:
                %s""".formatted(
                Scalar.spelling(mapping.kind()),
                quoted(mapping.source()),
                mapping.dates() == null ? "" : Scalar.spelling(mapping.dates()),
                mapping.blocks(),
                mapping.blurred(),
                mapping.town() == null ? "" : quoted(mapping.town()),
                list(headings),
                Stream.of(Field.values())
                        .map(field -> "  " + Scalar.spelling(field) + ": " + list(mapping.headings(field)) + "\n")
                        .collect(joining()),
                mapping.types().entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .map(type -> "  " + quoted(type.getKey()) + ": " + Scalar.spelling(type.getValue()) + "\n")
                        .collect(joining()));
    }

    static String list(List<String> headings) {
        return headings.stream().map(MappingFile::quoted).collect(joining(", ", "[", "]"));
    }

    /** JSON's strings are YAML's too, but for some characters that YAML wants escaped. */
    static String quoted(String text) {
        return Pattern.compile("[\\x7F-\\x9F\\uFFFD-\\uFFFF]")
                .matcher(Json.write(text))
                .replaceAll(odd -> "\\\\u%04X".formatted((int) odd.group().charAt(0)));
    }
}

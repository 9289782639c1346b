package org.ringback.app.command.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Settings;
import org.ringback.common.WholeFile;
import org.ringback.config.Scalar;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.gis.imports.LayerMapping;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.imports.MapSurvey;
import org.ringback.http.Json;
import picocli.CommandLine;

@CommandLine.Command(
        name = "gis",
        description =
                "Imports the county's address points, roads and boundaries. Each layer replaces the one in force.")
final class ImportGisCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "GeoJSON, GeoPackages or zipped shapefiles.")
    private List<Path> files = List.of();

    @CommandLine.Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "The server's settings. A dry run needs them only to compare with the map and the history that are there.")
    private @Nullable Path config;

    @CommandLine.Option(names = "--dry-run", description = "Shows what would be imported, and stores nothing.")
    private boolean dryRun;

    @CommandLine.Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @CommandLine.Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Writes the mapping, to be corrected and used again.")
    private @Nullable Path saveTo;

    @CommandLine.Option(names = "--alone", description = "Drops the layers that these files do not bring.")
    private boolean alone;

    @CommandLine.Mixin
    private GisOptions reading = new GisOptions();

    @Override
    public void run() {
        if (config == null && !dryRun) {
            throw new Failure("Give --config FILE to say where the map is kept, or --dry-run to look first");
        }
        if (saveTo != null && Files.exists(saveTo) && !saveTo.equals(reading.mappingFile)) {
            throw new Failure(saveTo
                    + " is already there, and may hold corrections. Use it with --mapping, or name another file.");
        }
        Settings settings = config == null ? null : Settings.load(config);
        MapOptions options = reading.read(alone);
        Consumer<Supplier<String>> progress = reading.progress();
        if (settings == null
                || (dryRun
                        && settings.config().database().url() == null
                        && !Files.isDirectory(settings.config().data()))) {
            report(MapImport.read(
                            files,
                            options,
                            Optional.empty(),
                            settings == null ? Settings.policy(null) : settings.policy(),
                            progress)
                    .survey());
        } else {
            try (ImportTarget target = ImportTarget.of(settings.config())) {
                MapImport.Draft draft = target.maps().check(files, options, settings.policy(), progress);
                report(draft.survey());
                if (!dryRun) {
                    target.maps().swapIn(draft, System.getProperty("user.name"), progress);
                }
            }
        }
        if (!json) {
            print(
                    dryRun
                            ? "A dry run: nothing was stored. --save-mapping FILE writes these choices for you to correct."
                            : "The map is in force.");
        }
    }

    /** @throws Failure if the data is refused */
    private void report(MapSurvey survey) {
        if (saveTo != null) {
            try {
                WholeFile.replace(saveTo, GisMappingFile.write(survey).getBytes(UTF_8));
            } catch (IOException fault) {
                throw new Failure("Cannot write " + saveTo, fault);
            }
        }
        if (json) {
            print(Json.write(survey));
        } else {
            survey.layers().forEach(this::print);
            survey.notes().forEach(this::print);
            if (survey.refusal() == null && survey.faultCount() > 0) {
                print("Left out as bad: " + Words.count(survey.faultCount(), "feature") + ".");
                survey.faults().forEach(fault -> print("  " + fault));
            }
        }
        survey.requireFit();
    }

    private void print(MapSurvey.Layer layer) {
        LayerMapping mapping = layer.mapping();
        String head = layer.file() + ", layer " + layer.name() + ": ";
        if (mapping.kind() == LayerMapping.Kind.SKIP) {
            print(head + "not read. To use it, give its kind in the mapping.");
            return;
        }
        print(head + Scalar.spelling(mapping.kind()) + ", " + Words.count(layer.taken(), "feature"));
        if (layer.taken() > 0) {
            print("  Fields: "
                    + mapping.fields().entrySet().stream()
                            .sorted(Map.Entry.comparingByKey())
                            .map(field -> Scalar.spelling(field.getKey()) + " = " + String.join(" ", field.getValue()))
                            .collect(joining("; ")));
            print("  For example: " + String.join("; ", layer.examples()));
        }
    }

    private void print(String text) {
        spec.commandLine().getOut().println(text);
    }
}

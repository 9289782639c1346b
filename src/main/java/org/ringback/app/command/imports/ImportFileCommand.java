package org.ringback.app.command.imports;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.common.WholeFile;
import org.ringback.config.Scalar;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.ImportFile;
import org.ringback.feature.imports.Overlap;
import org.ringback.feature.imports.Survey;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.http.Json;
import picocli.CommandLine;

/** Surveys one export and, unless it is a dry run, imports it. */
abstract class ImportFileCommand implements Runnable {
    private static final Duration PROGRESS_EVERY = Duration.ofSeconds(2);

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", description = "CSV, TSV or XLSX, as it was exported.")
    private Path file;

    @CommandLine.Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The server's settings. A dry run needs them only to say what it would replace.")
    private @Nullable Path config;

    @CommandLine.Option(names = "--dry-run", description = "Shows what would be imported, and stores nothing.")
    private boolean dryRun;

    @CommandLine.Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @CommandLine.Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "A saved mapping, in place of Ringback's suggestion.")
    private @Nullable Path mappingFile;

    @CommandLine.Option(
            names = "--save-mapping",
            paramLabel = "FILE",
            description = "Writes the mapping, to be corrected and used again.")
    private @Nullable Path saveTo;

    @CommandLine.Option(
            names = "--dates",
            paramLabel = "ORDER",
            converter = Order.class,
            description = "month-first, day-first or year-first, where the file does not show which.")
    private Mapping.@Nullable DateOrder dates;

    @CommandLine.Option(
            names = "--rejects",
            paramLabel = "FILE",
            description = "Where bad rows are listed. An import's default is FILE.rejects.csv.")
    private @Nullable Path rejectsTo;

    @CommandLine.Command(name = "history", description = "Imports a CAD's export of past incidents.")
    static final class Incidents extends ImportFileCommand {
        @Override
        Mapping.@Nullable Kind kind() {
            return null;
        }
    }

    @CommandLine.Command(name = "orders", description = "Imports protection and no-contact orders, with their dates.")
    static final class Orders extends ImportFileCommand {
        @Override
        Mapping.Kind kind() {
            return Mapping.Kind.ORDERS;
        }
    }

    /** Takes month-first for MONTH_FIRST. */
    static final class Order implements CommandLine.ITypeConverter<Mapping.DateOrder> {
        @Override
        public Mapping.DateOrder convert(String text) {
            return Stream.of(Mapping.DateOrder.values())
                    .filter(order -> Scalar.spelling(order).equalsIgnoreCase(text.replaceAll("[-_]", "")))
                    .findFirst()
                    .orElseThrow(() ->
                            new CommandLine.TypeConversionException("expected month-first, day-first or year-first"));
        }
    }

    record Result(@JsonUnwrapped Survey survey, @Nullable Integer batch) {}

    /** Null where the file is to show it. */
    abstract Mapping.@Nullable Kind kind();

    @Override
    public void run() {
        if (config == null && !dryRun) {
            throw new Failure("Give --config FILE to say where history is kept, or --dry-run to look first");
        }
        Settings settings = config == null ? null : Settings.load(config);
        Mapping saved = mappingFile == null ? null : MappingFile.read(mappingFile);
        if (saved != null && kind() != null && saved.kind() != kind()) {
            throw new Failure(mappingFile + " is a mapping for incidents, not orders");
        }
        if (saveTo != null && Files.exists(saveTo) && !saveTo.equals(mappingFile)) {
            throw new Failure(saveTo
                    + " is already there, and may hold corrections. Use it with --mapping, or name another file.");
        }
        try {
            ImportFile.Plan plan = survey(
                    new ImportFile(file, settings == null ? Settings.policy(null) : settings.policy(), Instant.now()),
                    saved);
            if (dryRun) {
                Survey survey =
                        settings == null ? uncompared(plan, "give --config for that") : dryRun(plan, settings.config());
                show(survey);
                print(
                        json
                                ? Json.write(new Result(survey, null))
                                : "A dry run: nothing was stored. --save-mapping FILE writes these choices for you to correct.");
            } else {
                load(plan, requireNonNull(settings).config());
            }
        } catch (Failure fault) {
            throw new Failure(file + ": " + fault.getMessage());
        }
    }

    private ImportFile.Plan survey(ImportFile export, @Nullable Mapping saved) {
        Mapping chosen = saved == null ? export.suggest(kind()) : saved;
        Mapping mapping = dates == null ? chosen : chosen.withDates(dates);
        // Written first as well, since a file that cannot be surveyed is the one whose mapping needs correcting.
        save(mapping, export);
        Path rejects = rejectsTo == null ? Path.of(file + ".rejects.csv") : rejectsTo;
        if (rejects.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
            throw new Failure("--rejects must name another file");
        }
        boolean listed = !dryRun || rejectsTo != null;
        try (RejectsFile out = new RejectsFile(rejects, export.headings())) {
            ImportFile.Plan plan =
                    export.survey(mapping, listed ? out : reject -> {}, progress(rows -> "read " + rows + " rows"));
            save(plan.survey().mapping(), export);
            if (listed && plan.survey().rejected() > 0) {
                say(Words.count(plan.survey().rejected(), "rejected row") + " listed in " + rejects);
            }
            return plan;
        }
    }

    /** A dry run is worth having even where history is out of reach. */
    private Survey dryRun(ImportFile.Plan plan, Config server) {
        if (server.database().url() == null && !Files.isDirectory(server.data())) {
            return plan.survey().withOverlap(Overlap.NONE);
        }
        try (ImportTarget target = ImportTarget.of(server)) {
            return compare(plan, target);
        } catch (Failure fault) {
            return uncompared(plan, String.valueOf(fault.getMessage()));
        }
    }

    private static Survey uncompared(ImportFile.Plan plan, String why) {
        return plan.survey()
                .noting(List.of("It was not compared with the history that it may replace: " + why
                        + (why.endsWith(".") ? "" : ".")));
    }

    private Survey compare(ImportFile.Plan plan, ImportTarget target) {
        return plan.against(target.batches(), progress(rows -> "compared " + rows + " rows with history"));
    }

    private void load(ImportFile.Plan plan, Config server) {
        int all = plan.survey().rows();
        try (ImportTarget target = ImportTarget.of(server)) {
            Survey survey = compare(plan, target);
            show(survey);
            int batch = plan.load(
                            target.batches(),
                            file.getFileName().toString(),
                            System.getProperty("user.name"),
                            progress(rows -> "stored " + rows + " of " + all + " rows (" + 100L * rows / all + "%)"))
                    .id();
            print(
                    json
                            ? Json.write(new Result(survey, batch))
                            : "Imported as batch " + batch + ". `ringback import undo " + batch
                                    + "` takes it out again.");
        }
    }

    private void show(Survey survey) {
        if (!json) {
            print(SurveyText.of(survey) + "\n");
        }
    }

    private void print(String text) {
        spec.commandLine().getOut().println(text);
    }

    private void save(Mapping mapping, ImportFile export) {
        if (saveTo != null) {
            Path file = saveTo.toAbsolutePath();
            try {
                Files.createDirectories(file.resolveSibling(""));
                WholeFile.replace(
                        file, MappingFile.write(mapping, export.headings()).getBytes(StandardCharsets.UTF_8));
            } catch (IOException fault) {
                throw new Failure("Cannot write " + file, fault);
            }
        }
    }

    private IntConsumer progress(IntFunction<String> words) {
        AtomicLong due = new AtomicLong(System.nanoTime() + PROGRESS_EVERY.toNanos());
        return rows -> {
            if (System.nanoTime() - due.get() > 0) {
                due.set(System.nanoTime() + PROGRESS_EVERY.toNanos());
                say(words.apply(rows));
            }
        };
    }

    private void say(String message) {
        spec.commandLine().getErr().println("ringback: " + message);
    }
}

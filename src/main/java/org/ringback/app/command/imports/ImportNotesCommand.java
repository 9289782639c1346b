package org.ringback.app.command.imports;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Settings;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.premises.NoteFile;
import picocli.CommandLine;

/** G4: imports a spreadsheet of notes. */
@CommandLine.Command(
        name = "notes",
        description = "Imports notes on places and numbers: hazards, gate codes, residents.")
final class ImportNotesCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Parameters(
            paramLabel = "FILE",
            description = "CSV, TSV or XLSX, with headings such as Address and Note.")
    private Path file;

    @CommandLine.Option(names = "--config", paramLabel = "FILE", description = "The server's settings.")
    private @Nullable Path config;

    @CommandLine.Option(names = "--dry-run", description = "Checks the file, and stores nothing.")
    private boolean dryRun;

    @CommandLine.Option(
            names = "--dates",
            paramLabel = "ORDER",
            converter = ImportFileCommand.Order.class,
            description = "month-first, day-first or year-first, where the file does not show which.")
    private Mapping.@Nullable DateOrder dates;

    @Override
    public void run() {
        if (config == null && !dryRun) {
            throw new Failure("Give --config FILE to say where notes are kept, or --dry-run to look first");
        }
        Settings settings = config == null ? null : Settings.load(config);
        NoteFile notes = read(settings == null ? Settings.policy(null) : settings.policy());
        if (settings == null || dryRun) {
            print(notes.surveyed());
            return;
        }
        try (ImportTarget target = ImportTarget.of(settings.config())) {
            print(target.notes().load(notes));
        }
    }

    private NoteFile read(Policy policy) {
        try {
            return new NoteFile(
                    file,
                    dates,
                    System.getProperty("user.name") + " (command line)",
                    ZonedDateTime.now(policy.timeZone()));
        } catch (Failure unfit) {
            throw new Failure(file + ": " + unfit.getMessage());
        }
    }

    private void print(NoteFile.NoteImport result) {
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                "Rows: %d. Rejected: %d. Holding callbacks: %d.%n", result.rows(), result.rejected(), result.holding());
        result.examples().forEach(example -> out.println("  " + example));
        result.warnings().forEach(out::println);
        result.rejects().forEach(out::println);
        out.println(
                dryRun
                        ? "This was a dry run, and nothing is stored."
                        : "Added: " + result.added() + ". Updated: " + result.updated() + ".");
    }
}

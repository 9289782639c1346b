package org.ringback.app.command.imports;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import org.ringback.app.Settings;
import org.ringback.feature.imports.Batch;
import picocli.CommandLine;

@CommandLine.Command(
        name = "import",
        description =
                "Brings in past incidents, court orders, premise notes or the county's map. The server may be running.",
        subcommands = {
            ImportFileCommand.Incidents.class,
            ImportFileCommand.Orders.class,
            ImportNotesCommand.class,
            ImportGisCommand.class
        })
public final class ImportCommand {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Command(description = "Lists the imports so far.")
    void list(@CommandLine.Option(names = "--config", required = true, paramLabel = "FILE") Path config) {
        try (ImportTarget target = ImportTarget.of(Settings.load(config).config())) {
            target.batches().all().forEach(this::print);
        }
    }

    @CommandLine.Command(description = "Takes one import out of history, and brings back whatever it replaced.")
    void undo(
            @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE") Path config,
            @CommandLine.Parameters(paramLabel = "BATCH", description = "Its number, from `import list`.") int batch) {
        try (ImportTarget target = ImportTarget.of(Settings.load(config).config())) {
            print(target.batches().undo(batch));
        }
    }

    private void print(Batch batch) {
        spec.commandLine()
                .getOut()
                .printf(
                        "%4d  %-9s  %s  %d of %d rows, %d domestic  %s  (%s)%n",
                        batch.id(),
                        batch.state(),
                        batch.startedAt().truncatedTo(ChronoUnit.SECONDS),
                        batch.done(),
                        batch.rows(),
                        batch.domestic(),
                        batch.file(),
                        batch.by());
    }
}

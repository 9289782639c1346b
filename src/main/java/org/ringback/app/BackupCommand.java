package org.ringback.app;

import java.nio.file.Path;
import java.util.Optional;
import org.ringback.edge.store.Backups;
import org.ringback.edge.store.Contents;
import picocli.CommandLine;

@CommandLine.Command(
        name = "backup",
        description = "Saves the database and the data folder in one file. The server may be running.")
final class BackupCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path configFile;

    @CommandLine.Parameters(paramLabel = "BACKUP", description = "A file that does not exist yet.")
    private Path file;

    @Override
    public void run() {
        Config config = Settings.config(configFile);
        Optional<Backups.Source> server =
                config.database().url() == null ? ControlSocket.backupFrom(config.data()) : Optional.empty();
        Contents saved = Backups.save(server.orElseGet(() -> Backups.direct(config.data(), config.database())), file);
        spec.commandLine().getOut().println(file + " has " + saved.describe() + ".");
    }
}

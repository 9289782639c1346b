package org.ringback.app.command;

import java.nio.file.Path;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.storage.backup.BackupContents;
import org.ringback.storage.backup.Backups;
import picocli.CommandLine;

@CommandLine.Command(
        name = "backup",
        description = "Saves the database and the data folder in one file. The server may be running.")
public final class BackupCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path configFile;

    @CommandLine.Parameters(paramLabel = "BACKUP", description = "A file that does not exist yet.")
    private Path file;

    @Override
    public void run() {
        Config config = Settings.config(configFile);

        BackupContents saved = Backups.save(Backups.direct(config.data(), config.database()), file);
        spec.commandLine().getOut().println(file + " has " + saved.describe() + ".");
    }
}

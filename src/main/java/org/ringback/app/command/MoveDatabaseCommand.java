package org.ringback.app.command;

import java.nio.file.Path;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.app.Storage;
import org.ringback.core.policy.Words;
import org.ringback.storage.backup.DatabaseMove;
import picocli.CommandLine;

@CommandLine.Command(
        name = "move-database",
        description = "Moves the embedded database to the empty MariaDB in database.url. Stop the server first.")
public final class MoveDatabaseCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path configFile;

    @Override
    public void run() {
        Config config = Settings.config(configFile);
        DatabaseMove.Moved moved = DatabaseMove.run(config.data(), config.database(), Storage.TABLES);
        spec.commandLine()
                .getOut()
                .println("Moved " + Words.count(moved.rows(), "row")
                        + " to MariaDB, and read them back. The embedded database is kept as " + moved.kept() + ".");
    }
}

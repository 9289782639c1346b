package org.ringback.app;

import java.nio.file.Path;
import org.ringback.core.policy.Words;
import org.ringback.edge.store.Move;
import picocli.CommandLine;

@CommandLine.Command(
        name = "move-database",
        description = "Moves the embedded database to the empty MariaDB in database.url. Stop the server first.")
final class MoveDatabaseCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", required = true, paramLabel = "FILE", description = "The server's config.")
    private Path configFile;

    @Override
    public void run() {
        Config config = Settings.config(configFile);
        Move.Moved moved = Move.run(config.data(), config.database());
        spec.commandLine()
                .getOut()
                .println("Moved " + Words.count(moved.rows(), "row")
                        + " to MariaDB, and read them back. The embedded database is kept as " + moved.kept() + ".");
    }
}

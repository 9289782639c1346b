package org.ringback.app.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.app.Storage;
import org.ringback.engine.Failure;
import org.ringback.storage.backup.BackupContents;
import org.ringback.storage.backup.Backups;
import org.ringback.storage.backup.Restore;
import picocli.CommandLine;

@CommandLine.Command(
        name = "restore",
        description = "Fills an empty data folder and an empty database from a backup.",
        footer = "%nExits 3 if the backup is damaged, having restored all of it that is whole.")
public final class RestoreCommand implements Callable<Integer> {
    private static final int DAMAGED = 3;

    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--config", paramLabel = "FILE", description = "The server's config.")
    private @Nullable Path configFile;

    @CommandLine.Option(names = "--dry-run", description = "Only checks the backup. It needs no config.")
    private boolean dryRun;

    @CommandLine.Parameters(paramLabel = "BACKUP", description = "A file that `backup` wrote.")
    private Path file;

    @Override
    public Integer call() {
        BackupContents contents = dryRun ? Backups.check(file) : restore();
        contents.damage().forEach(damage -> spec.commandLine().getErr().println("ringback: " + file + ": " + damage));
        spec.commandLine().getOut().println((dryRun ? "Would restore " : "Restored ") + contents.describe() + ".");
        if (!dryRun) {
            spec.commandLine()
                    .getOut()
                    .println(
                            "Tokens revoked and users disabled since that backup work again, until you copy accounts.copy from the old data folder into the new one.");
        }
        return contents.damage().isEmpty() ? 0 : DAMAGED;
    }

    private BackupContents restore() {
        if (configFile == null) {
            throw new Failure("Name the server's config with --config, or only check the backup with --dry-run");
        }
        Config config = Settings.config(configFile);
        return Restore.run(file, config.data(), config.database(), Storage.TABLES);
    }
}

package org.ringback.storage.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.JdbiException;
import org.ringback.common.FolderLock;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.FeatureTables;

/** Moves the embedded database into an empty MariaDB. The embedded one is only read, and then renamed. */
public final class DatabaseMove {
    private DatabaseMove() {}

    /** @param kept where the embedded database now is */
    public record Moved(long rows, Path kept) {}

    public static Moved run(Path path, DatabaseSettings settings, FeatureTables features) {
        DataFolder folder = new DataFolder(path.toAbsolutePath());
        if (settings.url() == null) {
            throw new Failure("Set database.url in the config first, to an empty MariaDB database");
        }
        List<Path> files = folder.databases();
        if (files.isEmpty()) {
            throw new Failure(
                    folder.wasMoved()
                            ? "The database in " + path + " has already been moved"
                            : "There is no embedded database in " + path);
        }
        files.stream().map(DataFolder::moved).filter(Files::exists).forEach(left -> {
            throw new Failure(left + " is left from an earlier move. Take it away, and try again.");
        });
        try (FolderLock lock = folder.lock()) {
            folder.requireReadable();
            long rows;
            try (Database from = new Database(folder.path(), DatabaseSettings.EMBEDDED);
                    Database to = new Database(folder.path(), settings);
                    Snapshot source = Snapshot.of(folder, from)) {
                Loader.requireEmpty(to);
                rows = CheckedCopy.run(source, to, () -> {}, () -> {});
                to.prepare(features);
            }
            folder.markFormat();
            // The one in use goes last, so that a kill never leaves an outdated H2 file in its place.
            for (Path file : files) {
                Files.move(file, DataFolder.moved(file));
                WholeFile.syncName(file);
            }
            return new Moved(rows, DataFolder.moved(files.get(files.size() - 1)));
        } catch (IOException | SQLException | FlywayException | JdbiException fault) {
            throw new Failure(
                    "Cannot move the database: " + Database.reason(fault) + ". The embedded one is as it was.");
        }
    }
}

package org.ringback.storage.backup;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.JdbiException;
import org.ringback.common.FolderLock;
import org.ringback.engine.Failure;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.format.CheckedLine;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.FeatureTables;

/** Moves the embedded database into an empty MariaDB. The embedded one is only read, and then renamed. */
public final class DatabaseMove {
    private DatabaseMove() {}

    /** @param kept where the embedded database now is */
    public record Moved(long rows, Path kept) {}

    /** A table's rows, in any order. */
    private record Tally(long rows, long checksums) {
        static void add(Map<String, Tally> tallies, String table, ObjectNode row) {
            tallies.merge(
                    table,
                    new Tally(1, CheckedLine.checksum(row.toString())),
                    (one, other) -> new Tally(one.rows + other.rows, one.checksums + other.checksums));
        }
    }

    public static Moved run(Path path, DatabaseSettings settings, FeatureTables features) {
        DataFolder folder = new DataFolder(path.toAbsolutePath());
        if (settings.url() == null) {
            throw new Failure("Set database.url in the config first, to an empty MariaDB database");
        }
        if (!Files.exists(folder.embeddedDatabase())) {
            throw new Failure(
                    Files.exists(folder.movedDatabase())
                            ? "The database in " + path + " has already been moved"
                            : "There is no embedded database in " + path);
        }
        if (Files.exists(folder.movedDatabase())) {
            throw new Failure(folder.movedDatabase() + " is left from an earlier move. Take it away, and try again.");
        }
        try (FolderLock lock = folder.lock()) {
            folder.requireReadable();
            long rows;
            try (Database from = new Database(folder.path(), DatabaseSettings.EMBEDDED);
                    Database to = new Database(folder.path(), settings)) {
                Loader.requireEmpty(to);
                rows = copy(from, to);
                to.prepare(features);
            }
            folder.markFormat();
            return new Moved(rows, Files.move(folder.embeddedDatabase(), folder.movedDatabase()));
        } catch (IOException | SQLException | FlywayException | JdbiException fault) {
            throw new Failure(
                    "Cannot move the database: " + Database.reason(fault) + ". The embedded one is as it was.");
        }
    }

    private static long copy(Database from, Database to) throws IOException, SQLException {
        Map<String, Tally> sent = new TreeMap<>();
        try (Snapshot source = new Snapshot(from);
                Loader loader = new Loader(to, Math.max(1, source.format()))) {
            source.readRows((table, row) -> {
                loader.accept(table, row);
                Tally.add(sent, table, row);
            });
            loader.flush();
        }
        Map<String, Tally> arrived = new TreeMap<>();
        try (Snapshot copy = new Snapshot(to)) {
            copy.readRows((table, row) -> Tally.add(arrived, table, row));
        }
        for (Map.Entry<String, Tally> table : sent.entrySet()) {
            if (!table.getValue().equals(arrived.get(table.getKey()))) {
                throw new SQLException("MariaDB gave back other rows of " + table.getKey() + " than it was given");
            }
        }

        return sent.values().stream().mapToLong(Tally::rows).sum();
    }
}

package org.ringback.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.ringback.common.Checkup;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.storage.backup.Snapshot;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.Schema;
import org.ringback.storage.sql.Table;

/** Examines the data folder and the database, and changes neither. */
public record StoreCheck(Path path, DatabaseSettings settings, Checkup checkup) {
    private static final String FOLDER = "data folder";
    private static final String DATABASE = "database";
    private static final long LEAST_FREE = 500L << 20;
    private static final int DENIED_DATABASE = 1044;
    private static final int DENIED_LOGIN = 1045;
    private static final int NO_SUCH_DATABASE = 1049;

    public void folder() {
        try {
            Path nearest = path.toAbsolutePath();
            while (!Files.exists(nearest) && nearest.getParent() != null) {
                nearest = nearest.getParent();
            }
            if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
                checkup.fault(
                        FOLDER,
                        nearest + " is not a folder that " + System.getProperty("user.name") + " can write to.",
                        "Run doctor as the server's user, and make " + path + " that user's own folder.");
                return;
            }
            new DataFolder(path).requireFitFor(settings);
            long free = Files.getFileStore(nearest).getUsableSpace();
            if (free < LEAST_FREE) {
                checkup.fault(
                        FOLDER,
                        "Its disk has only " + (free >> 20) + " MB free.",
                        "Make room. No callback is dialled while the spool cannot be written.");
            } else if (Files.exists(path)
                    && Files.getPosixFilePermissions(path).contains(PosixFilePermission.OTHERS_EXECUTE)) {
                checkup.fault(FOLDER, "Every user of this machine can look into " + path + ".", "chmod 700 " + path);
            } else {
                checkup.ok(
                        FOLDER,
                        path + (Files.exists(path) ? "" : " will be made") + ", with " + (free >> 20) + " MB free.");
            }
        } catch (IOException fault) {
            checkup.fault(
                    FOLDER,
                    "Cannot read " + path + ": " + Failure.reason(fault) + ".",
                    "Run doctor as the server's user.");
        } catch (Failure unfit) {
            checkup.fault(FOLDER, "The server would refuse it.", String.valueOf(unfit.getMessage()));
        }
    }

    public void database() {
        DataFolder folder = new DataFolder(path.toAbsolutePath());
        boolean embedded = settings.url() == null;
        if (embedded && folder.databases().isEmpty()) {
            checkup.ok(DATABASE, "The embedded database will be made at the first start.");
            return;
        }
        try (Database database = new Database(folder.path(), settings);
                Snapshot snapshot = Snapshot.of(folder, database)) {
            examine(snapshot.connection(), snapshot.format(), embedded);
        } catch (SQLException fault) {
            checkup.fault(
                    DATABASE,
                    Words.sentence(Database.reason(fault)),
                    embedded
                            ? "If the file is damaged, move the data folder aside and run `ringback restore`."
                            : remedy(fault));
        } catch (Failure unfit) {
            checkup.fault(DATABASE, "It cannot be used.", String.valueOf(unfit.getMessage()));
        }
    }

    private void examine(Connection connection, int format, boolean embedded) throws SQLException {
        List<String> tables = Table.names(connection).stream()
                .filter(table -> !table.equals(Schema.LEASE_TABLE))
                .toList();
        if (!tables.isEmpty() && !tables.contains(Schema.HISTORY_TABLE)) {
            checkup.fault(
                    DATABASE,
                    "It has tables that are not Ringback's, such as " + tables.get(0) + ".",
                    "Give Ringback an empty database of its own.");
        } else if (!embedded && variable(connection, "read_only").matches("1|ON")) {
            checkup.fault(DATABASE, "The server is read-only.", "Point database.url at the primary.");
        } else {
            DatabaseMetaData product = connection.getMetaData();
            checkup.ok(
                    DATABASE,
                    product.getDatabaseProductName() + " " + product.getDatabaseMajorVersion() + "."
                            + product.getDatabaseMinorVersion()
                            + (embedded && new DataFolder(path).awaitsConversion()
                                    ? ". The server converts it to SQLite."
                                    : format == Schema.LATEST
                                            ? ", with its tables up to date."
                                            : ". The next start will bring its tables up to date."));
        }
    }

    private static String variable(Connection connection, String name) throws SQLException {
        try (Statement query = connection.createStatement();
                ResultSet row = query.executeQuery("SELECT @@" + name)) {
            return row.next() ? row.getString(1) : "";
        }
    }

    private static String remedy(Exception fault) {
        return switch (fault instanceof SQLException sql ? sql.getErrorCode() : 0) {
            case DENIED_LOGIN ->
                "Check database.user and database.password, and the host that MariaDB allows that user from.";
            case DENIED_DATABASE -> "GRANT ALL on the database in database.url to that user.";
            case NO_SUCH_DATABASE -> "CREATE DATABASE, with the name in database.url.";
            default -> "Start MariaDB, or correct the host and port in database.url.";
        };
    }
}

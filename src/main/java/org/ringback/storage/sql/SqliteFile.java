package org.ringback.storage.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.ringback.common.WholeFile;
import org.ringback.engine.Failure;
import org.sqlite.BusyHandler;
import org.sqlite.Function;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteOpenMode;

/** The embedded database's file, and connections to it. Each commit is on disk when it returns. */
final class SqliteFile extends SQLiteDataSource {
    /** How long a write waits for others. */
    static final Duration PATIENCE = Duration.ofSeconds(10);
    /** The write-ahead log is cut back to this many bytes. */
    static final int USUAL_LOG = 16 << 20;

    private final Path file;
    private volatile boolean seen;

    SqliteFile(Path file) {
        this.file = file.toAbsolutePath();
        SQLiteConfig config = getConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setJournalSizeLimit(USUAL_LOG);
        config.setBusyTimeout((int) PATIENCE.toMillis());
        // Or the driver runs a query after each insert.
        config.setGetGeneratedKeys(false);
        // An empty file in place of one that is yet to be converted would read as "no history".
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        // As a URI, since the driver reads a question mark in a plain path as the start of settings.
        setUrl("jdbc:sqlite:" + this.file.toUri());
    }

    /** For its owner alone. SQLite gives its log the same owner and permissions. */
    void createIfAbsent() {
        try {
            if (!Files.exists(file)) {
                if (file.endsWith(Database.FILE) && Files.exists(file.resolveSibling(H2File.NAME))) {
                    throw new Failure(file.resolveSibling(H2File.NAME) + " has not been converted");
                }
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
                WholeFile.handToFoldersOwner(file);
            }
        } catch (IOException fault) {
            throw new Failure("Cannot create " + file, fault);
        }
    }

    /** Fails at once, where the pool would go on trying. */
    void requirePresent() throws SQLException {
        seen = seen || Files.exists(file);
        if (!seen) {
            throw new SQLException(file + " is not there yet");
        }
    }

    long logSize() {
        return Path.of(file + "-wal").toFile().length();
    }

    /** One at a time, since two that put a new file into WAL mode together would refuse each other. */
    @Override
    public synchronized Connection getConnection() throws SQLException {
        SqliteLibrary.load(file.resolveSibling(""));
        Connection connection = super.getConnection();
        waitAtMost(PATIENCE, connection);
        // SQLite's own know only ASCII. Its LIKE would also stop at a NUL.
        define(connection, "upper", text -> text.toUpperCase(Locale.ROOT));
        define(connection, "lower", text -> text.toLowerCase(Locale.ROOT).replace('\0', ' '));
        return connection;
    }

    /** Tries each millisecond. SQLite's own waits grow to 100 ms, and would miss the gaps in an import's writes. */
    static void waitAtMost(Duration patience, Connection connection) throws SQLException {
        BusyHandler.setHandler(connection, new BusyHandler() {
            @Override
            protected int callback(int tries) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
                return tries < patience.toMillis() ? 1 : 0;
            }
        });
    }

    private static void define(Connection connection, String name, UnaryOperator<String> change) throws SQLException {
        Function function = new Function() {
            @Override
            protected void xFunc() throws SQLException {
                String text = value_text(0);
                if (text == null) {
                    result();
                } else {
                    result(change.apply(text));
                }
            }
        };
        Function.create(connection, name, function, 1, Function.FLAG_DETERMINISTIC);
    }
}

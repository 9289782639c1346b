package org.ringback.storage.sql;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.ringback.common.FileTree;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite's native library, which the driver must first copy out of its jar. */
public final class SqliteLibrary {
    private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";
    private static final Path TEMPORARY =
            Path.of(System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir")));

    private static boolean loaded;

    private SqliteLibrary() {}

    /** The driver alone would try once only, and would leave its copy behind at every kill. */
    public static synchronized void load(Path dataFolder) throws SQLException {
        // A hardened host mounts /tmp noexec.
        loaded = loaded || loadFrom(TEMPORARY) || loadFrom(dataFolder);
        if (!loaded) {
            throw new SQLException("SQLite's library can be run from neither " + TEMPORARY + " nor " + dataFolder
                    + ". If they are full, make room. If they are noexec, name another folder with -D" + FOLDER_PROPERTY
                    + " in RINGBACK_JAVA_OPTIONS");
        }
    }

    private static boolean loadFrom(Path parent) {
        try {
            // Backups leave out what has this name.
            Path scratch = Files.createTempDirectory(parent, "ringback.db-library");
            try {
                System.setProperty(FOLDER_PROPERTY, scratch.toString());
                return SQLiteJDBCLoader.initialize();
            } finally {
                FileTree.delete(scratch);
            }
        } catch (Exception unusable) {
            return false;
        }
    }
}

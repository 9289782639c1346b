package org.ringback.storage.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.engine.Failure;

/** The number of the last migration, which stands for the format of all that is stored. */
public final class Schema {
    public static final String HISTORY_TABLE = "flyway_schema_history";
    /** A pair makes it before the first migration. */
    public static final String LEASE_TABLE = "lease";

    private static final Pattern MIGRATION = Pattern.compile("V(\\d+)__.*\\.sql");
    /** The files' names, in order. */
    static final List<String> MIGRATIONS = migrations();
    /** What this version of Ringback writes. */
    public static final int LATEST = number(MIGRATIONS.get(MIGRATIONS.size() - 1));

    private Schema() {}

    /** @throws Failure if this version cannot read that format */
    public static void requireKnown(int format, Object holder) {
        if (format > LATEST) {
            throw new Failure(holder + " was written by a newer version of Ringback (format " + format
                    + ", and this one reads up to " + LATEST + "). Use that version. Nothing was changed.");
        }
    }

    /** 0 for a database that Ringback has never used. */
    public static int of(Connection connection) throws SQLException {
        int last = 0;
        if (Table.names(connection).contains(HISTORY_TABLE)) {
            try (Statement query = connection.createStatement();
                    ResultSet rows = query.executeQuery("SELECT version FROM " + HISTORY_TABLE + " WHERE success")) {
                while (rows.next()) {
                    last = Math.max(last, rows.getInt(1));
                }
            }
        }
        return last;
    }

    /**
     * Flyway never again tries a migration that has failed, as on a full disk, since it may be half done. Each
     * statement of Ringback's is safe to repeat.
     */
    static void forgetFailure(Connection connection) throws SQLException {
        int next = of(connection) + 1;
        if (next <= LATEST && Table.names(connection).contains(HISTORY_TABLE)) {
            try (PreparedStatement delete = connection.prepareStatement(
                    "DELETE FROM " + HISTORY_TABLE + " WHERE version = ? AND NOT success")) {
                delete.setString(1, String.valueOf(next));
                delete.execute();
            }
        }
    }

    public static String script(String migration) {
        try (InputStream in = requireNonNull(Schema.class.getResourceAsStream("/sql/" + migration))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }

    private static List<String> migrations() {
        try {
            URL folder = requireNonNull(Schema.class.getResource("/sql"));
            if (!(folder.openConnection() instanceof JarURLConnection packed)) {
                return migrationsIn(Path.of(folder.toURI()));
            }
            try (FileSystem jar =
                    FileSystems.newFileSystem(Path.of(packed.getJarFileURL().toURI()))) {
                return migrationsIn(jar.getPath("/sql"));
            }
        } catch (IOException | URISyntaxException broken) {
            throw new IllegalStateException("The jar has no migrations", broken);
        }
    }

    private static List<String> migrationsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(MIGRATION.asMatchPredicate())
                    .sorted(Comparator.comparingInt(Schema::number))
                    .toList();
        }
    }

    private static int number(String migration) {
        return Integer.parseInt(MIGRATION.matcher(migration).replaceFirst("$1"));
    }
}

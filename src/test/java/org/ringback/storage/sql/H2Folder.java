package org.ringback.storage.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.flywaydb.core.Flyway;

/** Writes a data folder as the versions up to format 12 did. */
public final class H2Folder implements AutoCloseable {
    public final Connection connection;

    public H2Folder(Path folder, int format) throws SQLException, IOException {
        Files.writeString(Files.createDirectories(folder).resolve("format"), format + "\n");
        String url = "jdbc:h2:file:" + folder.resolve("ringback")
                + ";MODE=MariaDB;DATABASE_TO_LOWER=TRUE;DB_CLOSE_DELAY=-1;TRACE_LEVEL_FILE=0";
        connection = DriverManager.getConnection(url);
        Flyway.configure()
                .dataSource(url, null, null)
                .resourceProvider(new Migrations(false))
                .placeholders(Map.of("long_text", "VARCHAR(100000000)", "table_options", ""))
                .target(String.valueOf(format))
                .load()
                .migrate();
    }

    public void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public void addAuditEntries(int count) throws SQLException {
        execute(
                "INSERT INTO audit_log SELECT CONCAT('e', LPAD(\"X\", 9, '0')), \"X\", 'Ana', 'history.search', 'Elk' FROM SYSTEM_RANGE(1, "
                        + count + ")");
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            execute("SHUTDOWN");
        }
    }
}

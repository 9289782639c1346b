package org.ringback.storage;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.Health;
import org.ringback.feature.audit.AuditLog;
import org.ringback.lab.Folders;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.Table;

/** Fills stores, and reads all that is in them. */
public final class Stored {
    public static final String AWKWARD = "O'Hé \"🚨\" \\ ?\r\n";

    private Stored() {}

    /** A whole case, incidents, an audit entry, and files beside them. */
    public static void fill(Path folder, DatabaseSettings settings) {
        try (Storage store = Storage.open(folder, settings, new Health())) {
            store.journal().append(Story.fullCase());
            for (int number = 0; number < 20; number++) {
                store.journal().append(incident("i" + number));
            }
            store.audit().record("Ana", "history.search", AWKWARD).join();
            store.audit()
                    .search(new AuditLog.Search("", "", "", Instant.EPOCH, Instant.now()), OnStore.ALL)
                    .join();
        }
        Folders.write(folder.resolve("accounts.json"), "{\"users\": \"é\"}");
        Folders.write(folder.resolve("earlier-policies/1.yaml"), "");
        Folders.write(folder.resolve("sessions.json"), "{}");
    }

    public static Records incident(String id) {
        return OnStore.domestic(id, "DOM", OnStore.NOON, Story.NUMBER, "14 Elk St");
    }

    /** So that a new migration's columns are tested from the day that it is added. */
    public static void addARowToEveryTable(Path folder, DatabaseSettings settings) throws SQLException {
        try (Database database = new Database(folder, settings);
                Connection connection = database.connectAlone()) {
            addARowToEveryTable(connection);
        }
    }

    public static void addARowToEveryTable(Connection connection) throws SQLException {
        for (Table table : Table.in(connection)) {
            try (PreparedStatement insert = connection.prepareStatement(table.insert());
                    ResultSet none =
                            connection.createStatement().executeQuery("SELECT * FROM " + table.name() + " LIMIT 0")) {
                for (int at = 1; at <= table.columns().size(); at++) {
                    insert.setObject(
                            at,
                            switch (none.getMetaData().getColumnType(at)) {
                                case Types.BOOLEAN, Types.BIT -> true;
                                case Types.BIGINT -> Long.MAX_VALUE - at;
                                case Types.INTEGER, Types.SMALLINT -> -at;
                                case Types.DOUBLE -> 0.1;
                                default -> AWKWARD;
                            });
                }
                insert.execute();
            }
        }
    }

    public static void execute(Path folder, DatabaseSettings settings, String sql) throws SQLException {
        try (Database database = new Database(folder, settings);
                Connection connection = database.connectAlone()) {
            connection.createStatement().execute(sql);
        }
    }

    public static void migrateAsANewerVersion(Path folder, DatabaseSettings settings) throws SQLException {
        execute(
                folder,
                settings,
                "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script,"
                        + " installed_by, execution_time, success) VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 'x', 0, TRUE)");
    }

    /** Read by plain JDBC, and not as a backup reads them. */
    public static List<String> rows(Path folder, DatabaseSettings settings) throws SQLException {
        try (Database database = new Database(folder, settings);
                Connection connection = database.connectAlone()) {
            return rows(connection);
        }
    }

    public static List<String> rows(Connection connection) throws SQLException {
        List<String> all = new ArrayList<>();
        for (Table table : Table.in(connection)) {
            ResultSet rows = connection.createStatement().executeQuery("SELECT * FROM " + table.name());
            while (rows.next()) {
                StringJoiner row = new StringJoiner("|").add(table.name());
                for (String column : table.columns()) {
                    Object value = rows.getObject(column);
                    // SQLite has no type for a flag.
                    row.add(
                            value == null
                                    ? "(null)"
                                    : "=" + (value instanceof Boolean flag ? Boolean.compare(flag, false) : value));
                }
                all.add(row.toString());
            }
        }
        return all.stream().sorted().toList();
    }
}

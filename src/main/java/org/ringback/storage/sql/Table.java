package org.ringback.storage.sql;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as the database itself describes it, so that backups and moves need no change after a new migration. */
public record Table(String name, List<String> columns) {
    private static final int FETCH = 200;

    /** Takes rows, one at a time. */
    public interface Sink {
        void accept(String table, ObjectNode row) throws IOException, SQLException;
    }

    public static List<String> names(Connection connection) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet tables = connection
                .getMetaData()
                .getTables(connection.getCatalog(), connection.getSchema(), "%", new String[] {"TABLE"})) {
            while (tables.next()) {
                names.add(tables.getString("TABLE_NAME"));
            }
        }
        return names.stream().sorted().toList();
    }

    /** All but Flyway's own. */
    public static List<Table> in(Connection connection) throws SQLException {
        List<Table> tables = new ArrayList<>();
        for (String name : names(connection)) {
            if (!name.equals(Schema.HISTORY_TABLE)) {
                tables.add(new Table(name, columnsOf(name, connection)));
            }
        }
        return tables;
    }

    /** Streams them, since a table may be larger than memory. */
    public void readRows(Connection connection, Sink sink) throws SQLException, IOException {
        try (Statement query = connection.createStatement()) {
            query.setFetchSize(FETCH);
            try (ResultSet rows = query.executeQuery("SELECT " + columnList() + " FROM " + quoted(name))) {
                // SQLite gives a flag as a number, and every database's rows must read alike.
                boolean[] flags = new boolean[columns.size()];
                for (int at = 0; at < flags.length; at++) {
                    flags[at] = rows.getMetaData().getColumnTypeName(at + 1).equals("BOOLEAN");
                }
                while (rows.next()) {
                    ObjectNode row = JsonNodeFactory.instance.objectNode();
                    for (int at = 0; at < columns.size(); at++) {
                        Object value = rows.getObject(at + 1);
                        row.set(columns.get(at), toJson(flags[at] && value != null ? rows.getBoolean(at + 1) : value));
                    }
                    sink.accept(name, row);
                }
            }
        }
    }

    public String insert() {
        return "INSERT INTO " + quoted(name) + " (" + columnList() + ") VALUES (?" + ", ?".repeat(columns.size() - 1)
                + ")";
    }

    public String deleteAll() {
        return "DELETE FROM " + quoted(name);
    }

    public void bind(PreparedStatement insert, ObjectNode row) throws SQLException {
        if (row.size() != columns.size() || !columns.stream().allMatch(row::has)) {
            throw new SQLException("a row of " + name + " does not have that table's columns");
        }
        for (int at = 0; at < columns.size(); at++) {
            JsonNode value = row.path(columns.get(at));
            insert.setObject(
                    at + 1,
                    switch (value.getNodeType()) {
                        case NULL -> null;
                        case BOOLEAN -> value.booleanValue();
                        case NUMBER -> value.numberValue();
                        default -> value.asText();
                    });
        }
    }

    private JsonNode toJson(@Nullable Object value) throws SQLException {
        JsonNodeFactory json = JsonNodeFactory.instance;
        if (value == null) {
            return json.nullNode();
        }
        if (value instanceof String text) {
            return json.textNode(text);
        }
        if (value instanceof Boolean flag) {
            return json.booleanNode(flag);
        }
        if (value instanceof Long || value instanceof Integer || value instanceof Short) {
            return json.numberNode(((Number) value).longValue());
        }
        if (value instanceof Double number) {
            return json.numberNode(number);
        }
        throw new SQLException("the table " + name + " holds a "
                + value.getClass().getSimpleName() + ", so it is not Ringback's; give Ringback a database of its own");
    }

    private static List<String> columnsOf(String table, Connection connection) throws SQLException {
        try (Statement query = connection.createStatement();
                ResultSet none = query.executeQuery("SELECT * FROM " + quoted(table) + " LIMIT 0")) {
            List<String> columns = new ArrayList<>();
            for (int at = 1; at <= none.getMetaData().getColumnCount(); at++) {
                columns.add(none.getMetaData().getColumnName(at));
            }
            return columns;
        }
    }

    private String columnList() {
        return columns.stream().map(Table::quoted).collect(joining(", "));
    }

    static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }
}

package org.ringback.storage.backup;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Words;
import org.ringback.engine.Failure;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.Table;

/** Puts rows into an empty database, under the schema that they were written in. */
final class Loader implements Table.Sink, AutoCloseable {
    private static final int ROWS_PER_BATCH = 1_000;
    private static final int CHARACTERS_PER_BATCH = 2 << 20;

    private final Connection connection;
    private final Map<String, Table> tables;
    private final List<ObjectNode> batch = new ArrayList<>();
    private @Nullable Table filling;
    private int characters;

    /** @throws Failure if it has any table, since nothing is ever written over */
    static void requireEmpty(Database database) throws SQLException {
        try (Connection connection = database.connectAlone()) {
            List<String> tables = Table.names(connection);
            if (!tables.isEmpty()) {
                throw new Failure("The database in database.url already has " + Words.count(tables.size(), "table")
                        + ", and nothing is written over. Create an empty database for this.");
            }
        }
    }

    Loader(Database database, int format) throws SQLException {
        database.migrateTo(format);
        connection = database.connectAlone();
        try (Statement statement = connection.createStatement()) {
            tables = Table.in(connection).stream().collect(toMap(Table::name, table -> table));
            for (Table table : tables.values()) {
                // A row that a migration starts a table with comes again with the others.
                statement.execute(table.deleteAll());
            }
            connection.setAutoCommit(false);
        } catch (SQLException fault) {
            connection.close();
            throw fault;
        }
    }

    @Override
    public void accept(String name, ObjectNode row) throws SQLException {
        Table table = tables.get(name);
        if (table == null) {
            throw new SQLException("Ringback has no table " + name);
        }
        if (!table.equals(filling) || batch.size() >= ROWS_PER_BATCH || characters >= CHARACTERS_PER_BATCH) {
            flush();
        }
        filling = table;
        batch.add(row);
        row.forEach(value -> characters += value.asText().length());
    }

    void flush() throws SQLException {
        if (filling != null) {
            try (PreparedStatement insert = connection.prepareStatement(filling.insert())) {
                for (ObjectNode row : batch) {
                    filling.bind(insert, row);
                    insert.addBatch();
                }
                insert.executeBatch();
            }
            connection.commit();
        }
        filling = null;
        batch.clear();
        characters = 0;
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}

package org.ringback.storage.backup;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.Schema;
import org.ringback.storage.sql.Table;

/** Every table as it stood at one moment, while the server goes on writing. */
final class Snapshot implements AutoCloseable {
    private final Connection connection;
    private final int format;

    Snapshot(Database database) throws SQLException {
        connection = database.connectAlone();
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            if (database.isEmbedded()) {
                // Or H2 gathers a whole table before it gives the first row.
                statement.execute("SET LAZY_QUERY_EXECUTION TRUE");
                statement.execute("SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL SERIALIZABLE");
            } else {
                connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            }
            // The first read of a table fixes the moment, on both databases.
            format = Schema.of(connection);
            Schema.requireKnown(format, "The database");
        } catch (SQLException | RuntimeException fault) {
            connection.close();
            throw fault;
        }
    }

    int format() {
        return format;
    }

    void readRows(Table.Sink sink) throws SQLException, IOException {
        for (Table table : Table.in(connection)) {
            table.readRows(connection, sink);
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}

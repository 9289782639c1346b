package org.ringback.storage.backup;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.H2File;
import org.ringback.storage.sql.Schema;
import org.ringback.storage.sql.Table;

/** Every table as it stood at one moment, while the server goes on writing. */
public final class Snapshot implements AutoCloseable {
    private final Connection connection;
    private final Closer closer;
    private final int format;

    private interface Closer {
        void close() throws SQLException;
    }

    /** Of the folder's H2 file, if that has yet to be converted. */
    public static Snapshot of(DataFolder folder, Database database) throws SQLException {
        return database.isEmbedded() && folder.awaitsConversion() ? ofH2(folder) : of(database);
    }

    static Snapshot of(Database database) throws SQLException {
        Connection connection = database.connectAlone();
        try {
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
        } catch (SQLException fault) {
            connection.close();
            throw fault;
        }
        return new Snapshot(connection, connection::close);
    }

    static Snapshot ofH2(DataFolder folder) throws SQLException {
        H2File file = new H2File(folder.path());
        return new Snapshot(file.connection(), file::close);
    }

    private Snapshot(Connection connection, Closer closer) throws SQLException {
        this.connection = connection;
        this.closer = closer;
        try {

            connection.setAutoCommit(false);
            // The first read of a table fixes the moment.
            format = Schema.of(connection);
            Schema.requireKnown(format, "The database");
        } catch (SQLException | RuntimeException fault) {
            closer.close();
            throw fault;
        }
    }

    public int format() {
        return format;
    }

    public Connection connection() {
        return connection;
    }

    void readRows(Table.Sink sink) throws SQLException, IOException {
        for (Table table : Table.in(connection)) {
            table.readRows(connection, sink);
        }
    }

    @Override
    public void close() throws SQLException {
        closer.close();
    }
}

package org.ringback.storage.sql;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.tx.Transaction;
import org.ringback.engine.Failure;

/** The embedded database of formats up to 12. It is only ever read. */
public final class H2File implements AutoCloseable {
    public static final String NAME = "ringback.mv.db";

    private final Connection connection;

    public H2File(Path folder) throws SQLException {
        if (folder.toString().contains(";")) {
            throw new Failure(
                    "The data folder's path must not hold a semicolon, which H2 reads as a setting: " + folder);
        }
        try {
            connection = DriverManager.getConnection("jdbc:h2:file:"
                    + folder.toAbsolutePath().resolve("ringback")
                    + ";MODE=MariaDB;DATABASE_TO_LOWER=TRUE;DB_CLOSE_ON_EXIT=FALSE;TRACE_LEVEL_FILE=0"
                    + ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r"
                    // Or H2 gathers a whole table before it gives the first row.
                    + ";LAZY_QUERY_EXECUTION=TRUE");
        } catch (SQLException fault) {
            if (fault.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1) {
                throw new Failure("An older version of Ringback has " + folder.resolve(NAME)
                        + " open. Use that version's command, or restart the server.");
            }
            throw fault;
        }
        if (crashedInMidCommit()) {
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
        }
    }

    /**
     * H2 then shows only the rows that the commit had reached, so an import could seem further on than it is. No SQL
     * tells of this, and the version of H2 is now fixed.
     */
    private boolean crashedInMidCommit() throws SQLException {
        SessionLocal session =
                (SessionLocal) connection.unwrap(JdbcConnection.class).getSession();
        return session.getDatabase().getStore().getTransactionStore().getOpenTransactions().stream()
                .anyMatch(found -> found.getStatus() == Transaction.STATUS_COMMITTED);
    }

    public Connection connection() {
        return connection;
    }

    /** The file's own settings keep it open after its last connection. */
    @Override
    public void close() throws SQLException {
        try (connection;
                Statement statement = connection.createStatement()) {
            statement.execute("SHUTDOWN");
        }
    }
}

package org.ringback.storage.sql;

import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.statement.DefaultStatementBuilder;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.StatementBuilder;
import org.jdbi.v3.core.statement.StatementBuilderFactory;
import org.jdbi.v3.core.statement.StatementContext;
import org.sqlite.SQLiteConnection;

/**
 * Keeps one SQLite connection's prepared queries, since planning a short query costs more than running it. Neither
 * the driver nor the pool does. A statement is out of the cache while it is in use.
 */
final class StatementCache implements StatementBuilder {
    private static final StatementBuilder USUAL = new DefaultStatementBuilder();
    private static final int MOST = 100;

    /** The connection itself, as the pool closes any statement that was made through it. */
    private final SQLiteConnection connection;

    /** The longest unused first. */
    private final Map<String, PreparedStatement> idle = new LinkedHashMap<>();

    private final IdentityHashMap<Statement, String> inUse = new IdentityHashMap<>();

    private StatementCache(SQLiteConnection connection) {
        this.connection = connection;
    }

    /** A cache for each of a pool's connections. */
    static StatementBuilderFactory factory() {
        Map<SQLiteConnection, StatementCache> caches = new ConcurrentHashMap<>();
        return pooled -> {
            try {
                SQLiteConnection connection = pooled.unwrap(SQLiteConnection.class);
                if (!caches.containsKey(connection)) {
                    for (SQLiteConnection other : List.copyOf(caches.keySet())) {
                        if (other.isClosed()) {
                            caches.remove(other);
                        }
                    }
                }
                return caches.computeIfAbsent(connection, StatementCache::new);
            } catch (SQLException fault) {
                throw new ConnectionException(fault);
            }
        };
    }

    @Override
    public Statement create(Connection pooled, StatementContext context) throws SQLException {
        return USUAL.create(pooled, context);
    }

    @Override
    public CallableStatement createCall(Connection pooled, String sql, StatementContext context) throws SQLException {
        return USUAL.createCall(pooled, sql, context);
    }

    @Override
    public PreparedStatement create(Connection pooled, String sql, StatementContext context) throws SQLException {
        // Jdbi always closes a query's rows, which is what ends its read.
        if (!Query.class.equals(context.getJdbiStatementType())) {
            return USUAL.create(pooled, sql, context);
        }
        PreparedStatement kept = idle.remove(sql);
        PreparedStatement statement = kept != null ? kept : connection.prepareStatement(sql);
        inUse.put(statement, sql);
        return statement;
    }

    @Override
    public void close(Connection pooled, String template, Statement statement) throws SQLException {
        String sql = inUse.remove(statement);
        if (sql == null || !(statement instanceof PreparedStatement prepared) || !clear(prepared)) {
            USUAL.close(pooled, template, statement);
            return;
        }
        PreparedStatement spare = idle.put(sql, prepared);
        if (spare == null && idle.size() > MOST) {
            spare = idle.remove(idle.keySet().iterator().next());
        }
        if (spare != null) {
            spare.close();
        }
    }

    /** A query that was left open would keep the connection's next user from seeing new rows. */
    @Override
    public void close(Connection pooled) {
        try {
            for (Statement statement : inUse.keySet()) {
                statement.close();
            }
            inUse.clear();
        } catch (SQLException fault) {
            throw new ConnectionException(fault);
        }
    }

    /** False for a statement that has failed, which the driver cannot run again. */
    private static boolean clear(PreparedStatement statement) {
        try {
            statement.clearParameters();
            return true;
        } catch (SQLException failed) {
            return false;
        }
    }
}

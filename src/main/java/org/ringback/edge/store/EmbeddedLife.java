package org.ringback.edge.store;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.jdbi.v3.core.ConnectionException;
import org.jspecify.annotations.Nullable;

/**
 * Opens H2 again after a write has failed, as on a full disk. Left alone it refuses all work until the server is
 * restarted, and what it had acknowledged but not yet written is gone.
 */
final class EmbeddedLife {
    private final HikariDataSource pool;
    private org.h2.engine.@Nullable Database open;

    EmbeddedLife(HikariDataSource pool) {
        this.pool = pool;
    }

    /** Says whether it had failed. The next connection then opens it afresh. */
    boolean buryIfDead() {
        org.h2.engine.Database known = open;
        if (known == null || !known.getStore().getMvStore().isClosed()) {
            return false;
        }
        known.shutdownImmediately();
        pool.getHikariPoolMXBean().softEvictConnections();
        open = null;
        return true;
    }

    void watch() {
        if (open == null) {
            try (Connection connection = pool.getConnection()) {
                open = ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
            } catch (SQLException fault) {
                throw new ConnectionException(fault);
            }
        }
    }
}

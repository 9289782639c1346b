package org.ringback.storage.sql;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.transaction.DelegatingTransactionHandler;
import org.jdbi.v3.core.transaction.TransactionHandler;
import org.jspecify.annotations.Nullable;

/**
 * Opens H2 again after a write has failed, as on a full disk. Left alone it refuses all work until the server is
 * restarted, and what it had acknowledged but not yet written is gone.
 */
final class H2Reopener {
    private final HikariDataSource pool;
    private final H2Checkpoints checkpoints;
    private org.h2.engine.@Nullable Database open;

    H2Reopener(HikariDataSource pool, H2Checkpoints checkpoints) {
        this.pool = pool;
        this.checkpoints = checkpoints;
    }

    /** Says whether it had failed. The next connection then opens it afresh. */
    boolean closeIfFailed() {
        org.h2.engine.Database known = open;
        if (known == null || !hasFailed(known.getStore().getMvStore())) {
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
                checkpoints.adopt(connection);
                open = of(connection);
            } catch (SQLException fault) {
                throw new ConnectionException(fault);
            }
        }
    }

    /**
     * A rollback that fails makes H2 release the store's version twice, and its next statement then spins for ever. A
     * hold that is never released makes up for that, and costs a failed store nothing.
     */
    static TransactionHandler guarding(TransactionHandler transactions) {
        return new DelegatingTransactionHandler(transactions) {
            @Override
            public void rollback(Handle handle) {
                try {
                    MVStore store = of(handle.getConnection()).getStore().getMvStore();
                    if (hasFailed(store)) {
                        store.closeImmediately();
                        store.registerVersionUsage();
                    }
                } catch (SQLException closed) {
                    // No rollback reaches H2 through a connection that is closed.
                } finally {
                    super.rollback(handle);
                }
            }
        };
    }

    static org.h2.engine.Database of(Connection connection) throws SQLException {
        return ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession()).getDatabase();
    }

    /** After a failure in the background, it stays open and takes changes that it will never write. */
    private static boolean hasFailed(MVStore store) {
        return store.getPanicException() != null || store.isClosed();
    }
}

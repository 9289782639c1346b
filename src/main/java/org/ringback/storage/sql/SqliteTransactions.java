package org.ringback.storage.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.transaction.TransactionException;
import org.jdbi.v3.core.transaction.TransactionHandler;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteConnection;

/**
 * SQLite has one writer at a time. Each transaction takes the write lock as it begins, since one that read first could
 * be refused it. The driver's own commit would take that lock again, so it is not used. Reads wait for nothing.
 */
final class SqliteTransactions implements TransactionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteTransactions.class);
    private static final Duration READERS_FINISH_WITHIN = Duration.ofMillis(100);

    private final SqliteFile file;
    /** Fair, which SQLite's lock is not, so that an import's next transaction queues behind a call's. */
    private final ReentrantLock turn = new ReentrantLock(true);

    private volatile @Nullable Handle writer;
    private long logAtLastCut;

    SqliteTransactions(SqliteFile file) {
        this.file = file;
    }

    @Override
    public void begin(Handle handle) {
        if (turn.isHeldByCurrentThread()) {
            throw new TransactionException("This thread is already in a transaction");
        }
        try {
            if (!turn.tryLock(SqliteFile.PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new TransactionException("Another write has not finished");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new TransactionException(interrupted);
        }
        writer = handle;
        try {
            cutLogIfLong(handle);
            run(handle, "BEGIN IMMEDIATE");
        } catch (RuntimeException fault) {
            rollback(handle);
            throw fault;
        }
    }

    @Override
    public void commit(Handle handle) {
        run(handle, "COMMIT");
        release();
    }

    @Override
    public void rollback(Handle handle) {
        if (!isInTransaction(handle)) {
            return;
        }
        try {
            run(handle, "ROLLBACK");
        } catch (TransactionException fault) {
            LOG.debug("SQLite has rolled back by itself, as it does on a full disk", fault);
        } finally {
            release();
        }
    }

    private void release() {
        writer = null;
        turn.unlock();
    }

    /**
     * SQLite starts its log afresh only at a moment with no reader in it, which a busy server may never have. A long
     * reader, such as a backup, outlasts the wait, so that is tried again only once the log has grown further.
     */
    private void cutLogIfLong(Handle handle) {
        long size = file.logSize();
        logAtLastCut = Math.min(logAtLastCut, size);
        if (size - logAtLastCut <= SqliteFile.USUAL_LOG) {
            return;
        }
        logAtLastCut = size;
        try {
            Connection connection = handle.getConnection().unwrap(SQLiteConnection.class);
            SqliteFile.waitAtMost(READERS_FINISH_WITHIN, connection);
            try {
                run(handle, "PRAGMA wal_checkpoint(TRUNCATE)");
            } finally {
                SqliteFile.waitAtMost(SqliteFile.PATIENCE, connection);
            }
        } catch (SQLException fault) {
            throw new TransactionException(fault);
        }
    }

    @Override
    public boolean isInTransaction(Handle handle) {
        return handle.equals(writer);
    }

    @Override
    public <R, X extends Exception> R inTransaction(Handle handle, HandleCallback<R, X> work) throws X {
        handle.begin();
        try {
            R result = work.withHandle(handle);
            handle.commit();
            return result;
        } finally {
            if (isInTransaction(handle)) {
                handle.rollback();
            }
        }
    }

    /** Every transaction is serializable. */
    @Override
    public <R, X extends Exception> R inTransaction(
            Handle handle, TransactionIsolationLevel level, HandleCallback<R, X> work) throws X {
        return inTransaction(handle, work);
    }

    @Override
    public void savepoint(Handle handle, String name) {
        run(handle, "SAVEPOINT " + Table.quoted(name));
    }

    @Override
    public void rollbackToSavepoint(Handle handle, String name) {
        run(handle, "ROLLBACK TO " + Table.quoted(name));
    }

    @Override
    public void releaseSavepoint(Handle handle, String name) {
        run(handle, "RELEASE " + Table.quoted(name));
    }

    private static void run(Handle handle, String sql) {
        try (Statement statement = handle.getConnection().createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException fault) {
            throw new TransactionException(fault);
        }
    }
}

package org.ringback.storage.sql;

import java.sql.SQLException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.transaction.DelegatingTransactionHandler;
import org.jdbi.v3.core.transaction.LocalTransactionHandler;

/**
 * Repeats a transaction that lost a conflict, which is no outage. A transaction must therefore change nothing but the
 * database.
 */
final class MariaDbTransactions extends DelegatingTransactionHandler {
    /**
     * From 11.6.2, MariaDB by default refuses to change a row that has changed since the transaction's first read. The
     * lease changes ten times in each of its spans, so a long transaction that ends with the fence could never commit.
     * Before 10.6.18 there is no such setting, which is error 1193.
     */
    static final String SESSION_SETUP = """
            BEGIN NOT ATOMIC
              DECLARE CONTINUE HANDLER FOR 1193 BEGIN END;
              EXECUTE IMMEDIATE 'SET SESSION innodb_snapshot_isolation = OFF';
            END""";

    private static final int MOST_TRIES = 6;

    /** A deadlock, and Galera's refusal of one of two nodes' writes to a row. */
    private static final String SERIALIZATION_FAILURE = "40001";

    /** ER_CHECKREAD, whose SQL state says nothing. */
    private static final int RECORD_HAS_CHANGED = 1020;

    MariaDbTransactions() {
        super(LocalTransactionHandler.binding());
    }

    @Override
    public <R, X extends Exception> R inTransaction(Handle handle, HandleCallback<R, X> work) throws X {
        for (int tries = 1; ; tries++) {
            try {
                return super.inTransaction(handle, work);
            } catch (RuntimeException fault) {
                if (tries == MOST_TRIES || !isConflict(fault)) {
                    throw fault;
                }
                // Or two that meet could go on meeting.
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(tries * 2_000_000L));
            }
        }
    }

    /** A batch gives its statement's error as a cause, or as the next exception. */
    private static boolean isConflict(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException first) {
                for (SQLException sql = first; sql != null; sql = sql.getNextException()) {
                    if (SERIALIZATION_FAILURE.equals(sql.getSQLState()) || sql.getErrorCode() == RECORD_HAS_CHANGED) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}

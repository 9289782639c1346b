package org.ringback.storage.sql;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.Store;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.SqlLogger;
import org.jdbi.v3.core.statement.StatementContext;
import org.jdbi.v3.core.transaction.DelegatingTransactionHandler;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps H2's file fit to recover from. H2 saves its tables, indexes and undo logs one by one, so a save that overlaps
 * another thread's write can hold half of it, and a crash then leaves rows that are wrong or locked. Here, transactions
 * and saves take turns. Reads wait for neither.
 */
final class H2Checkpoints implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(H2Checkpoints.class);
    private static final Duration SAVE_EVERY = Duration.ofMillis(500);
    private static final Pattern WRITE = Pattern.compile("INSERT|UPDATE|DELETE|REPLACE|MERGE|CHECKPOINT");

    /** Fair, so that an import's next transaction queues behind a call's. */
    private final ReentrantLock turn = new ReentrantLock(true);

    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.H2);
    private @Nullable MVStore saved;

    /** Gives each transaction a turn, and refuses a write that is in none. */
    void govern(Jdbi jdbi) {
        jdbi.setTransactionHandler(new DelegatingTransactionHandler(jdbi.getTransactionHandler()) {
            @Override
            public <R, X extends Exception> R inTransaction(Handle handle, HandleCallback<R, X> work) throws X {
                turn.lock();
                try {
                    return super.inTransaction(handle, work);
                } finally {
                    turn.unlock();
                }
            }
        });
        jdbi.setSqlLogger(new SqlLogger() {
            @Override
            public void logBeforeExecution(StatementContext statement) {
                if (!turn.isHeldByCurrentThread()
                        && WRITE.matcher(statement.getRawSql()).lookingAt()) {
                    throw new IllegalStateException("This must be in a transaction: " + statement.getRawSql());
                }
            }
        });
    }

    /** For work that does not go through Jdbi. */
    void inTurn(Runnable work) {
        turn.lock();
        try {
            work.run();
        } finally {
            turn.unlock();
        }
    }

    /** Takes the saving over from H2's own thread, each time that the file has been opened. */
    void adopt(Connection connection) throws SQLException {
        Store opened = H2Reopener.of(connection).getStore();
        inTurn(() -> {
            MVStore store = opened.getMvStore();
            if (store.equals(saved)) {
                return;
            }
            // The first waits for H2's thread to end. The second keeps it from saving at every commit instead.
            store.setAutoCommitDelay(0);
            store.setAutoCommitDelay(-1);
            // A large transaction saves as it goes, so the file can still hold part of a commit.
            H2Internals.finishCommits(opened.getTransactionStore());
            if (saved == null) {
                long millis = SAVE_EVERY.toMillis();
                thread.scheduleWithFixedDelay(() -> inTurn(this::save), millis, millis, TimeUnit.MILLISECONDS);
            }
            saved = store;
        });
    }

    private void save() {
        try {
            if (saved != null && !thread.isShutdown()) {
                H2Internals.saveAndCompact(saved);
            }
        } catch (Failure fault) {
            LOG.debug("H2 has closed itself. The next write opens it again, or says why it cannot", fault);
        }
    }

    /** With no interrupt, which would close H2's file under it. */
    @Override
    public void close() {
        thread.shutdown();
    }
}

package org.ringback.storage.copy;

import static java.util.stream.Collectors.toMap;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.storage.sql.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A data folder's {@link CopiedTable}s, and the thread that merges them with the database: after each change, and twice
 * a second. A merge undoes nothing, so it needs no lease, and a standby can pass on what it was told while cut off.
 */
public final class LocalCopies implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LocalCopies.class);
    private static final int FIRST_FORMAT = 13;
    private static final Duration EVERY = Duration.ofMillis(500);

    /** A database that takes longer counts as down, and the server starts from its copies. */
    private static final Duration LONGEST_START = Duration.ofSeconds(2);

    /** Longer than Galera takes to get over a lost node. */
    private static final Duration HAND_ON_WITHIN = Duration.ofSeconds(5);

    private final List<TableSync<?>> tables;
    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.COPIES);

    /** Whoever asks before a merge begins shares it. */
    private final AtomicReference<@Nullable CompletableFuture<Boolean>> next = new AtomicReference<>();

    private volatile @Nullable Jdbi database;
    private volatile BooleanSupplier active = () -> false;
    private volatile boolean paired;
    private volatile boolean failing;
    private boolean formatChecked;

    /** @param types in the order that they are merged */
    public LocalCopies(Path folder, List<RowType<?>> types) {
        tables = types.stream()
                .<TableSync<?>>map(type -> new TableSync<>(new CopiedTable<>(folder, type, this::mergeSoon)))
                .toList();
    }

    @SuppressWarnings("unchecked") // Each table was made from its own type.
    public <T> CopiedTable<T> table(RowType<T> type) {
        return (CopiedTable<T>) tables.stream()
                .map(table -> table.copy)
                .filter(copy -> copy.type.equals(type))
                .findFirst()
                .orElseThrow();
    }

    public void start(Jdbi jdbi) {
        database = jdbi;
        thread.scheduleWithFixedDelay(this::mergeSoon, 0, EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** For a lone server. Returns once the copies are as fresh as they can be had. */
    public void serveAlone() {
        serve(() -> true);
    }

    /** The same, for a term of a pair. */
    public void serveInPair(BooleanSupplier holdsLease) {
        paired = true;
        serve(holdsLease);
    }

    private void serve(BooleanSupplier isActive) {
        readOldFiles();
        active = isActive;
        mergeSoon()
                .completeOnTimeout(false, LONGEST_START.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Lets an earlier release's files stand in for tables that have not been read yet. */
    public void readOldFiles() {
        tables.forEach(table -> table.copy.readOldFile());
    }

    /** In a pair, completes once the changes so far would outlive a takeover, unless the database is away. */
    public CompletableFuture<Void> handedOn() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        if (paired) {
            completeWhenMerged(done.completeOnTimeout(null, HAND_ON_WITHIN.toSeconds(), TimeUnit.SECONDS));
        } else {
            done.complete(null);
        }
        return done;
    }

    private void completeWhenMerged(CompletableFuture<Void> done) {
        if (done.isDone() || (failing && !active.getAsBoolean())) {
            done.complete(null);
            return;
        }
        mergeSoon().thenAccept(merged -> {
            if (merged || thread.isShutdown()) {
                done.complete(null);
            } else {
                thread.schedule(() -> completeWhenMerged(done), EVERY.toMillis(), TimeUnit.MILLISECONDS);
            }
        });
    }

    /** Whether the last merge failed. */
    public boolean isFailing() {
        return failing;
    }

    /**
     * Merges now, on this thread.
     *
     * @return false if the database has no such tables yet
     * @throws JdbiException if it cannot be reached
     * @throws Failure if it is from a newer version
     */
    public synchronized boolean merge(Jdbi jdbi) {
        try (Handle handle = jdbi.open()) {
            if (!formatChecked && !hasTables(handle)) {
                return false;
            }
            formatChecked = true;
            Map<String, Long> revisions = handle.select("SELECT name, revision FROM copied_tables")
                    .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                    .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
            for (TableSync<?> table : tables) {
                table.run(handle, revisions.get(table.copy.type.table()), active.getAsBoolean());
            }
            return true;
        } catch (RuntimeException fault) {
            formatChecked = false;
            tables.forEach(TableSync::startAgain);
            throw fault;
        }
    }

    private static boolean hasTables(Handle handle) {
        try {
            int format = Schema.of(handle.getConnection());
            Schema.requireKnown(format, "The database");
            return format >= FIRST_FORMAT;
        } catch (SQLException fault) {
            throw new ConnectionException(fault);
        }
    }

    /** Gives whether a merge that began after this call went through. */
    private CompletableFuture<Boolean> mergeSoon() {
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        CompletableFuture<Boolean> waiting = next.compareAndExchange(null, mine);
        if (waiting != null) {
            return waiting.copy();
        }
        try {
            thread.execute(() -> {
                next.set(null);
                mine.complete(tryToMerge());
            });
        } catch (RejectedExecutionException closed) {
            mine.complete(false);
        }
        return mine.copy();
    }

    private boolean tryToMerge() {
        Jdbi jdbi = database;
        try {
            boolean merged = jdbi != null && merge(jdbi);
            failing = false;
            return merged;
        } catch (JdbiException | Failure fault) {
            // The store and the lease report a database that stays away.
            LOG.debug("The copies wait for the database", fault);
        } catch (RuntimeException bug) {
            if (!failing) {
                LOG.error("The copies cannot be merged with the database", bug);
            }
        }
        failing = true;
        tables.forEach(table -> table.copy.tidy());
        return false;
    }

    /** What has not reached the database by then is in the files, and goes at the next start. */
    @Override
    public void close() {
        if (!failing) {
            mergeSoon()
                    .completeOnTimeout(false, LONGEST_START.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        database = null;
        Threads.finish(thread);
    }
}

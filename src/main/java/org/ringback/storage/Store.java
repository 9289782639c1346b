package org.ringback.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FolderLock;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.port.Journal;
import org.ringback.storage.backup.Conversion;
import org.ringback.storage.cluster.InHand;
import org.ringback.storage.cluster.Term;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.spool.BatchWriter;
import org.ringback.storage.spool.LongRows;
import org.ringback.storage.spool.Spool;
import org.ringback.storage.spool.SpoolContents;
import org.ringback.storage.spool.SqlCatchUp;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.FeatureTables;
import org.ringback.storage.sql.Rows;
import org.ringback.storage.sql.SqlArchive;
import org.ringback.storage.sql.WriterProgress;

/**
 * The journal: each change goes to the spool, and from there to SQL. The spool also keeps whatever the rules still
 * have in hand, so a restart needs no database.
 */
public final class Store implements Journal, AutoCloseable {

    private static final long REWRITE_ABOVE = 16L << 20;
    /** In bytes. A surge makes the spool long with lines that still count, and a rewrite would save little. */
    private static final long USUAL_LINE = 1500;

    private static final Duration LONGEST_SPOOL_BACKOFF = Duration.ofMillis(100);
    /** Short, since reads and history checks wait for the next try. */
    private static final Duration LONGEST_SQL_BACKOFF = Duration.ofSeconds(1);

    private static final Duration STUCK_AFTER = Duration.ofSeconds(10);
    /** Longer than Galera takes to get over a lost node. */
    private static final Duration HAND_ON_WITHIN = Duration.ofSeconds(5);

    private static final Duration FOLLOW_SQL_EVERY = Duration.ofSeconds(1);

    private static final Duration SLOW_PING = Duration.ofSeconds(1);

    private final Conversion conversion;
    private final FolderLock lock;
    private final Database database;
    private final Spool spool;
    private final BatchWriter toSpool;
    private final BatchWriter toSql;
    private final SqlArchive archive;
    private final Hooks hooks;
    private final Health.Part spoolHealth;
    private final Health.Part databaseHealth;
    private final Records recovered;
    private final @Nullable Term term;
    private final WriterProgress progress = new WriterProgress(STUCK_AFTER, System::nanoTime);

    /** What a rewrite of the spool must keep. This object's lock guards it. */
    private final RecordSet kept = new RecordSet();
    /** Forgotten by the rules, and safe in SQL. */
    private final Queue<Records> released = new ConcurrentLinkedQueue<>();

    /** Gone from the spool, and yet to be taken off the list that the standby recovers from. */
    private final Queue<Records> unlisted = new ConcurrentLinkedQueue<>();

    private final SqlCatchUp catchUp;
    private final LongRows longRows = new LongRows();

    /** Gives the spool's last batch when SQL has been given all up to it. */
    private CompletableFuture<Long> sqlProgress = CompletableFuture.completedFuture(-1L);

    private long notedInSql = -1;
    private long sizeAtRewrite;
    private volatile boolean needsPing;
    private volatile @Nullable Exception sqlFault;

    /**
     * What the features add to the store.
     *
     * @param beforeWrite runs on the SQL writer's thread, and so before any waiting read is answered
     */
    public record Hooks(FeatureTables tables, SqlArchive.HistoryCheck historyCheck, Consumer<Jdbi> beforeWrite) {}

    /**
     * A database that is down does not stop this, nor the server.
     *
     * @param term null for a lone server
     * @throws Failure if the folder cannot be used
     */
    public static Store open(Path folder, DatabaseSettings settings, Health health, @Nullable Term term, Hooks hooks) {
        try {
            DataFolder data = new DataFolder(folder);
            data.create();
            FolderLock lock = data.lock();
            try {
                data.requireFitFor(settings);
                data.markFormat();
                return new Store(folder.toAbsolutePath(), lock, settings, health, term, hooks);
            } catch (IOException | RuntimeException fault) {
                lock.close();
                throw fault;
            }
        } catch (IOException | UncheckedIOException fault) {
            throw new Failure("Cannot use the data folder " + folder, fault);
        }
    }

    private Store(
            Path folder, FolderLock lock, DatabaseSettings settings, Health health, @Nullable Term term, Hooks hooks)
            throws IOException {
        this.term = term;
        conversion = new Conversion(new DataFolder(folder), this::converting);
        this.lock = lock;
        SpoolContents found = SpoolContents.read(folder.resolve(DataFolder.SPOOL));
        recovered = found.records();
        catchUp = new SqlCatchUp(found, term != null);
        database = term == null ? new Database(folder, settings) : Database.ofPair(folder, settings);
        spool = new Spool(folder.resolve(DataFolder.SPOOL), found);
        sizeAtRewrite = found.bytes();
        kept.put(recovered);
        this.hooks = hooks;
        spoolHealth = health.part("spool");
        databaseHealth = health.part("database");
        archive = new SqlArchive(
                database, hooks.historyCheck(), this::caughtUp, () -> caughtUp(this::whollyInSql), this::probeDatabase);

        toSql = new BatchWriter(ThreadName.SQL_WRITER, LONGEST_SQL_BACKOFF, this::writeSql, this::sqlFailed);
        toSpool = new BatchWriter(
                ThreadName.SPOOL,
                LONGEST_SPOOL_BACKOFF,
                this::writeSpool,
                fault -> spoolHealth.down(
                        "Cannot write: " + Failure.reason(fault) + ". No callback is dialled until it can."));

        toSql.add(catchUp.first());
        toSql.start();
        toSpool.start();
    }

    /** What was in hand when the server last stopped. */
    public Records recovered() {
        return recovered;
    }

    public Database database() {
        return database;
    }

    public SqlArchive archive() {
        return archive;
    }

    /** For a change that needs no announcement. */
    public void append(Records changed) {
        toSpool.add(changed);
    }

    @Override
    public void append(Records changed, Runnable announce) {
        toSpool.hold(changed);
        announce.run();
        toSpool.add(Records.NONE);
    }

    /** In a pair, this waits for the database too, unless that is away. */
    @Override
    public CompletableFuture<Void> saved() {
        return toSpool.written()
                .thenCompose(spooled -> term == null || (sqlFault != null && !term.isHeld())
                        ? CompletableFuture.completedFuture(null)
                        : toSql.written().completeOnTimeout(null, HAND_ON_WITHIN.toSeconds(), TimeUnit.SECONDS));
    }

    @Override
    public CompletableFuture<Void> handedOn() {
        return term == null ? toSpool.written() : inSql();
    }

    private CompletableFuture<Void> inSql() {
        return toSpool.written().thenCompose(spooled -> toSql.written());
    }

    /** With the rows of long records too. */
    private CompletableFuture<Void> whollyInSql() {
        return toSpool.written().thenCompose(spooled -> toSql.written(longRows::flush));
    }

    @Override
    public void forget(Records settled) {
        whollyInSql().thenRun(() -> {
            released.add(settled);
            toSpool.add(Records.NONE);
        });
    }

    /** A read waits for the writes before it. It fails if those are stuck, and at once while they are failing. */
    public CompletableFuture<Void> caughtUp() {
        return caughtUp(this::inSql);
    }

    private CompletableFuture<Void> caughtUp(Supplier<CompletableFuture<Void>> writes) {
        Exception fault = sqlFault;
        return fault != null
                ? CompletableFuture.failedFuture(fault)
                : progress.await(writes.get()).whenComplete((written, late) -> {
                    // A writer that is stuck cannot say so itself.
                    if (late != null && sqlFault == null) {
                        sqlIsSlow();
                    }
                });
    }

    private void sqlIsSlow() {
        databaseHealth.down(database.name() + " is slow to answer. Callbacks may be held until history is checked.");
    }

    /** Until it is over the database counts as down, so no history reads as "none". */
    private void converting(String status) {
        sqlFault = new Failure(status);
        databaseHealth.down(status + " Changes wait in the spool, and callbacks are held.");
    }

    private synchronized void writeSpool(Records given) throws IOException {
        // The rules announce all that they take back at a start, changed or not.
        Records records = kept.others(given);
        if (!records.isEmpty()) {
            spool.append(records, kept);
            kept.put(records);
            toSql.add(records);
        }
        for (Records settled = released.poll(); settled != null; settled = released.poll()) {
            Records gone = kept.remove(settled);
            if (term != null) {
                unlisted.add(gone);
            }
        }
        if (spool.size() > Math.max(REWRITE_ABOVE, 3 * Math.max(sizeAtRewrite, USUAL_LINE * kept.size()))) {
            // Counted as done even if it fails: a disk with no room for a second copy can still take appends.
            sizeAtRewrite = spool.size() / 2;
            spool.rewrite(kept.records());
            notedInSql = -1;
            sizeAtRewrite = spool.size();
        }
        followSql();
        spoolHealth.up("writing");
    }

    /** Notes in the spool how far SQL has come, so that a restart need not wait to write it all again. */
    private void followSql() throws IOException {
        if (!sqlProgress.isDone()) {
            return;
        }
        long reached = sqlProgress.join();
        if (reached > notedInSql) {
            spool.noteInSql(reached);
            notedInSql = reached;
        }
        if (!catchUp.isDone() || spool.batch() > reached) {
            if (!catchUp.isDone()) {
                toSql.add(catchUp.next(kept));
            }
            long batch = spool.batch();
            Executor later = CompletableFuture.delayedExecutor(
                    FOLLOW_SQL_EVERY.toMillis(), TimeUnit.MILLISECONDS, Runnable::run);
            sqlProgress = toSql.written().thenApplyAsync(written -> batch, later);
            sqlProgress.thenRun(() -> toSpool.add(Records.NONE));
        }
    }

    private void writeSql(Records records) {
        if (term != null) {
            term.requireClaimed();
        }
        conversion.runIfDue();
        database.prepare(hooks.tables());

        hooks.beforeWrite().accept(database.jdbi());
        boolean slow = needsPing && timed(database::ping).compareTo(SLOW_PING) > 0;
        needsPing = false;
        // A long write may only be a large one, so a ping decides whether the database is slow.
        if (timed(() -> writeRows(records)).compareTo(SLOW_PING) > 0 || slow) {
            probeDatabase();
        }
        sqlFault = null;
        if (slow) {
            sqlIsSlow();
        } else {
            databaseHealth.up(database.name());
        }
    }

    private void writeRows(Records records) {
        List<Records> gone = List.copyOf(unlisted);
        if (term == null) {
            longRows.write(records, (whole, indexed) -> {
                Rows.write(database.jdbi(), whole, hooks.tables(), progress::advanced);
                if (!indexed.isEmpty()) {
                    database.jdbi().useTransaction(transaction -> hooks.tables().write(transaction, indexed));
                }
            });
        } else if (!records.isEmpty() || !gone.isEmpty()) {
            database.jdbi().useTransaction(transaction -> {
                // These first, since one may have been fetched back meanwhile.
                gone.forEach(settled -> InHand.remove(transaction, settled));
                Rows.write(transaction, records, hooks.tables());
                InHand.add(transaction, records);
                term.fence(transaction);
            });
            gone.forEach(done -> unlisted.remove());
            progress.advanced();
        }
    }

    private static Duration timed(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Has the SQL writer ping the database. With nothing to write, it would not notice that the database has gone. */
    public void probeDatabase() {
        needsPing = true;
        toSql.add(Records.NONE);
    }

    private void sqlFailed(Exception fault) {
        needsPing = true;
        sqlFault = fault;
        databaseHealth.down(
                "Cannot write to " + database.name() + ": " + Database.reason(fault) + ". Changes wait in the spool.");
    }

    @Override
    public void close() {

        conversion.cancel();
        toSpool.close();
        toSql.written(longRows::flush);
        toSql.close();
        archive.close();

        database.close();
        try (lock) {
            spool.close();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}

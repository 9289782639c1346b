package org.ringback.feature.audit;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.signing.SigningKey;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.storage.sql.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The audit log. An entry goes to a synced file and from there to SQL, so people can work while SQL is down. */
public final class SqlAudit implements AuditLog, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SqlAudit.class);
    private static final long EMPTY_ABOVE = 256 << 10;
    private static final int LONGEST_NAME = 190;
    private static final Duration CHECKPOINT_EVERY = Duration.ofMinutes(10);
    private static final Duration LAST_CHECKPOINT_WITHIN = Duration.ofSeconds(2);
    private static final String SEARCH = """
            SELECT id, created_ms, actor, action, subject FROM audit_log
            WHERE created_ms >= :from AND created_ms < :until AND created_ms <= :at AND (created_ms < :at OR id < :id)
            AND LOWER(actor) LIKE :by ESCAPE '!' AND LOWER(action) LIKE :action ESCAPE '!'
            AND (%s) AND (%s)
            ORDER BY created_ms DESC, id DESC LIMIT :limit""";

    private record Pending(Entry entry, CompletableFuture<Void> onDisk) {}

    /** Ids sort in the order of recording, within one run of the server. */
    private final String run = UUID.randomUUID().toString();

    private final AtomicLong sequence = new AtomicLong();
    private final BlockingQueue<Pending> unspooled = new LinkedBlockingQueue<>();
    private final Queue<Entry> unsent = new ConcurrentLinkedQueue<>();
    private final ScheduledExecutorService toSpool = Threads.scheduler(ThreadName.AUDIT_SPOOL);
    private final ScheduledExecutorService toSql = Threads.scheduler(ThreadName.AUDIT_SQL);
    private final AuditSpool spool;
    private final AuditChain chain;
    private final Database database;
    private final Supplier<CompletableFuture<Void>> databaseReady;
    private final Health.Part health;

    /** The last entry that SQL is sure to keep through a crash. */
    private volatile @Nullable Entry lastSynced;

    private volatile @Nullable Supplier<SigningKey> key;

    private @Nullable Entry lastSpooled;

    /** Entries reach the disk in order, so the newest stands for all. */
    private CompletableFuture<Void> newestOnDisk = CompletableFuture.completedFuture(null);
    /** The last entries that the file would not take. They are tried again, to learn when it can be written. */
    private List<Entry> refused = List.of();

    public SqlAudit(Path file, Database database, Supplier<CompletableFuture<Void>> databaseReady, Health health)
            throws IOException {
        this.spool = new AuditSpool(file);
        this.database = database;
        this.chain = new AuditChain(database.jdbi());
        this.databaseReady = databaseReady;
        this.health = health.part("audit log");
        this.health.up("writing");
        for (Entry entry : spool.recover()) {
            unsent.add(entry);
            lastSpooled = entry;
        }
        toSql.scheduleWithFixedDelay(this::sendWhenPossible, 1, 1, TimeUnit.SECONDS);
        toSpool.scheduleWithFixedDelay(this::retry, 1, 1, TimeUnit.SECONDS);
    }

    @Override
    public synchronized CompletableFuture<Void> record(String by, String action, String subject) {
        String id = run + "-" + HexFormat.of().toHexDigits(sequence.incrementAndGet());
        Entry entry = new Entry(id, Instant.now().truncatedTo(ChronoUnit.MILLIS), cut(by), cut(action), subject);
        Pending pending = new Pending(entry, new CompletableFuture<>());
        unspooled.add(pending);
        toSpool.execute(this::spoolAll);
        newestOnDisk = pending.onDisk();
        return pending.onDisk();
    }

    @Override
    public synchronized CompletableFuture<Void> settled() {
        return newestOnDisk.exceptionally(shownOnHealth -> null);
    }

    @Override
    public CompletableFuture<Archive.Page<Entry>> search(Search search, Archive.Range range) {
        return afterSending(() -> find(search, range));
    }

    @Override
    public void signWith(Supplier<SigningKey> signingKey) {
        key = signingKey;
        // The first is soon, for what a crash or the other server of a pair left unsigned.
        toSql.scheduleWithFixedDelay(this::signWhenPossible, 10, CHECKPOINT_EVERY.toSeconds(), TimeUnit.SECONDS);
    }

    @Override
    public CompletableFuture<Optional<String>> checkpoint() {
        Supplier<SigningKey> signer = key;
        if (signer == null) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        return CompletableFuture.supplyAsync(signer, toSql).thenCompose(it -> afterSending(() -> chain.checkpoint(it)));
    }

    private void signWhenPossible() {
        checkpoint().exceptionally(fault -> {
            LOG.warn("No checkpoint of the audit log was signed: {}", Database.reason(new CompletionException(fault)));
            return Optional.empty();
        });
    }

    private <T> CompletableFuture<T> afterSending(Supplier<T> work) {
        return CompletableFuture.runAsync(this::spoolAll, toSpool)
                .thenCompose(spooled -> databaseReady.get())
                .thenApplyAsync(
                        ready -> {
                            send();
                            return work.get();
                        },
                        toSql)
                .exceptionally(fault -> {
                    throw new Archive.Unavailable(fault);
                });
    }

    /** Whatever arrives during one sync shares the next. */
    private void spoolAll() {
        List<Pending> batch = new ArrayList<>();
        if (unspooled.drainTo(batch) == 0) {
            return;
        }
        List<Entry> entries = batch.stream().map(Pending::entry).toList();
        try {
            if (spool.size() > EMPTY_ABOVE && Objects.equals(lastSpooled, lastSynced)) {
                spool.empty();
            }
            spool.append(entries);
            lastSpooled = entries.get(entries.size() - 1);
            refused = List.of();
            unsent.addAll(entries);
            health.up("writing");
            batch.forEach(pending -> pending.onDisk().complete(null));
        } catch (IOException fault) {
            // SQL may still take them, but nobody is told that they are safe.
            unsent.addAll(entries);
            refused = entries;
            health.down("Cannot write: " + Failure.reason(fault) + ". What must be logged first is refused.");
            batch.forEach(pending -> pending.onDisk().completeExceptionally(new Archive.Unavailable(fault)));
        }
    }

    private void retry() {
        try {
            if (!refused.isEmpty()) {
                spool.append(refused);
                lastSpooled = refused.get(refused.size() - 1);
                refused = List.of();
                health.up("writing");
            }
        } catch (IOException still) {
            LOG.debug("The audit log waits for the disk", still);
        }
    }

    private void sendWhenPossible() {
        try {
            if (!unsent.isEmpty()) {
                databaseReady.get().join();
                send();
            }
        } catch (RuntimeException down) {
            LOG.debug("The audit log waits for the database", down);
        }
    }

    private void send() {
        while (!chain.takeInEarlierEntries()) {
            if (toSql.isShutdown()) {
                throw new RejectedExecutionException("The server is stopping");
            }
        }
        while (!unsent.isEmpty()) {
            List<Entry> entries = unsent.stream().limit(AuditChain.PER_BATCH).toList();
            chain.append(entries);
            entries.forEach(sent -> lastSynced = unsent.remove());
        }
    }

    private Archive.Page<Entry> find(Search search, Archive.Range range) {
        Archive.Cursor after = range.after();
        Map<String, String> values = new HashMap<>();
        String subject = anyLike(
                "subject", "%", Stream.concat(Stream.of(search.subject()), search.spellings().stream()), values);
        if (!search.ids().isEmpty()) {
            subject += " OR EXISTS (SELECT 1 FROM audit_chain WHERE entry_id = id AND about IN ("
                    + search.ids().stream().map(id -> bound(id, values)).collect(joining(", ")) + "))";
        }
        String query = SEARCH.formatted(
                subject, search.within().isEmpty() ? "TRUE" : anyLike("action", "", search.within().stream(), values));
        List<Entry> found = database.jdbi()
                .withHandle(handle -> handle.createQuery(query)
                        .bindMap(values)
                        .bind("from", search.from().toEpochMilli())
                        .bind("until", search.until().toEpochMilli())
                        .bind("at", after == null ? Long.MAX_VALUE : after.at().toEpochMilli())
                        .bind("id", after == null ? "" : after.id())
                        .bind("by", "%" + literal(search.by()) + "%")
                        .bind("action", literal(search.action()) + "%")
                        .bind("limit", range.limit() + 1)
                        .map((row, context) -> AuditChain.entry(row))
                        .list());
        if (found.size() <= range.limit()) {
            return new Archive.Page<>(found, null);
        }
        Entry last = found.get(range.limit() - 1);
        return new Archive.Page<>(found.subList(0, range.limit()), new Archive.Cursor(last.at(), last.id()));
    }

    private static String anyLike(String column, String before, Stream<String> texts, Map<String, String> values) {
        return texts.map(text ->
                        "LOWER(" + column + ") LIKE " + bound(before + literal(text) + "%", values) + " ESCAPE '!'")
                .collect(joining(" OR "));
    }

    /** Gives the placeholder for it. */
    private static String bound(String value, Map<String, String> values) {
        String name = "value" + values.size();
        values.put(name, value);
        return ":" + name;
    }

    private static String literal(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[!%_]", "!$0");
    }

    private static String cut(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    /** What has not reached SQL is sent after the next start. */
    @Override
    public void close() {
        if (!toSql.isShutdown()) {
            checkpoint()
                    .completeOnTimeout(Optional.empty(), LAST_CHECKPOINT_WITHIN.toMillis(), TimeUnit.MILLISECONDS)
                    .exceptionally(signedAfterTheNextStart -> Optional.empty())
                    .join();
        }
        try (spool) {
            for (ExecutorService thread : List.of(toSpool, toSql)) {
                thread.shutdown();
                thread.awaitTermination(10, TimeUnit.SECONDS);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

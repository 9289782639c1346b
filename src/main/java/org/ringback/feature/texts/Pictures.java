package org.ringback.feature.texts;

import io.vertx.core.buffer.Buffer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.ringback.core.id.CallId;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.http.access.Audit;
import org.ringback.storage.sql.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What callers attach to their texts. It is in SQL, so that backups and a pair have it. */
public final class Pictures implements AutoCloseable {
    /** Each may be 5 MB, and is in memory until it is stored. */
    private static final int MOST_WAITING = 8;

    private static final int DELETED_AT_ONCE = 20;
    private static final Logger LOG = LoggerFactory.getLogger(Pictures.class);

    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.PICTURES);
    private final Semaphore room = new Semaphore(MOST_WAITING);
    private final Database database;

    public record Stored(String mediaType, Buffer content) {}

    Pictures(Database database) {
        this.database = database;
    }

    /** Completes once it is on disk. */
    CompletableFuture<Integer> add(String id, CallId call, String mediaType, byte[] content) {
        if (!room.tryAcquire()) {
            return CompletableFuture.failedFuture(new RejectedExecutionException("Too many pictures are waiting"));
        }
        return write(handle -> handle.execute(
                        "INSERT INTO text_pictures (id, call_id, created_ms, media_type, content) VALUES (?, ?, ?, ?, ?)",
                        id,
                        call.value(),
                        Instant.now().toEpochMilli(),
                        mediaType,
                        Base64.getEncoder().encodeToString(content)))
                .whenComplete((rows, fault) -> room.release());
    }

    CompletableFuture<Optional<Stored>> find(CallId call, String id) {
        return on(() -> database.jdbi().withHandle(handle -> find(handle, call, id)));
    }

    public static Optional<Stored> find(Handle handle, CallId call, String id) {
        return handle.select(
                        "SELECT media_type, content FROM text_pictures WHERE id = ? AND call_id = ?", id, call.value())
                .map((row, context) -> new Stored(
                        row.getString(1), Buffer.buffer(Base64.getDecoder().decode(row.getString(2)))))
                .findOne();
    }

    CompletableFuture<Integer> delete(CallId call, String id) {
        return write(handle -> delete(handle, call.value(), id));
    }

    /** @param keepFor gives nothing while all are kept */
    void startRetention(Supplier<Optional<Period>> keepFor, Audit audit) {
        Runnable sweep = () -> keepFor.get()
                .ifPresent(age ->
                        sweep(OffsetDateTime.now(ZoneOffset.UTC).minus(age).toInstant(), audit));
        thread.scheduleWithFixedDelay(sweep, 1, 1, TimeUnit.MINUTES);
    }

    /** A few at a time, so that a new picture never waits long. */
    void sweep(Instant before, Audit audit) {
        try {
            List<Map.Entry<String, String>> old = database.jdbi()
                    .withHandle(handle -> handle.select(
                                    "SELECT call_id, id FROM text_pictures WHERE created_ms < ? LIMIT "
                                            + DELETED_AT_ONCE,
                                    before.toEpochMilli())
                            .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                            .list());
            for (Map.Entry<String, String> each : old) {
                database.jdbi().useTransaction(handle -> delete(handle, each.getKey(), each.getValue()));
                audit.record("Ringback", PictureRoutes.DELETED, each.getKey());
            }
        } catch (RuntimeException away) {
            LOG.debug("Old pictures are left for the next sweep", away);
        }
    }

    private static int delete(Handle handle, String call, String id) {
        return handle.execute("DELETE FROM text_pictures WHERE id = ? AND call_id = ?", id, call);
    }

    private CompletableFuture<Integer> write(Function<Handle, Integer> change) {
        return on(() -> database.jdbi().inTransaction(change::apply));
    }

    private <T> CompletableFuture<T> on(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, thread).exceptionally(fault -> {
            throw new Archive.Unavailable(fault);
        });
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}

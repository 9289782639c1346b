package org.ringback.storage.sql;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Effect;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.storage.format.Documents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads from SQL. History checks have threads of their own, so that no list delays a callback. */
public final class SqlArchive implements Archive, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(SqlArchive.class);

    private final Database database;
    private final HistoryCheck historyCheck;
    private final Runnable onFailure;
    private final Supplier<CompletableFuture<Void>> historyCaughtUp;
    private final Supplier<CompletableFuture<Void>> caughtUp;
    private final ExecutorService checks = Threads.pool(ThreadName.SQL_HISTORY, Database.READERS / 2);
    private final ExecutorService lists = Threads.pool(ThreadName.SQL_READER, Database.READERS / 2);

    /** The query behind {@link Archive#checkHistory}. */
    public interface HistoryCheck {
        HistoryEvent.Checked answer(Handle handle, Effect.CheckHistory request);
    }

    public SqlArchive(
            Database database,
            HistoryCheck historyCheck,
            Supplier<CompletableFuture<Void>> historyCaughtUp,
            Supplier<CompletableFuture<Void>> caughtUp,
            Runnable onFailure) {
        this.historyCaughtUp = historyCaughtUp;
        this.historyCheck = historyCheck;
        this.onFailure = onFailure;
        this.database = database;
        this.caughtUp = caughtUp;
    }

    @Override
    public CompletableFuture<HistoryEvent.Checked> checkHistory(Effect.CheckHistory request) {
        return read(checks, handle -> historyCheck.answer(handle, request));
    }

    @Override
    public CompletableFuture<Page<Call>> calls(CallSearch search, Range range) {
        return read(lists, handle -> CallFinder.find(handle, search, range));
    }

    @Override
    public CompletableFuture<Page<Call>> calls(Flag flag, Instant since, Range range) {
        return page(
                "calls",
                Call.class,
                flag.name().toLowerCase(Locale.ROOT) + " = TRUE AND created_ms >= :key",
                since.toEpochMilli(),
                range,
                SqlArchive::cursor);
    }

    static Cursor cursor(Call call) {
        return new Cursor(call.arrivedAt(), call.id().value());
    }

    @Override
    public CompletableFuture<Page<Incident>> incidents(@Nullable Boolean open, Range range) {
        return page(
                "incidents",
                Incident.class,
                "is_open = :key",
                open,
                range,
                incident -> new Cursor(incident.openedAt(), incident.id().value()));
    }

    @Override
    public CompletableFuture<Page<Callback>> callbacks(@Nullable IncidentId incident, Range range) {
        return page(
                "callbacks",
                Callback.class,
                "incident_id = :key",
                incident,
                range,
                callback -> new Cursor(callback.createdAt(), callback.id().value()));
    }

    @Override
    public CompletableFuture<Records> caseOf(CallId id) {
        return read(lists, handle -> caseOf(handle, id));
    }

    @Override
    public CompletableFuture<Records> caseOf(IncidentId id) {
        return read(lists, handle -> caseOf(handle, id));
    }

    @Override
    public CompletableFuture<Records> caseOf(CallbackId id) {
        return read(
                lists,
                handle -> where(handle, "callbacks", "id", id, Callback.class).stream()
                        .findFirst()
                        .map(callback -> caseOf(handle, callback.callId()))
                        .orElse(Records.NONE));
    }

    private static Records caseOf(Handle handle, CallId id) {
        List<Call> calls = where(handle, "calls", "id", id, Call.class);
        IncidentId incident = calls.isEmpty() ? null : calls.get(0).incidentId();
        return incident == null
                ? new Records(calls, List.of(), where(handle, "callbacks", "call_id", id, Callback.class))
                : caseOf(handle, incident);
    }

    private static Records caseOf(Handle handle, IncidentId id) {
        return new Records(
                where(handle, "calls", "incident_id", id, Call.class),
                where(handle, "incidents", "id", id, Incident.class),
                where(handle, "callbacks", "incident_id", id, Callback.class));
    }

    private static <T> List<T> where(Handle handle, String table, String column, Object key, Class<T> type) {
        return documents(
                handle.createQuery("SELECT document FROM " + table + " WHERE " + column + " = :key")
                        .bind("key", key.toString()),
                type);
    }

    /** @param filter applies only where there is a key */
    public <T> CompletableFuture<Page<T>> page(
            String table,
            Class<T> type,
            String filter,
            @Nullable Object key,
            Range range,
            Function<T, Cursor> cursorOf) {
        Scan<T> scan = new Scan<>(table, type, cursorOf);
        if (key != null) {
            scan.where(filter.replace(":key", scan.value(key instanceof Boolean ? key : key.toString())));
        }
        return read(lists, handle -> scan.page(handle, range));
    }

    private static <T> List<T> documents(Query query, Class<T> type) {
        return query.map((row, context) -> Documents.read(row.getString(1), type))
                .list();
    }

    public <T> CompletableFuture<T> read(Function<Handle, T> query) {
        return read(lists, query);
    }

    private <T> CompletableFuture<T> read(ExecutorService threads, Function<Handle, T> query) {
        return (threads.equals(checks) ? historyCaughtUp : caughtUp)
                .get()
                .thenApplyAsync(written -> database.jdbi().withHandle(query::apply), threads)
                .exceptionally(fault -> {
                    LOG.debug("A read failed", fault);
                    onFailure.run();
                    throw new Unavailable(fault);
                });
    }

    @Override
    public void close() {
        checks.shutdown();
        lists.shutdown();
    }
}

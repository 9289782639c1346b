package org.ringback.feature.reports;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jdbi.v3.core.JdbiException;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.storage.sql.Database;

/** The reports' side of SQL, on threads and connections of its own, so that no report delays a history check. */
public final class SqlReports implements ReportArchive, AutoCloseable {

    private final ExecutorService reader = Threads.single(ThreadName.SQL_REPORTS);
    private final ExecutorService writer = Threads.single(ThreadName.SQL_FLOOR);
    private final Database database;
    private final Supplier<CompletableFuture<Void>> caughtUp;
    private final Runnable onFailure;

    public SqlReports(Database database, Supplier<CompletableFuture<Void>> caughtUp, Runnable onFailure) {
        this.database = database;
        this.caughtUp = caughtUp;
        this.onFailure = onFailure;
    }

    @Override
    public <T> CompletableFuture<T> read(Function<ReportArchive.Reader, T> work) {
        return on(reader, () -> database.jdbi().withHandle(handle -> work.apply(new DayRollUps(handle))));
    }

    @Override
    public CompletableFuture<Void> keep(PeriodRecords rows) {
        return on(writer, () -> {
                    database.jdbi().useTransaction(handle -> ReportRows.write(handle, rows));
                    return rows;
                })
                .thenAccept(kept -> {});
    }

    /** A fault in the work itself is passed on as it is. */
    private <T> CompletableFuture<T> on(Executor thread, Supplier<T> work) {
        return caughtUp.get()
                .exceptionally(fault -> {
                    throw new Archive.Unavailable(fault);
                })
                .thenApplyAsync(
                        written -> {
                            try {
                                return work.get();
                            } catch (JdbiException fault) {
                                onFailure.run();
                                throw new Archive.Unavailable(fault);
                            }
                        },
                        thread);
    }

    @Override
    public void close() {
        reader.shutdown();
        writer.shutdown();
    }
}

package org.ringback.storage.spool;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.ringback.core.model.RecordSet;
import org.ringback.core.model.Records;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;

/**
 * A thread that writes changes somewhere, in order. Whatever arrives during one write shares the next, and only each
 * record's latest version is kept, so a slow or failing writer costs bounded memory and loses nothing.
 */
public final class BatchWriter implements AutoCloseable {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(1);
    /** A write of more records than this means a surge. */
    private static final int USUAL_RECORDS = 12;

    private static final Duration REST_A_RECORD = Duration.ofMillis(10);

    /** Where the changes go. After a failure it is given them again. */
    public interface Writer {
        void write(Records records) throws IOException;
    }

    private final Duration longestRest;
    private final Writer writer;
    private final Consumer<Exception> onFailure;
    private final Thread thread;
    private final CountDownLatch closed = new CountDownLatch(1);

    private RecordSet pending = new RecordSet();
    private List<CompletableFuture<Void>> waiting = new ArrayList<>();
    private Runnable beforeWrite = () -> {};
    private boolean work = true;

    /** @param longestRest how long changes may be left to gather in a surge */
    public BatchWriter(ThreadName name, Duration longestRest, Writer writer, Consumer<Exception> onFailure) {
        this.longestRest = longestRest;
        this.writer = writer;
        this.onFailure = onFailure;
        this.thread = Threads.unstarted(name, this::run);
    }

    public void start() {
        thread.start();
    }

    /** These go with the next write, and do not start one. */
    public synchronized void hold(Records records) {
        pending.put(records);
    }

    public synchronized void add(Records records) {
        pending.put(records);
        work = true;
        notifyAll();
    }

    /** Completes, on this writer's thread, once all that has been added is written. */
    public synchronized CompletableFuture<Void> written() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        waiting.add(done);
        work = true;
        notifyAll();
        return done;
    }

    /** The same, having run this on the writer's thread before that write. */
    public synchronized CompletableFuture<Void> written(Runnable first) {
        beforeWrite = first;
        return written();
    }

    private record Batch(Runnable first, Records records, List<CompletableFuture<Void>> waiting) {}

    private void run() {
        for (Optional<Batch> next = take(); next.isPresent(); next = take()) {
            Batch batch = next.get();
            try {
                batch.first().run();
                writer.write(batch.records());
                batch.waiting().forEach(done -> done.complete(null));
                restAfter(batch.records());
            } catch (IOException | RuntimeException fault) {
                onFailure.accept(fault);
                putBack(batch);
                if (Threads.pause(closed, RETRY_AFTER)) {
                    return;
                }
            }
        }
    }

    /** A call changes several times in its first seconds. In a surge, a pause lets most of those share one write. */
    private void restAfter(Records written) {
        int count = written.calls().size()
                + written.incidents().size()
                + written.callbacks().size();
        if (count > USUAL_RECORDS) {
            Threads.pause(
                    closed, Collections.min(List.of(longestRest, REST_A_RECORD.multipliedBy(count - USUAL_RECORDS))));
        }
    }

    private synchronized Optional<Batch> take() {
        try {
            while (!work && closed.getCount() > 0) {
                wait();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        Optional<Batch> batch =
                work ? Optional.of(new Batch(beforeWrite, pending.records(), waiting)) : Optional.empty();
        beforeWrite = () -> {};
        pending = new RecordSet();
        waiting = new ArrayList<>();
        work = false;
        return batch;
    }

    private synchronized void putBack(Batch batch) {
        Records newer = pending.records();
        pending.put(batch.records());
        pending.put(newer);
        waiting.addAll(0, batch.waiting());
        waiting.removeIf(CompletableFuture::isDone);
        work = true;
    }

    /** Writes what is left, unless the writer is failing. */
    @Override
    public void close() {
        synchronized (this) {
            closed.countDown();
            notifyAll();
        }
        Threads.join(thread);
    }
}

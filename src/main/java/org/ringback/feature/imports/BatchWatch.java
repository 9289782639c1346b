package org.ringback.feature.imports;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * R3: notices imports and undos, whichever process made them. Each report has every call in hand checked again, so a
 * batch is reported when it finishes, is undone or stalls, and not as it grows.
 */
public final class BatchWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BatchWatch.class);
    private static final Duration EVERY = Duration.ofMillis(500);

    /** An import that adds nothing for this many polls may have been killed. Its rows count all the same. */
    private static final int STALLED_AFTER = 3;

    private final Supplier<Batches.Progress> source;
    private final Runnable onChange;
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread = Threads.unstarted(ThreadName.HISTORY_WATCH, this::run);

    /** Null until the first poll, whose answer is no news: the rules check again whatever they recover at a start. */
    private Batches.@Nullable Progress reported;

    private Batches.@Nullable Progress seen;
    private int stillFor;

    public BatchWatch(Supplier<Batches.Progress> source, Runnable onChange) {
        this.source = source;
        this.onChange = onChange;
    }

    public BatchWatch start() {
        thread.start();
        return this;
    }

    /** Looks now. If the database is away, a later poll finds whatever changed meanwhile. */
    public synchronized void poll() {
        Batches.Progress now;
        try {
            now = source.get();
        } catch (Failure away) {
            LOG.debug("Imports cannot be watched for now: {}", away.getMessage());
            reported = requireNonNullElse(reported, new Batches.Progress(0, 0, 0));
            return;
        }
        stillFor = now.equals(seen) ? Math.min(stillFor + 1, STALLED_AFTER) : 0;
        seen = now;
        reported = requireNonNullElse(reported, now);
        boolean settled = now.finished() != reported.finished() || now.undone() != reported.undone();
        if (settled || (stillFor == STALLED_AFTER && !now.equals(reported))) {
            onChange.run();
            reported = now;
        }
    }

    private void run() {
        do {
            try {
                poll();
            } catch (RuntimeException bug) {
                LOG.error("Watching for imports met a bug", bug);
            }
        } while (!Threads.pause(stop, EVERY));
    }

    @Override
    public void close() {
        stop.countDown();
        Threads.join(thread);
    }
}

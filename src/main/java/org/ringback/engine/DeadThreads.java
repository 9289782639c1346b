package org.ringback.engine;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows on {@code /health} each thread or repeated task that a bug has ended, since nothing starts those again. */
public final class DeadThreads implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DeadThreads.class);
    private static final Set<DeadThreads> WATCHING = ConcurrentHashMap.newKeySet();

    private final Set<String> names = new ConcurrentSkipListSet<>();

    public DeadThreads(Health health) {
        health.watch("threads", "running", this::fault);
        WATCHING.add(this);
    }

    static void report(ThreadName name, Throwable bug) {
        LOG.error("A bug has ended the work of the thread {}", name.label(), bug);
        WATCHING.forEach(watch -> watch.names.add(name.label()));
    }

    private Optional<String> fault() {
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("A bug has stopped " + String.join(", ", names)
                        + ". Restart Ringback. The log has the details.");
    }

    @Override
    public void close() {
        WATCHING.remove(this);
    }
}

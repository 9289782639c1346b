package org.ringback.common;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ringback.engine.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stops what was started, last first, even where one of them fails to stop. */
public final class Teardown implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Teardown.class);

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private boolean closed;

    /** Something that comes after the close, as when a signal arrives in mid-start, is stopped at once. */
    public synchronized <T extends AutoCloseable> T add(T part) {
        started.push(part);
        if (closed) {
            close();
            throw new Failure("Stopped while starting");
        }
        return part;
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception fault) {
                LOG.warn("A part did not stop cleanly", fault);
            }
        }
    }
}

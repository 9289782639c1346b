package org.ringback.engine;

import org.ringback.core.recovery.SwitchEvent;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.turn.Event;

/**
 * The engine's queue. Any thread may post to it, and none waits for another. A new call that finds the engine at rest
 * is taken in on the thread that brings it, since waking the engine would add a tenth to the screen pop.
 */
public final class Inbox implements Consumer<Event> {
    private final BlockingQueue<Consumer<Engine>> tasks = new LinkedBlockingQueue<>();
    /** Unlike the queue's size, this counts a task that the engine is still waking up to. */
    private final AtomicInteger waiting = new AtomicInteger();

    private final ReentrantLock lock = new ReentrantLock();
    /** The engine, while its own thread is not using it. The lock guards this. */
    private @Nullable Engine atRest;

    @Override
    public void accept(Event event) {
        Consumer<Engine> task = engine -> engine.handle(event);
        if (isArrival(event) && doneHere(task)) {
            // What the call has made due is for the engine's own thread.
            submit(engine -> {});
        } else {
            submit(task);
        }
    }

    void submit(Consumer<Engine> task) {
        waiting.incrementAndGet();
        tasks.add(task);
    }

    boolean isEmpty() {
        return waiting.get() == 0;
    }

    @Nullable
    Consumer<Engine> take(Engine engine, Duration atMost) throws InterruptedException {
        Consumer<Engine> task;
        rest(engine);
        try {
            task = tasks.poll(atMost.toNanos(), TimeUnit.NANOSECONDS);
        } finally {
            rest(null);
        }
        if (task != null) {
            waiting.decrementAndGet();
        }
        return task;
    }

    private void rest(@Nullable Engine engine) {
        lock.lock();
        try {
            atRest = engine;
        } finally {
            lock.unlock();
        }
    }

    private boolean doneHere(Consumer<Engine> task) {
        if (!lock.tryLock()) {
            return false;
        }
        try {
            if (atRest == null || !isEmpty()) {
                return false;
            }
            atRest.perform(task);
            return true;
        } finally {
            lock.unlock();
        }
    }

    private static boolean isArrival(Event event) {
        return event instanceof SwitchEvent.Reported report && report.fact() instanceof CallEvent.Arrived;
    }
}

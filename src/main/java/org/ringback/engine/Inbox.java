package org.ringback.engine;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.turn.Event;

/**
 * The engine's queue. Only the engine's thread takes from it, and no event is ever dropped. It is bounded at its
 * sources: when it is full, requests are refused and the switches' events wait. Any other event answers one that a call
 * in hand asked.
 */
public final class Inbox implements Consumer<Event> {
    static final int FULL = 50_000;

    private static final Duration LOOK_FOR_ROOM_EVERY = Duration.ofMillis(20);

    private record Task(long sinceNanos, Consumer<Engine> work) {}

    private final BlockingQueue<Task> tasks = new LinkedBlockingQueue<>();
    private volatile @Nullable Thread taker;

    /** Never waits. */
    @Override
    public void accept(Event event) {
        submit(engine -> engine.handle(event));
    }

    /** For a switch, whose own queue then overflows. Its link starts again, and its call log fills the gap. */
    public void acceptWhenThereIsRoom(Event event) {
        for (Thread engine = taker;
                isFull() && engine != null && engine.isAlive() && !engine.equals(Thread.currentThread());
                engine = taker) {
            LockSupport.parkNanos(LOOK_FOR_ROOM_EVERY.toNanos());
        }
        accept(event);
    }

    boolean isEmpty() {
        return tasks.isEmpty();
    }

    public boolean isFull() {
        return tasks.size() >= FULL;
    }

    Duration longestWait() {
        Task oldest = tasks.peek();
        return oldest == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - oldest.sinceNanos);
    }

    void submit(Consumer<Engine> task) {
        tasks.add(new Task(System.nanoTime(), task));
    }

    @Nullable
    Consumer<Engine> take(Duration atMost) throws InterruptedException {
        taker = Thread.currentThread();
        Task task = tasks.poll(atMost.toNanos(), TimeUnit.NANOSECONDS);
        return task == null ? null : task.work;
    }
}

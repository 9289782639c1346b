package org.ringback.engine;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.turn.Event;

/** The engine's queue. Any thread may post to it without waiting, and only the engine's thread takes from it. */
public final class Inbox implements Consumer<Event> {
    private final BlockingQueue<Consumer<Engine>> tasks = new LinkedBlockingQueue<>();

    @Override
    public void accept(Event event) {
        submit(engine -> engine.handle(event));
    }

    void submit(Consumer<Engine> task) {
        tasks.add(task);
    }

    @Nullable
    Consumer<Engine> take(Duration atMost) throws InterruptedException {
        return tasks.poll(atMost.toNanos(), TimeUnit.NANOSECONDS);
    }
}

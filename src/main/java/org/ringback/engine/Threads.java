package org.ringback.engine;

import static java.util.Objects.requireNonNullElse;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.RunnableScheduledFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Makes every thread of the server. It waits for threads without ever interrupting one: an interrupt closes a file
 * channel.
 */
public final class Threads {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final int MOST_WAITING = 20_000;

    private Threads() {}

    public static Thread unstarted(ThreadName name, Runnable task) {
        Thread thread = daemons(name.label()).newThread(task);
        thread.setUncaughtExceptionHandler((dead, bug) -> DeadThreads.report(name, bug));
        return thread;
    }

    public static ExecutorService single(ThreadName name) {
        return pool(name, 1);
    }

    /** It refuses a task while 20,000 wait. */
    public static ExecutorService pool(ThreadName name, int size) {
        return new ThreadPoolExecutor(
                size, size, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MOST_WAITING), daemons(name.label()));
    }

    /** One thread, with a queue of at most this many tasks. */
    public static ExecutorService bounded(ThreadName name, int mostWaiting, RejectedExecutionHandler whenFull) {
        return new ThreadPoolExecutor(
                1, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(mostWaiting), daemons(name.label()), whenFull);
    }

    /** As many threads as there are tasks at once. */
    public static ExecutorService onDemand(ThreadName name) {
        return Executors.newCachedThreadPool(daemons(name.label()));
    }

    public static ScheduledExecutorService scheduler(ThreadName name) {
        return scheduler(name, 1);
    }

    public static ScheduledExecutorService scheduler(ThreadName name, int size) {
        return new ScheduledThreadPoolExecutor(size, daemons(name.label())) {
            /** A repeated task that throws is never run again, and the executor tells nobody. */
            @Override
            protected void afterExecute(Runnable task, @Nullable Throwable none) {
                if (task instanceof RunnableScheduledFuture<?> repeated
                        && repeated.isPeriodic()
                        && repeated.isDone()
                        && !repeated.isCancelled()
                        && !isShutdown()) {
                    try {
                        repeated.get();
                    } catch (ExecutionException ended) {
                        DeadThreads.report(name, requireNonNullElse(ended.getCause(), ended));
                    } catch (InterruptedException interrupted) {
                        Thread.currentThread().interrupt();
                    }
                }
            }
        };
    }

    /** A Netty event loop of one thread. */
    public static EventLoopGroup eventLoop(ThreadName name) {
        return new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory(name.label(), true), NioIoHandler.newFactory());
    }

    /** Its threads are {@link ThreadName#VERT_X}. */
    public static Vertx vertx(VertxOptions options) {
        return Vertx.vertx(options);
    }

    public static void join(Thread thread) {
        try {
            thread.join(PATIENCE.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes no more tasks, and waits for those that it has. */
    public static void finish(ExecutorService executor) {
        executor.shutdown();
        try {
            executor.awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Sleeps, unless or until the latch opens. Says whether it has. */
    public static boolean pause(CountDownLatch stop, Duration span) {
        try {
            return stop.await(span.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** For the lab and the tests, whose threads are not on the list. */
    public static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}

package org.ringback.engine;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.ClockStepped;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.position.Floor;
import org.ringback.core.policy.Policy;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Step;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Owns the rules' state: takes events from the inbox, steps the rules, and hands out the effects. */
public final class Engine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
    /** A bound on each sleep, in case the clock is stepped during it. */
    private static final Duration LONGEST_SLEEP = Duration.ofSeconds(1);

    private static final Duration FAR_BEHIND = Duration.ofSeconds(3);
    private static final Duration ACKNOWLEDGE_WITHIN = Duration.ofSeconds(10);

    private final Centre centre;
    private final Inbox inbox;
    private final Ports ports;
    private final Effects effects;
    private final Clock clock;
    private final ClockSteps clockSteps;
    private final Health.Part health;
    private final Thread thread = Threads.unstarted(ThreadName.ENGINE, this::run);
    private volatile boolean running = true;
    private volatile Policy policy;
    private volatile Instant policySince;
    /** When it last looked at the inbox, which it does each second at least. */
    private volatile long lookedNanos = System.nanoTime();

    private Floor floor = Floor.UNSEEN;

    public Engine(Centre centre, Inbox inbox, Ports ports, Clock clock, Health health) {
        this.centre = centre;
        this.policy = centre.policy();
        this.inbox = inbox;
        this.ports = ports;
        this.effects = new Effects(ports, inbox);
        this.clock = clock;
        this.policySince = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        this.clockSteps = new ClockSteps(clock, System::nanoTime, health);
        this.health = health.part("rules");
        health.watch("backlog", "none", this::backlog);
    }

    /** Takes back what was in hand before anything in the inbox is looked at. */
    public void start(Records restored) {
        health.up("running");
        handle(new MemoryEvent.Restored(restored));
        lookedNanos = System.nanoTime();
        thread.start();
    }

    /** The policy in force. Any thread may ask. */
    public Policy policy() {
        return policy;
    }

    /** Every decision from this moment on was made under that policy. */
    public Instant policySince() {
        return policySince;
    }

    public CompletableFuture<Policy> applyPolicy(Policy next) {
        return read(rules -> {
            policySince = now();
            rules.adopt(next, policySince);
            policy = next;
            return next;
        });
    }

    /** Runs on the engine's thread, so the query must be quick. */
    public <T> CompletableFuture<T> read(Function<Centre, T> query) {
        if (inbox.isFull()) {
            return CompletableFuture.failedFuture(new RejectedExecutionException("The inbox is full"));
        }
        return CompletableFuture.supplyAsync(() -> query.apply(centre), task -> inbox.submit(engine -> task.run()));
    }

    /** Carries out a command, and gives what the query then finds, once the change is on disk. */
    public <T> CompletableFuture<T> execute(Command command, Function<Centre, T> query) {
        return attempt(command, Records.NONE, query)
                .exceptionallyCompose(fault -> {
                    boolean notInHand =
                            fault.getCause() instanceof Refusal refusal && refusal.kind() == Refusal.Kind.NOT_FOUND;
                    return notInHand
                            ? command.fetchFrom(ports.archive())
                                    .orElseGet(() -> CompletableFuture.completedFuture(Records.NONE))
                                    .thenCompose(loaded -> attempt(command, loaded, query))
                            : CompletableFuture.failedFuture(fault);
                })
                .orTimeout(ACKNOWLEDGE_WITHIN.toSeconds(), TimeUnit.SECONDS);
    }

    /** Hands in an event, and completes once its changes are on disk. */
    public CompletableFuture<Void> keep(Event event) {
        return read(rules -> {
                    step(event);
                    return ports.journal().saved();
                })
                .thenCompose(saved -> saved)
                .orTimeout(ACKNOWLEDGE_WITHIN.toSeconds(), TimeUnit.SECONDS);
    }

    private <T> CompletableFuture<T> attempt(Command command, Records loaded, Function<Centre, T> query) {
        return read(rules -> {
                    step(new MemoryEvent.Loaded(loaded));
                    step(command);
                    return query.apply(rules);
                })
                .thenCompose(found -> ports.journal().saved().thenApply(saved -> found));
    }

    private Optional<String> backlog() {
        boolean behind = inbox.longestWait().compareTo(FAR_BEHIND) > 0
                || (thread.isAlive() && System.nanoTime() - lookedNanos > FAR_BEHIND.toNanos());
        return Optional.of("Ringback is over " + FAR_BEHIND.toSeconds()
                        + " s behind. Calls ring as usual, but screens and callbacks are late.")
                .filter(words -> behind);
    }

    private void run() {
        try {
            while (running) {
                for (Optional<Event> due = due(); due.isPresent(); due = due()) {
                    handle(due.get());
                }
                lookedNanos = System.nanoTime();
                Duration sleep = Duration.between(clock.instant(), centre.nextDeadline());
                perform(inbox.take(sleep.compareTo(LONGEST_SLEEP) < 0 ? sleep : LONGEST_SLEEP));
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            if (running) {
                health.down("The rules have stopped. Restart Ringback.");
            }
        }
    }

    private Optional<Event> due() {
        if (!inbox.isEmpty()) {
            return centre.dueAtOnce(now());
        }
        lookedNanos = System.nanoTime();
        return centre.due(now());
    }

    private void perform(@Nullable Consumer<Engine> task) {
        clockSteps.take().map(ClockStepped::new).ifPresent(this::handle);
        if (task != null) {
            task.accept(this);
        }
    }

    /** A bug met on one event raises an alarm, and spares every other call. */
    void handle(Event event) {
        guard(event, () -> step(event));
    }

    private void step(Event event) {
        Step step = centre.handle(event, now());
        if (!step.changed().isEmpty()) {
            ports.journal().append(step.changed(), () -> announce(step));
        }
        if (!centre.floor().equals(floor)) {
            floor = centre.floor();
            ports.feed().toFloor().forEach(subscriber -> guard(floor, () -> subscriber.accept(floor)));
        }
        step.effects().forEach(effect -> guard(effect, () -> effect.sendTo(effects)));
    }

    private void announce(Step step) {
        ports.feed()
                .toRecords()
                .forEach(subscriber -> guard(step.changed(), () -> subscriber.accept(step.changed(), step.replaced())));
    }

    private void guard(Object subject, Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | AssertionError | StackOverflowError | LinkageError bug) {
            LOG.error("A bug was met on {}", subject.getClass().getSimpleName(), bug);
            health.down("A bug was met, and one call may be incomplete. The log has the details.");
        }
    }

    private Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    @Override
    public void close() {
        inbox.submit(engine -> running = false);
        Threads.join(thread);
    }
}

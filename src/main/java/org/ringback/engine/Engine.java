package org.ringback.engine;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.centre.CallEvent;
import org.ringback.core.centre.Centre;
import org.ringback.core.centre.Command;
import org.ringback.core.centre.Effect;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.Records;
import org.ringback.core.centre.Refusal;
import org.ringback.core.centre.Step;
import org.ringback.core.policy.Policy;
import org.ringback.core.position.Floor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Owns the rules' state: takes events from the inbox, steps the rules, and hands out the effects. */
public final class Engine implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Engine.class);
    /** A bound on each sleep, in case the clock is stepped during it. */
    private static final Duration LONGEST_SLEEP = Duration.ofSeconds(1);

    private static final Duration ACKNOWLEDGE_WITHIN = Duration.ofSeconds(10);

    private final Centre centre;
    private final Inbox inbox;
    private final Ports ports;
    private final Clock clock;
    private final ClockSteps clockSteps;
    private final Health.Part health;
    private final Thread thread = Threads.unstarted(ThreadName.ENGINE, this::run);
    private volatile boolean running = true;
    private volatile Policy policy;
    private Floor floor = Floor.UNSEEN;

    public Engine(Centre centre, Inbox inbox, Ports ports, Clock clock, Health health) {
        this.centre = centre;
        this.policy = centre.policy();
        this.inbox = inbox;
        this.ports = ports;
        this.clock = clock;
        this.clockSteps = new ClockSteps(clock, System::nanoTime, health);
        this.health = health.part("rules");
    }

    /** Takes back what was in hand before anything in the inbox is looked at. */
    public void start(Records restored) {
        health.up("running");
        handle(new Event.Restored(restored));
        thread.start();
    }

    /** The policy in force. Any thread may ask. */
    public Policy policy() {
        return policy;
    }

    public CompletableFuture<Policy> applyPolicy(Policy next) {
        return read(rules -> {
            rules.adopt(next, now());
            policy = next;
            return next;
        });
    }

    /** Runs on the engine's thread, so the query must be quick. */
    public <T> CompletableFuture<T> read(Function<Centre, T> query) {
        return CompletableFuture.supplyAsync(() -> query.apply(centre), task -> inbox.submit(engine -> task.run()));
    }

    /** Carries out a command, and gives what the query then finds, once the change is on disk. */
    public <T> CompletableFuture<T> execute(Command command, Function<Centre, T> query) {
        return attempt(command, Records.NONE, query)
                .exceptionallyCompose(fault -> {
                    boolean notInHand =
                            fault.getCause() instanceof Refusal refusal && refusal.kind() == Refusal.Kind.NOT_FOUND;
                    return notInHand
                            ? caseOf(command).thenCompose(loaded -> attempt(command, loaded, query))
                            : CompletableFuture.failedFuture(fault);
                })
                .orTimeout(ACKNOWLEDGE_WITHIN.toSeconds(), TimeUnit.SECONDS);
    }

    private <T> CompletableFuture<T> attempt(Command command, Records loaded, Function<Centre, T> query) {
        return read(rules -> {
                    step(new Event.Loaded(loaded));
                    step(command);
                    return query.apply(rules);
                })
                .thenCompose(found -> ports.journal().saved().thenApply(saved -> found));
    }

    private CompletableFuture<Records> caseOf(Command command) {
        if (command instanceof Command.AsSeen seen) {
            return caseOf(seen.command());
        } else if (command instanceof Command.OnCall onCall) {
            return ports.archive().caseOf(onCall.call());
        } else if (command instanceof Command.OnIncident onIncident) {
            return ports.archive().caseOf(onIncident.incident());
        } else if (command instanceof Command.OnCallback onCallback) {
            return ports.archive().caseOf(onCallback.callback());
        } else if (command instanceof Command.OpenIncident open && open.call() != null) {
            return ports.archive().caseOf(open.call());
        }
        return CompletableFuture.completedFuture(Records.NONE);
    }

    private void run() {
        try {
            while (running) {
                for (Optional<Event> due = centre.due(now()); due.isPresent(); due = centre.due(now())) {
                    handle(due.get());
                }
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

    private void perform(@Nullable Consumer<Engine> task) {
        clockSteps.take().map(Event.ClockStepped::new).ifPresent(this::handle);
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
            ports.journal().append(step.changed(), () -> announce(step.changed()));
        }
        if (!centre.floor().equals(floor)) {
            floor = centre.floor();
            ports.feed().toFloor().forEach(subscriber -> guard(floor, () -> subscriber.accept(floor)));
        }
        step.effects().forEach(effect -> guard(effect, () -> carryOut(effect)));
    }

    private void announce(Records changed) {
        ports.feed().toRecords().forEach(subscriber -> guard(changed, () -> subscriber.accept(changed)));
    }

    private void carryOut(Effect effect) {
        if (effect instanceof Effect.LookUp lookUp) {
            ports.locator().lookUp(lookUp);
        } else if (effect instanceof Effect.ReadInvite read) {
            ports.ng911().readInvite(read);
        } else if (effect instanceof Effect.Dereference fetch) {
            ports.ng911().dereference(fetch);
        } else if (effect instanceof Effect.CheckHistory check) {
            ports.archive()
                    .checkHistory(check)
                    .whenComplete((checked, fault) -> inbox.accept(
                            fault == null ? checked : new CallEvent.HistoryFailed(check.call(), check.check())));
        } else if (effect instanceof Effect.Listen listen) {
            ports.audio().listen(listen.call());
        } else if (effect instanceof Effect.StopListening stop) {
            ports.audio().stopListening(stop.call());
        } else if (effect instanceof Effect.SendTty send) {
            ports.audio().sendTty(send.call(), send.text());
        } else if (effect instanceof Effect.StopTty stop) {
            ports.audio().stopTty(stop.call());
        } else if (effect instanceof Effect.WhenSaved when) {
            ports.journal().handedOn().thenRun(() -> inbox.accept(when.then()));
        } else if (effect instanceof Effect.OnSwitch request) {
            ports.switchboard().carryOut(request);
        } else if (effect instanceof Effect.Forget forget) {
            ports.journal().forget(forget.records());
        }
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

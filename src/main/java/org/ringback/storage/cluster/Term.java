package org.ringback.storage.cluster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Invites;
import org.ringback.storage.sql.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One spell as the active server. It renews the lease on its own thread, and ends when another server has it. */
public final class Term implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Term.class);

    private final PairSettings settings;
    private final String name;
    private final Database database;
    private final Handover handover;
    private final Health.Part health;
    private final CountDownLatch over = new CountDownLatch(1);
    private final Thread renewer = Threads.unstarted(ThreadName.LEASE, this::keepRenewing);
    private final ScheduledExecutorService chores = Threads.scheduler(ThreadName.HANDOVER);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();

    private volatile long number;
    /** False for a term from before a restart, until it has been claimed afresh. */
    private volatile boolean claimed;

    private volatile @Nullable Moment renewed;
    private boolean serving;

    /** By both clocks: the steady one stands still while a machine is suspended, and the other can be set back. */
    private record Moment(long nanos, long millis) {
        static Moment now() {
            return new Moment(System.nanoTime(), System.currentTimeMillis());
        }

        boolean isWithin(Duration span) {
            return System.nanoTime() - nanos < span.toNanos() && System.currentTimeMillis() - millis < span.toMillis();
        }
    }

    Term(long number, PairSettings settings, Database database, Handover handover, Health.Part health) {
        this.number = number;
        this.settings = settings;
        this.name = requireNonNull(settings.name());
        this.database = database;
        this.handover = handover;
        this.health = health;
    }

    /** For a term that has just been claimed. */
    void begin() {
        claimed = true;
        renewer.start();
    }

    /** For a term from before a restart. False if it is known to be over. */
    boolean resume() {
        renew();
        renewer.start();
        return !ended.isDone();
    }

    /** From now on, keeps the standby's copy of the folder fresh, and passes on what its front door has read. */
    public void serve(Invites invites, Health parts) {
        StandbyWatch standby = new StandbyWatch(name, settings.lease(), parts.part("standby"));
        serving = true;
        chores.scheduleWithFixedDelay(
                () -> whileHeld(handle -> {
                    InviteRelay.deliver(handle, invites);
                    handover.mirror().send(handle, this);
                    standby.look(handle);
                }),
                0,
                settings.beat().toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** Runs out before a standby can take over: it counts less than a lease, from before the renewal was sent. */
    public boolean isHeld() {
        Moment last = renewed;
        return last != null && last.isWithin(settings.lease().minus(settings.beat()));
    }

    public ServerRole role() {
        return isHeld() ? ServerRole.ACTIVE : ServerRole.CUT_OFF;
    }

    /** Completes when another server has taken over. */
    public CompletableFuture<Void> ended() {
        return ended;
    }

    /** @throws Failure unless this server may touch the tables */
    public void requireClaimed() {
        if (!claimed) {
            throw new Failure("this server has yet to get the lease");
        }
    }

    /** The last statement of each transaction: if the term is over, nothing in it is written. */
    public void fence(Handle transaction) {
        requireClaimed();
        if (!LeaseRow.renew(transaction, number)) {
            end();
            throw new Failure("another server has taken over");
        }
    }

    private void keepRenewing() {
        do {
            renew();
        } while (!Threads.pause(over, settings.beat()));
    }

    private void renew() {
        Moment sent = Moment.now();
        try (Handle handle = database.jdbi().open()) {
            if (claimed ? LeaseRow.renew(handle, number) : reclaim(handle)) {
                renewed = sent;
                health.up(name + " is active");
            } else {
                end();
            }
        } catch (JdbiException fault) {
            if (!isHeld()) {
                health.down(name + " cannot renew the lease: " + Database.reason(fault)
                        + ". Calls ring and pop, and nothing is dialled.");
            }
        }
    }

    /** A new number, so that a copy of this folder cannot go on in the same term. */
    private boolean reclaim(Handle handle) {
        LeaseRow row = LeaseRow.active(handle);
        if (row.term() != number || !row.claim(handle, name)) {
            return false;
        }
        number = row.term() + 1;
        claimed = true;
        try {
            handover.noteTerm(number);
        } catch (IOException fault) {
            LOG.warn("The next start will go by the database alone: {}", Failure.reason(fault));
        }
        return true;
    }

    private void whileHeld(Consumer<Handle> work) {
        try {
            if (isHeld()) {
                database.jdbi().useHandle(work::accept);
            }
        } catch (JdbiException | Failure fault) {
            // The lease and the store report a database that stays away.
            LOG.debug("The handover waits for the database", fault);
        }
    }

    private void end() {
        renewed = null;
        over.countDown();
        if (ended.complete(null)) {
            health.down(name + " has lost the lease to the other server.");
        }
    }

    /** Hands over the last changes to the folder, and frees the lease so that the standby need not wait. */
    @Override
    public void close() {
        over.countDown();
        chores.shutdown();
        Threads.join(renewer);
        whileHeld(handle -> {
            if (serving) {
                handover.mirror().send(handle, this);
            }
            renewed = null;
            LeaseRow.release(handle, number);
        });
    }
}

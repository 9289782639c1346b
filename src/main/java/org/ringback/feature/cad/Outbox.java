package org.ringback.feature.cad;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Teardown;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.engine.Cases;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.engine.port.Journal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the CAD is owed: every incident on disk whose latest revision has no receipt in the database. Nothing else is
 * written to make that so, which leaves no moment at which a crash could lose an incident.
 */
public final class Outbox implements Deliveries, AutoCloseable {
    /** In the data folder: when the webhook was set up. */
    public static final String SINCE_FILE = "cad-since";

    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int CAPACITY = 20_000;
    private static final Duration RECONCILE_EVERY = Duration.ofMillis(250);

    private final WebhookSettings settings;
    private final Journal journal;
    private final DeliveryStore table;
    private final PendingDeliveries pending;
    private final DeliveryWriter writer;
    private final Teardown teardown = new Teardown();
    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.CAD_OUTBOX);
    /** Cases that the rules have let go of, and that the spool must keep until the database has them. */
    private final Queue<Records> leaving = new ConcurrentLinkedQueue<>();

    /** Chained, since a future runs those that wait on it newest first. Only the feed's thread uses it. */
    private CompletableFuture<Void> noticed = CompletableFuture.completedFuture(null);

    /** @param screens is told of each change, and must only enqueue */
    public Outbox(
            WebhookSettings settings, Path folder, Journal journal, DeliveryStore table, Consumer<Delivery> screens) {
        this(settings, folder, journal, table, new PendingDeliveries(CAPACITY, screens));
    }

    Outbox(WebhookSettings settings, Path folder, Journal journal, DeliveryStore table, PendingDeliveries pending) {
        this.settings = settings;
        this.journal = journal;
        this.table = table;
        this.pending = pending;
        writer = new DeliveryWriter(pending, table, new SendingSince(folder, settings.url() != null));
    }

    /** The journal for the engine to use. It forgets no incident that the database has yet to hear of. */
    public Journal journal() {
        return new Journal() {

            @Override
            public void append(Records changed, Runnable announce) {
                journal.append(changed, announce);
            }

            @Override
            public CompletableFuture<Void> saved() {
                return journal.saved();
            }

            @Override
            public CompletableFuture<Void> handedOn() {
                return journal.handedOn();
            }

            @Override
            public void forget(Records settled) {
                journal.saved().thenRun(() -> leaving.add(settled));
            }
        };
    }

    /** @param recovered what was in hand when the server last stopped */
    public void start(Records recovered, Cases cases, Health health) {
        if (isSending()) {
            recovered.incidents().forEach(incident -> writer.notice(Delivery.of(incident)));
            WebhookSender sender =
                    teardown.add(new WebhookSender(settings, pending, cases, journal, health.part("cad webhook")));
            // What was owed before the restart takes its place in line first.
            thread.execute(() -> {
                reconcileIfPossible();
                sender.start();
            });
        }
        thread.scheduleWithFixedDelay(this::reconcileIfPossible, 0, RECONCILE_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** For the feed. */
    public void changed(Records records) {
        if (isSending() && !records.incidents().isEmpty()) {
            List<Delivery> seen = records.incidents().stream().map(Delivery::of).toList();
            noticed = noticed.runAfterBoth(journal.saved(), () -> seen.forEach(writer::notice))
                    .exceptionally(Outbox::logBug);
        }
    }

    @Override
    public boolean isSending() {
        return settings.url() != null;
    }

    @Override
    public List<Delivery> flagged(int limit) {
        return pending.flagged(limit);
    }

    @Override
    public CompletableFuture<Archive.Page<Delivery>> list(
            Set<Delivery.State> states, @Nullable IncidentId incident, Archive.Range range) {
        return CompletableFuture.runAsync(writer::reconcile, thread)
                .thenApplyAsync(reconciled -> table.page(states, incident, range), thread);
    }

    @Override
    public CompletableFuture<Delivery> confirm(IncidentId incident, @Nullable Integer revision, String by, String how) {
        Delivery.Receipt receipt = new Delivery.Receipt(Instant.now().truncatedTo(ChronoUnit.MILLIS), by, how);
        return CompletableFuture.supplyAsync(() -> writer.confirm(incident, revision, receipt), thread);
    }

    private void reconcileIfPossible() {
        try {
            int covered = leaving.size();
            writer.reconcile();
            for (int each = 0; each < covered; each++) {
                Records settled = leaving.remove();
                settled.incidents().forEach(incident -> pending.forget(incident.id()));
                journal.forget(settled);
            }
        } catch (Archive.Unavailable away) {
            LOG.debug("The table of deliveries waits for the database", away);
        } catch (RuntimeException bug) {
            logBug(bug);
        }
    }

    private static @Nullable Void logBug(Throwable bug) {
        LOG.error("A bug was met in keeping the table of deliveries", bug);
        return null;
    }

    /** The last receipts are saved, so that a clean restart sends nothing twice. */
    @Override
    public void close() {
        teardown.close();
        if (!thread.isShutdown()) {
            CompletableFuture<Void> last = CompletableFuture.runAsync(this::reconcileIfPossible, thread);
            thread.shutdown();
            last.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
        }
    }
}

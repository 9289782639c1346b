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
import org.ringback.engine.Archive;
import org.ringback.engine.Cases;
import org.ringback.engine.Health;
import org.ringback.engine.Journal;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the CAD is owed: every incident on disk whose latest revision has no receipt in the ledger. Nothing else is
 * written to make that so, which leaves no moment at which a crash could lose an incident.
 */
public final class Outbox implements Deliveries, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
    private static final int CAPACITY = 20_000;
    private static final Duration BALANCE_EVERY = Duration.ofMillis(250);

    private final WebhookSettings settings;
    private final Journal journal;
    private final DeliveryStore ledger;
    private final PendingDeliveries book;
    private final DeliveryWriter clerk;
    private final Teardown teardown = new Teardown();
    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.CAD_LEDGER);
    /** Cases that the rules have let go of, and that the spool must keep until the ledger has them. */
    private final Queue<Records> leaving = new ConcurrentLinkedQueue<>();

    /** @param screens is told of each change, and must only enqueue */
    public Outbox(
            WebhookSettings settings, Path folder, Journal journal, DeliveryStore ledger, Consumer<Delivery> screens) {
        this(settings, folder, journal, ledger, new PendingDeliveries(CAPACITY, screens));
    }

    Outbox(WebhookSettings settings, Path folder, Journal journal, DeliveryStore ledger, PendingDeliveries book) {
        this.settings = settings;
        this.journal = journal;
        this.ledger = ledger;
        this.book = book;
        clerk = new DeliveryWriter(book, ledger, new SendingSince(folder, settings.url() != null));
    }

    /** The journal for the engine to use. It forgets no incident that the ledger has yet to hear of. */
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
            recovered.incidents().forEach(incident -> clerk.sighted(Delivery.of(incident)));
            WebhookSender courier =
                    teardown.add(new WebhookSender(settings, book, cases, journal, health.part("cad webhook")));
            // What was owed before the restart takes its place in line first.
            thread.execute(() -> {
                balanceIfPossible();
                courier.start();
            });
        }
        thread.scheduleWithFixedDelay(this::balanceIfPossible, 0, BALANCE_EVERY.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** For the feed. */
    public void changed(Records records) {
        if (isSending() && !records.incidents().isEmpty()) {
            List<Delivery> seen = records.incidents().stream().map(Delivery::of).toList();
            journal.saved().thenRun(() -> seen.forEach(clerk::sighted));
        }
    }

    @Override
    public boolean isSending() {
        return settings.url() != null;
    }

    @Override
    public List<Delivery> flagged(int limit) {
        return book.flagged(limit);
    }

    @Override
    public CompletableFuture<Archive.Page<Delivery>> list(
            Set<Delivery.State> states, @Nullable IncidentId incident, Archive.Range range) {
        return CompletableFuture.runAsync(clerk::balance, thread)
                .thenApplyAsync(balanced -> ledger.page(states, incident, range), thread);
    }

    @Override
    public CompletableFuture<Delivery> confirm(IncidentId incident, @Nullable Integer revision, String by, String how) {
        Delivery.Receipt receipt = new Delivery.Receipt(Instant.now().truncatedTo(ChronoUnit.MILLIS), by, how);
        return CompletableFuture.supplyAsync(() -> clerk.confirm(incident, revision, receipt), thread);
    }

    private void balanceIfPossible() {
        try {
            int covered = leaving.size();
            clerk.balance();
            for (int each = 0; each < covered; each++) {
                Records settled = leaving.remove();
                settled.incidents().forEach(incident -> book.forget(incident.id()));
                journal.forget(settled);
            }
        } catch (Archive.Unavailable away) {
            LOG.debug("The ledger of deliveries waits for the database", away);
        } catch (RuntimeException bug) {
            LOG.error("A bug was met in keeping the ledger of deliveries", bug);
        }
    }

    /** The last receipts are saved, so that a clean restart sends nothing twice. */
    @Override
    public void close() {
        teardown.close();
        if (!thread.isShutdown()) {
            CompletableFuture<Void> last = CompletableFuture.runAsync(this::balanceIfPossible, thread);
            thread.shutdown();
            last.completeOnTimeout(null, 5, TimeUnit.SECONDS).join();
        }
    }
}

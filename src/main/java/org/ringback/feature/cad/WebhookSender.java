package org.ringback.feature.cad;

import io.github.resilience4j.core.IntervalFunction;
import io.github.resilience4j.retry.Retry;
import io.github.resilience4j.retry.RetryConfig;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.engine.Cases;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Journal;
import org.ringback.feature.cad.eido.Eido;
import org.ringback.feature.cad.eido.Message;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that sends: one message at a time, each made from its incident as it stands when its turn comes. */
final class WebhookSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookSender.class);
    private static final Duration POLL_WAIT = Duration.ofMillis(100);
    private static final int TRIES = 4;

    private final PendingDeliveries pending;
    private final Cases cases;
    private final Journal journal;
    private final Eido eido;
    private final Webhook webhook;
    private final Health.Part health;
    private final Retry inLine;
    /** One that is set aside gets a single try, once there is a connection. */
    private final Retry aside;

    private volatile boolean closed;
    private volatile CompletableFuture<?> awaited = CompletableFuture.completedFuture(null);
    private final Thread thread = Threads.unstarted(ThreadName.CAD_WEBHOOK, this::run);

    WebhookSender(
            WebhookSettings settings, PendingDeliveries pending, Cases cases, Journal journal, Health.Part health) {
        this.pending = pending;
        this.cases = cases;
        this.journal = journal;
        this.health = health;
        eido = settings.eido();
        webhook = new Webhook(settings);
        inLine = retry(settings, Set.of(Attempt.Kind.UNREACHABLE, Attempt.Kind.FAULT));
        aside = retry(settings, Set.of(Attempt.Kind.UNREACHABLE));
    }

    /** The pauses scale with the webhook's timeout: 0.5, 1 and 2 s by default. */
    private Retry retry(WebhookSettings settings, Set<Attempt.Kind> repeated) {
        long first = Math.max(1, settings.timeout().toMillis() / 10);
        return Retry.of(
                "cad",
                RetryConfig.<Attempt>custom()
                        .maxAttempts(TRIES)
                        .intervalFunction(IntervalFunction.ofExponentialBackoff(first, 2))
                        .retryOnResult(attempt -> repeated.contains(attempt.kind()) && !closed)
                        .retryOnException(bug -> false)
                        .build());
    }

    void start() {
        thread.start();
    }

    private void run() {
        try {
            while (!closed) {
                pending.trouble(Instant.now())
                        .ifPresentOrElse(
                                problem -> health.down(problem + " Incidents wait, and are flagged."),
                                () -> health.up("no incident is held up"));
                pending.nextTurn(POLL_WAIT).ifPresent(this::take);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            if (!closed) {
                health.down("Sending has stopped. Restart Ringback.");
            }
        }
    }

    private void take(PendingDeliveries.Turn turn) {
        IncidentId id = turn.delivery().incident();
        long began = System.nanoTime();
        Attempt attempt;
        try {
            attempt = send(turn);
        } catch (CompletionException | Refusal unread) {
            attempt = new Attempt(Attempt.Kind.REFUSED, "The incident cannot be read from the database.");
        } catch (RuntimeException bug) {
            LOG.error("A bug was met in sending incident {}", id, bug);
            attempt = new Attempt(Attempt.Kind.REFUSED, "Ringback met a bug. Its log has the details.");
        }
        if (closed || attempt.kind() == Attempt.Kind.RECEIVED) {
            return;
        }
        if (attempt.kind() == Attempt.Kind.UNREACHABLE) {
            pending.unreachable(attempt.problem());
        } else {
            pending.failed(id, attempt.problem(), Duration.ofNanos(System.nanoTime() - began));
        }
    }

    private Attempt send(PendingDeliveries.Turn turn) {
        IncidentId id = turn.delivery().incident();
        Records found = await(cases.find(id));
        Message message = eido.message(found.incident(id), found.calls());
        if (message.revision() > turn.delivery().revision()) {
            // Only revisions that are on disk are sent, and this one is newer.
            await(journal.saved());
        }
        Attempt attempt = (turn.setAside() ? aside : inLine).executeSupplier(() -> webhook.post(message));
        if (attempt.kind() == Attempt.Kind.RECEIVED) {
            pending.received(id, message.revision(), Instant.now().truncatedTo(ChronoUnit.MILLIS));
        }
        return attempt;
    }

    /** Sleeps, unless the sender is closed meanwhile. */
    private <T> T await(CompletableFuture<T> work) {
        CompletableFuture<T> copy = work.copy();
        awaited = copy;
        if (closed) {
            stopWaiting();
        }
        return copy.join();
    }

    private void stopWaiting() {
        awaited.completeExceptionally(new Failure("Stopping"));
    }

    @Override
    public void close() {
        closed = true;
        stopWaiting();
        webhook.close();
        Threads.join(thread);
    }
}

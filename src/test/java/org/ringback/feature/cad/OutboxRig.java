package org.ringback.feature.cad;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doNothing;
import static org.mockito.Mockito.mock;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.common.Secret;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.engine.Health;
import org.ringback.engine.port.Archive;
import org.ringback.engine.port.Journal;
import org.ringback.storage.sql.DatabaseSettings;

/** An outbox on the real store and a real socket. The disk and the database can each be made to fail. */
public abstract class OutboxRig {
    static final Secret SECRET =
            new Secret("whsec_" + Base64.getEncoder().encodeToString("twenty-four bytes of key".getBytes(UTF_8)));
    public static final WebhookSettings WEBHOOK = new WebhookSettings(
            "http://127.0.0.1:1/unused",
            SECRET,
            "psap.example",
            Duration.ofSeconds(1),
            false,
            Map.of("952", "911H"),
            "TROUBLE");

    @TempDir
    Path folder;

    final ScriptedCad cad = new ScriptedCad();
    final List<Delivery> shown = new CopyOnWriteArrayList<>();
    final Map<IncidentId, Incident> inHand = new ConcurrentHashMap<>();
    WebhookSettings settings = WEBHOOK.withUrl("http://" + cad.address + "/eido");
    volatile CompletableFuture<Void> disk = CompletableFuture.completedFuture(null);
    volatile boolean databaseAway;
    int capacity = 100;
    Health health;
    Storage store;
    Journal journal;
    Outbox outbox;
    private Instant clock = Instant.EPOCH;

    public static ConditionFactory soon() {
        return await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofMillis(10));
    }

    void start() {
        health = new Health();
        store = Storage.open(folder, DatabaseSettings.EMBEDDED, health);
        DeliveryStore real = new SqlDeliveryStore(store.journal().database(), store.journal()::caughtUp);
        DeliveryStore ledger = mock(DeliveryStore.class, call -> {
            if (databaseAway) {
                throw new Archive.Unavailable(new IOException("away"));
            }
            return delegatesTo(real).answer(call);
        });
        journal = mock(Journal.class, delegatesTo(store.journal()));
        doAnswer(call -> disk.thenCompose(working -> store.journal().saved()))
                .when(journal)
                .saved();
        doAnswer(call -> journal.saved()).when(journal).handedOn();
        doNothing().when(journal).forget(any());
        outbox = new Outbox(settings, folder, journal, ledger, new PendingDeliveries(capacity, shown::add));
        outbox.start(store.journal().recovered(), this::find, health);
    }

    void restart() {
        outbox.close();
        store.close();
        inHand.clear();
        start();
    }

    @AfterEach
    void stop() throws IOException {
        outbox.close();
        store.close();
        cad.close();
    }

    Incident draft(String id) {
        return Incident.open(new IncidentId(id), tick(), new Response("952", 3, Response.Contact.Y, 2), "A hang-up.");
    }

    void open(String... ids) {
        Stream.of(ids).map(this::draft).forEach(this::put);
    }

    void supplement(String id, String text) {
        put(inHand.get(new IncidentId(id)).supplemented(tick(), text, "Lee"));
    }

    /** As the engine does it: the journal first, and then the feed. */
    void put(Incident incident) {
        inHand.put(incident.id(), incident);
        outbox.journal().append(records(incident), () -> {});
        outbox.changed(records(incident));
    }

    static Records records(Incident incident) {
        return new Records(List.of(), List.of(incident), List.of());
    }

    /** As the screens last saw it. */
    Delivery awaitShown(String id, Delivery.State state, int revision) {
        return soon().until(
                        () -> shown.stream()
                                .filter(it -> it.incident().value().equals(id))
                                .reduce((older, newer) -> newer)
                                .orElse(null),
                        it -> it != null && it.state() == state && it.revision() == revision);
    }

    List<Delivery> listed(Delivery.State... states) {
        store.journal().saved().join();
        return outbox.list(Set.of(states), null, new Archive.Range(1000, null))
                .join()
                .items();
    }

    Health.Report report() {
        return health.reports().stream()
                .filter(it -> it.part().equals("cad webhook"))
                .findFirst()
                .orElseThrow();
    }

    private CompletableFuture<Records> find(IncidentId id) {
        Incident incident = inHand.get(id);
        return incident == null ? store.archive().caseOf(id) : CompletableFuture.completedFuture(records(incident));
    }

    /** Now, but never the same millisecond twice. */
    private Instant tick() {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        clock = (now.isAfter(clock) ? now : clock).plusMillis(1);
        return clock;
    }
}

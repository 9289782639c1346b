package org.ringback.feature.cad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.after;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.verify;
import static org.ringback.feature.cad.Delivery.State.CONFIRMED;
import static org.ringback.feature.cad.Delivery.State.FAILING;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.port.Archive;

/** The outbox through restarts, a failing disk, a database that is away, and more than it can hold. */
class OutboxDurabilityTest extends OutboxRig {
    @Test
    void nothingIsSentBeforeItIsOnDiskEvenWhenAnOlderRevisionIsDue() throws IOException {
        start();
        open("a");
        awaitShown("a", FAILING, 1);
        disk = new CompletableFuture<>();
        supplement("a", "Not on disk.");
        open("b");
        // The feed's two waits, and then the sender's.
        soon().until(() -> disk.getNumberOfDependents() == 3);
        cad.start();

        await().during(Duration.ofMillis(500)).until(cad.posts::isEmpty);
        disk.complete(null);

        awaitShown("b", CONFIRMED, 1);
        assertThat(cad.labels()).containsExactly("a/2", "b/1");
    }

    @Test
    void incidentsThatReachTheDiskTogetherAreShownAndSentInTheirOrder() throws IOException {
        cad.start();
        start();
        disk = new CompletableFuture<>();
        doAnswer(call -> disk).when(journal).saved();
        open("a", "b", "c");
        disk.complete(null);

        awaitShown("c", CONFIRMED, 1);
        assertThat(shown.stream().map(it -> it.incident().value()).distinct()).containsExactly("a", "b", "c");
        assertThat(cad.labels()).containsExactly("a/1", "b/1", "c/1");
    }

    @Test
    void whatReachedTheSpoolButNeverTheOutboxIsSentAfterARestartAndNothingElseIs() throws IOException {
        cad.start();
        start();
        open("done", "changed");
        awaitShown("changed", CONFIRMED, 1);
        store.journal().append(records(draft("unheard")));
        store.journal()
                .append(records(inHand.get(new IncidentId("changed"))
                        .supplemented(Instant.now().plusSeconds(1), "More.", null)));

        restart();
        awaitShown("changed", CONFIRMED, 2);

        assertThat(cad.labels()).containsExactly("done/1", "changed/1", "unheard/1", "changed/2");
    }

    @Test
    void anotherServerSendsWhatIsOwedFromTheDatabaseAloneUnderTheSameId() throws IOException {
        cad.script = post -> ScriptedCad.answer(400, "");
        cad.start();
        start();
        open("a");
        awaitShown("a", FAILING, 1);
        outbox.close();
        store.close();
        inHand.clear();
        Files.delete(folder.resolve("spool"));
        Files.delete(folder.resolve("cad-since"));

        cad.script = post -> ScriptedCad.answer(204, "");
        start();
        awaitShown("a", CONFIRMED, 1);

        assertThat(cad.posts.stream().map(post -> post.id() + post.body()).distinct())
                .hasSize(1);
    }

    @Test
    void anIncidentIsSentThoughTheClockWasSteppedBackToBeforeTheWebhook() throws IOException {
        Files.writeString(
                folder.resolve("cad-since"), Instant.now().plusSeconds(3600).toString());
        cad.start();
        start();
        open("a");
        awaitShown("a", CONFIRMED, 1);
        assertThat(cad.labels()).containsExactly("a/1");
        // So that it is still owed after a crash, once the clock is right again.
        soon().until(() -> Instant.parse(
                        Files.readString(folder.resolve("cad-since")).strip())
                .isBefore(Instant.now()));
    }

    @Test
    void incidentsFromBeforeTheWebhookAreNotSentUnlessTheyChange() throws IOException {
        WebhookSettings webhook = settings;
        settings = webhook.withUrl(null);
        cad.start();
        start();
        open("old", "revived");
        Incident revived = inHand.get(new IncidentId("revived"));
        assertThat(listed(Delivery.State.values())).isEmpty();

        settings = webhook;
        restart();
        assertThat(listed(Delivery.State.values())).isEmpty();
        put(revived.supplemented(Instant.now(), "More.", null));
        awaitShown("revived", CONFIRMED, 2);

        assertThat(cad.labels()).containsExactly("revived/2");
    }

    @Test
    void aSettledCaseThatChangesAgainSendsOnlyWhatIsNew() throws IOException {
        // A case settles long after it opens, when the outbox no longer takes it for a new one.
        Instant opened = Instant.now().minusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
        Files.writeString(folder.resolve("cad-since"), opened.minusSeconds(1).toString());
        cad.start();
        start();
        put(Incident.open(new IncidentId("a"), opened, draft("a").response(), "A hang-up."));
        awaitShown("a", CONFIRMED, 1);
        outbox.journal().forget(records(inHand.get(new IncidentId("a"))));
        soon().untilAsserted(() -> verify(journal, atLeastOnce()).forget(any()));

        put(inHand.get(new IncidentId("a")));
        supplement("a", "More");
        awaitShown("a", CONFIRMED, 2);
        assertThat(cad.labels()).containsExactly("a/1", "a/2");
    }

    @Test
    void withTheDatabaseAwayIncidentsStillGoOutAndTheSpoolKeepsThemUntilTheDatabaseKnows() throws IOException {
        databaseAway = true;
        cad.start();
        start();
        open("a");
        Records settled = records(inHand.get(new IncidentId("a")));
        outbox.journal().forget(settled);

        awaitShown("a", CONFIRMED, 1);
        assertThatThrownBy(() -> listed(CONFIRMED)).hasCauseInstanceOf(Archive.Unavailable.class);
        verify(journal, after(600).never()).forget(any());

        databaseAway = false;
        soon().untilAsserted(() -> verify(journal).forget(settled));
        verify(journal).forget(any());
        assertThat(new SqlDeliveryStore(store.journal().database(), store.journal()::caughtUp)
                        .find(List.of(new IncidentId("a"))))
                .extracting(Delivery::state)
                .containsExactly(CONFIRMED);
    }

    @Test
    void aRestartWithTheDatabaseAwaySendsWhatIsRecentAndThenTakesTheDatabasesWord() {
        start();
        open("a");
        awaitShown("a", FAILING, 1);
        outbox.confirm(new IncidentId("a"), 1, "Lee", "Radio").join();

        databaseAway = true;
        restart();
        awaitShown("a", FAILING, 1);
        databaseAway = false;

        assertThat(awaitShown("a", CONFIRMED, 1).receipt().by()).isEqualTo("Lee");
    }

    @Test
    void aBacklogBeyondMemoryWaitsInTheDatabaseAndStillGoesOutOnceEachInOrder() throws IOException {
        capacity = 10;
        List<String> ids =
                IntStream.range(0, 45).mapToObj(number -> "i" + number).toList();
        start();
        ids.forEach(this::open);
        soon().until(() -> listed(Delivery.State.values()).size() == ids.size());
        soon().untilAsserted(() -> assertThat(outbox.flagged(1000)).hasSize(capacity));
        inHand.clear();

        cad.start();
        soon().until(() -> listed(CONFIRMED).size() == ids.size());

        assertThat(cad.posts).extracting(ScriptedCad.Post::incident).containsExactlyElementsOf(ids);
    }
}

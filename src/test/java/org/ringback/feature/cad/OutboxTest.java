package org.ringback.feature.cad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.feature.cad.Delivery.State.CONFIRMED;
import static org.ringback.feature.cad.Delivery.State.FAILING;
import static org.ringback.feature.cad.Delivery.State.PENDING;
import static org.ringback.feature.cad.ScriptedCad.answer;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;

/** The outbox against a CAD that is well, down, slow or talking nonsense. */
class OutboxTest extends OutboxRig {
    @Test
    void a5_anIncidentIsFlaggedUntilItsReceiptAndAgainByEachSupplement() throws IOException {
        cad.start();
        start();
        open("a");
        awaitShown("a", CONFIRMED, 1);
        supplement("a", "More.");
        awaitShown("a", CONFIRMED, 2);

        assertThat(shown).extracting(Delivery::state).containsExactly(PENDING, CONFIRMED, PENDING, CONFIRMED);
        assertThat(cad.labels()).containsExactly("a/1", "a/2");
        assertThat(cad.posts.get(0).id()).isNotEqualTo(cad.posts.get(1).id()).doesNotContain(".");
        assertThat(outbox.flagged(10)).isEmpty();
    }

    @Test
    void aCadThatWasDownGetsEverythingInOrderWithEachIncidentAsItNowStands() throws IOException {
        start();
        open("c", "a", "b");
        supplement("c", "First.");
        supplement("c", "Second.");
        assertThat(awaitShown("b", FAILING, 1).problem()).isEqualTo("The CAD cannot be reached.");
        soon().until(() -> report().detail().startsWith("The CAD cannot be reached.") && !report().up());
        assertThat(listed(FAILING)).extracting(it -> it.incident().value()).containsExactly("b", "a", "c");

        cad.start();
        awaitShown("b", CONFIRMED, 1);
        awaitShown("c", CONFIRMED, 3);

        assertThat(cad.labels()).containsExactly("c/3", "a/1", "b/1");
        assertThat(cad.posts.get(0).body()).containsSubsequence("A hang-up.", "First.", "Second.");
        soon().until(() -> report().up());
    }

    @Test
    void aPassingFaultIsRetriedInPlaceWithTheSameIdAndBody() throws IOException {
        cad.script = post -> answer(cad.posts.size() < 3 ? 503 : 200, "{\"received\": \"" + post.id() + "\"}");
        cad.start();
        start();
        open("a", "b");
        awaitShown("b", CONFIRMED, 1);

        assertThat(cad.labels()).containsExactly("a/1", "a/1", "a/1", "b/1");
        assertThat(cad.posts.subList(0, 3).stream()
                        .map(post -> post.id() + post.body())
                        .distinct())
                .hasSize(1);
    }

    @Test
    void noNonsenseIsAReceiptAndNoneHoldsUpTheOthers() throws IOException {
        Map<String, String> nonsense = Map.of(
                "refused",
                answer(422, "no"),
                "crashed",
                answer(500, ""),
                "sign-in page",
                answer(200, "<html>Please sign in</html>"),
                "endless",
                answer(200, "x".repeat(100_000)).replace("100000", "999999999") + ScriptedCad.STALL,
                "half",
                "HTTP/1.1 200 OK\r\nContent-Length: 50\r\n\r\n" + ScriptedCad.STALL,
                "redirected",
                "HTTP/1.1 307 X\r\nLocation: http://" + cad.address
                        + "/\r\nConnection: close\r\nContent-Length: 0\r\n\r\n",
                "not http",
                "\u0006\u00ff\u0000 what\r\n\r\n",
                "dropped",
                "");
        cad.script = post -> nonsense.getOrDefault(post.incident(), answer(204, ""));
        cad.start();
        start();
        nonsense.keySet().forEach(this::open);
        open("sound");

        awaitShown("sound", CONFIRMED, 1);
        assertThat(listed(FAILING))
                .extracting(it -> it.incident().value())
                .containsExactlyInAnyOrderElementsOf(nonsense.keySet());
        assertThat(report().up()).isFalse();

        cad.script = post -> answer(204, "");
        nonsense.keySet().forEach(id -> awaitShown(id, CONFIRMED, 1));
        soon().until(() -> report().up());
    }

    @Test
    void thoseSetAsideTakeTurnsSoOneThatIsAlwaysRefusedStarvesNone() throws IOException {
        cad.script = post -> answer(400, "");
        cad.start();
        start();
        open("poison", "a");
        awaitShown("a", FAILING, 1);

        cad.script = post -> answer(post.incident().equals("poison") ? 400 : 204, "");

        awaitShown("a", CONFIRMED, 1);
        assertThat(outbox.flagged(10))
                .singleElement()
                .extracting(Delivery::problem)
                .isEqualTo("The CAD answered 400.");
    }

    @Test
    void aCentreMayTakeEverySuccessForAReceipt() throws IOException {
        settings = settings.withAnySuccess(true);
        cad.script = post -> answer(200, "OK");
        cad.start();
        start();
        open("a");

        assertThat(awaitShown("a", CONFIRMED, 1).receipt().by()).isNull();
    }

    @Test
    void aSupplementMadeWhileTheMessageIsOutIsStillOwedAfterItsReceipt() throws IOException {
        cad.script = post -> {
            if (cad.posts.size() == 1) {
                supplement("a", "Meanwhile.");
                awaitShown("a", PENDING, 2);
            }
            return answer(204, "");
        };
        cad.start();
        start();
        open("a");
        awaitShown("a", CONFIRMED, 2);

        assertThat(cad.labels()).containsExactly("a/1", "a/2");
    }

    @Test
    void a5_aDispatcherConfirmsByOtherMeansOnceAndOnlyWhatTheySaw() {
        start();
        open("a");
        supplement("a", "More.");
        awaitShown("a", FAILING, 2);
        IncidentId id = new IncidentId("a");

        assertThatThrownBy(() -> outbox.confirm(id, 1, "Lee", "Radio").join())
                .hasMessageContaining("now at revision 2");
        assertThat(outbox.confirm(id, 2, "Lee", "Radio").join().state()).isEqualTo(CONFIRMED);
        assertThatThrownBy(() -> outbox.confirm(id, null, "Kim", "Phone").join())
                .hasCauseInstanceOf(Deliveries.Overtaken.class)
                .hasMessageContaining("Lee has already confirmed it");
        assertThatThrownBy(() -> outbox.confirm(new IncidentId("b"), null, "Kim", "Phone")
                        .join())
                .hasCauseInstanceOf(Refusal.class);

        restart();
        assertThat(listed(CONFIRMED))
                .singleElement()
                .extracting(it -> it.receipt().how())
                .isEqualTo("Radio");
        assertThat(outbox.flagged(10)).isEmpty();
    }
}

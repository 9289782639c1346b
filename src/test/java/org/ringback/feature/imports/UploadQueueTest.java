package org.ringback.feature.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.model.map.CountyMap;
import org.ringback.feature.imports.Uploads.Stage;

class UploadQueueTest {
    private static final String HEADINGS = "Incident No,Date,Type,Address\n";
    private static final String SMALL = HEADINGS + "P1,2025-01-25,DOMESTIC,14 Elk St\n";

    @TempDir
    Path folder;

    private final Batches batches = mock(Batches.class);
    private final CompletableFuture<Void> held = new CompletableFuture<>();
    private final CompletableFuture<Void> released = new CompletableFuture<>();
    private UploadQueue queue;

    @BeforeEach
    void start() {
        when(batches.progress()).thenReturn(new Batches.Progress(0, 0, 0));
        when(batches.map()).thenReturn(CountyMap.NONE);
        when(batches.begin(any(), any())).thenAnswer(call -> call.getArgument(0));
        queue = new UploadQueue(folder, batches, () -> Story.DEFAULTS, Clock.systemUTC(), () -> {});
    }

    @AfterEach
    void stop() {
        released.complete(null);
        queue.close();
    }

    private void hold() {
        held.complete(null);
        released.join();
    }

    private String checking(String text) {
        String id = queue.open("Ana", "cad.csv").join().id();
        queue.append("Ana", id, 0, text.getBytes(UTF_8)).join();
        queue.check("Ana", id, null, null);
        return id;
    }

    private String ready(String text) {
        String id = checking(text);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> queue.get("Ana", id).stage(), stage -> stage != Stage.CHECKING);
        assertThat(queue.get("Ana", id).problem()).isNull();
        return id;
    }

    /** It stops where it asks for the mapping that was last used, before its rows are read. */
    private String heldInItsDryRun() {
        when(batches.all()).thenAnswer(call -> {
            hold();
            return List.of();
        });
        String id = checking(SMALL);
        held.join();
        return id;
    }

    @Test
    void aRunningDryRunAndAQueuedOneAreCancelledAndTheNextGoesOn() {
        String running = heldInItsDryRun();
        String waiting = checking(SMALL);
        assertThat(queue.unfinished())
                .map(it -> it.id() + it.queued())
                .containsExactly(waiting + true, running + false);

        assertThat(Stream.of(running, waiting).map(id -> queue.cancel(id).stage()))
                .containsOnly(Stage.CANCELLED);
        released.complete(null);
        String next = ready(SMALL);

        assertThat(Stream.of(running, waiting).map(id -> queue.get("Ana", id).stage()))
                .containsOnly(Stage.CANCELLED);
        assertThat(queue.unfinished()).map(Uploads.Summary::id).containsExactly(next);
        assertThat(folder.toFile().list()).containsExactly(next);
        // Each dry run that reaches its end asks this once.
        verify(batches, times(1)).progress();
        assertThatThrownBy(() -> queue.check("Ana", running, null, null)).hasMessageContaining("is cancelled");
    }

    @Test
    void aRunningImportStopsAfterTheRowsInHand() {
        AtomicInteger stored = new AtomicInteger();
        doAnswer(call -> {
                    stored.set(call.getArgument(2));
                    hold();
                    return null;
                })
                .when(batches)
                .add(anyInt(), any(), anyInt());
        String id = ready(HEADINGS
                + IntStream.range(0, 2500)
                        .mapToObj(at -> "P" + at + ",2025-01-25,ALARM,14 Elk St\n")
                        .collect(joining()));
        queue.start("Ana", id);
        held.join();

        queue.cancel(id);
        released.complete(null);
        ready(SMALL);

        assertThat(stored).hasValue(1000);
        assertThat(queue.get("Ana", id).stage()).isEqualTo(Stage.CANCELLED);
        verify(batches, never()).finish(anyInt());
    }

    @Test
    void oneUploadTooManyDropsTheOldestThatIsIdleAndNeverOneAtWork() {
        String running = heldInItsDryRun();
        String idle = queue.open("Ana", "forgotten.csv").join().id();
        for (int waiting = 0; waiting < 99; waiting++) {
            checking(SMALL);
        }

        assertThat(queue.unfinished())
                .map(Uploads.Summary::id)
                .hasSize(100)
                .contains(running)
                .doesNotContain(idle);
        assertThatThrownBy(() -> queue.open("Ana", "late.csv").join()).hasMessageContaining("Too many uploads");
        assertThat(folder.resolve(idle)).doesNotExist();
    }

    @Test
    void theRejectsThatAreKeptAreBoundedForOneUploadAndForAll() {
        String export = SMALL + ("P2,2025-01-25,," + "a".repeat(500_000) + "\n").repeat(20);
        List<String> ids = Stream.generate(() -> ready(export)).limit(5).toList();

        assertThat(queue.rejects("Ana", ids.get(4)).lines().count()).isEqualTo(16);
        await().untilAsserted(() -> assertThat(queue.unfinished())
                .map(Uploads.Summary::id)
                .contains(ids.get(3), ids.get(4))
                .doesNotContain(ids.get(0)));
    }

    @Test
    void importsThatWaitBehindDryRunsCannotHoldMoreAndMore() {
        Semaphore turns = new Semaphore(0);
        when(batches.progress()).thenAnswer(call -> {
            turns.acquire();
            return new Batches.Progress(0, 0, 0);
        });
        // The rejects of each take about a quarter of what all may hold.
        String export = SMALL + ("P2,2025-01-25,," + "a".repeat(900_000) + "\n").repeat(9);
        List<String> ids = Stream.generate(() -> checking(export)).limit(7).toList();

        assertThatThrownBy(() -> ids.forEach(id -> {
                    turns.release();
                    await().atMost(Duration.ofMinutes(1))
                            .until(() -> queue.get("Ana", id).stage() == Stage.READY);
                    queue.start("Ana", id);
                }))
                .hasMessageContaining("Too many uploads");
        ids.stream().limit(4).forEach(queue::cancel);
        turns.release(100);
    }
}

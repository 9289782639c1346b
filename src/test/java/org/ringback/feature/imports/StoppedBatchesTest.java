package org.ringback.feature.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.engine.Failure;
import org.ringback.feature.history.OnHistory;
import org.ringback.storage.sql.DatabaseSettings;

class StoppedBatchesTest extends OnHistory {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }

    @Test
    void anImportThatWasCutOffIsListedAsStoppedAndGoesOnWhenItIsRunAgain() {
        String export = HEADINGS + AT_ELK;
        assertThatThrownBy(() -> load(export, rows -> {
                    throw new Failure("The server is stopping.");
                }))
                .isInstanceOf(Failure.class);
        Clock clock = mock(Clock.class);
        when(clock.instant()).thenReturn(NOON);

        try (UploadQueue queue =
                new UploadQueue(folder.resolve("uploads"), store.batches(), () -> Story.DEFAULTS, clock, () -> {})) {
            assertThat(queue.batches().join()).map(Batch::state).containsExactly(Batch.State.IMPORTING);
            doReturn(NOON.plusSeconds(20)).when(clock).instant();
            assertThat(queue.batches().join()).map(Batch::state).containsExactly(Batch.State.STOPPED);

            load(export);
            assertThat(queue.batches().join()).map(Batch::state).containsExactly(Batch.State.DONE);
        }
    }

    @Test
    void aLongImportThatIsStillAddingRowsIsNotStopped() {
        Batch batch = load(HEADINGS + AT_ELK).withState(Batch.State.IMPORTING);
        StoppedBatches stopped = new StoppedBatches();

        stopped.mark(List.of(batch.withDone(1000)), NOON);

        assertThat(stopped.mark(List.of(batch.withDone(2000)), NOON.plusSeconds(60)))
                .map(Batch::state)
                .containsExactly(Batch.State.IMPORTING);
    }
}

package org.ringback.feature.positions;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.id.PositionId;
import org.ringback.lab.Folders;
import org.ringback.storage.copy.LocalCopies;

class SeatingTest {
    private static final Instant SAT = Instant.parse("2026-03-01T07:00:00Z");
    private static final Map<PositionId, String> PEOPLE =
            Map.of(new PositionId("1"), "Lee", new PositionId("desk 2"), "Zoë O’Neil");

    @TempDir
    Path folder;

    private Map<PositionId, String> recoveredAt(Instant now) {
        try (LocalCopies copies = new LocalCopies(folder, List.of(Seating.TABLE));
                Seating seating = new Seating(copies, InstantSource.fixed(now))) {
            copies.readOldFiles();
            return seating.recovered().people();
        }
    }

    @Test
    void theLatestSeatingComesBackUnlessItIsFromAnotherDay() {
        assertThat(recoveredAt(SAT)).isEmpty();
        try (LocalCopies copies = new LocalCopies(folder, List.of(Seating.TABLE));
                Seating seating = new Seating(copies, InstantSource.fixed(SAT))) {
            CompletableFuture.allOf(seating.save(Map.of(new PositionId("3"), "Kim")), seating.save(PEOPLE))
                    .join();
        }
        assertThat(recoveredAt(SAT.plus(Duration.ofHours(12)))).isEqualTo(PEOPLE);
        assertThat(recoveredAt(SAT.plus(Seating.STALE_AFTER))).isEmpty();
    }

    @Test
    void anEarlierReleasesFileIsRead() {
        Folders.write(
                folder.resolve("seating.json"),
                "{\"at\":\"2026-03-01T07:00:00Z\",\"sitters\":[{\"position\":\"1\",\"person\":\"Lee\"}]}");

        assertThat(recoveredAt(SAT)).isEqualTo(Map.of(new PositionId("1"), "Lee"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{\"at\":", "{\"at\":\"2026-03-01T07:00:00Z\",\"sitters\":[null]}"})
    void aDamagedFileStopsNothing(String damaged) {
        Folders.write(folder.resolve("seating.json"), damaged);
        assertThat(recoveredAt(SAT)).isEmpty();
    }
}

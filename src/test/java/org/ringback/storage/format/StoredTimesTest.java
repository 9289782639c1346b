package org.ringback.storage.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StoredTimesTest {
    @Test
    void timesAreWrittenAndReadAsTheJdkDoes() {
        Random random = new Random(1);
        for (int each = 0; each < 20_000; each++) {
            int unit = List.of(1, 1000, 1_000_000, 1_000_000, 1_000_000_000).get(random.nextInt(5));
            long second = random.nextLong(-70_000_000_000L, 300_000_000_000L);
            Instant time = Instant.ofEpochSecond(
                    each % 3 == 0 ? second / 60 * 60 : second, random.nextInt(1_000_000_000) / unit * unit);
            assertThat(Documents.write(time)).isEqualTo("\"" + time + "\"");
            assertThat(Documents.read("\"" + time + "\"", Instant.class)).isEqualTo(time);
        }
    }

    @Test
    void aDayThatDoesNotExistIsRefused() {
        assertThatThrownBy(() -> Documents.read("\"2026-02-30T12:00:00.000Z\"", Instant.class))
                .isInstanceOf(UncheckedIOException.class);
    }
}

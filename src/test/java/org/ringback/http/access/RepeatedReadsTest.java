package org.ringback.http.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatedReadsTest {
    private final RepeatedReads reads = new RepeatedReads();

    private boolean isNewAt(int minute, String by, String subject) {
        return reads.isNew(by, "incidents.read", subject, Instant.EPOCH.plusSeconds(60L * minute));
    }

    @Test
    void aScreenThatIsOpenAllDayIsLoggedOnceAShift() {
        assertThat(IntStream.range(0, 24 * 60).filter(minute -> isNewAt(minute, "Ana", "status=OPEN")))
                .containsExactly(0, 480, 960);
    }

    @Test
    void anotherPersonAnotherSubjectOrALaterLookIsLogged() {
        isNewAt(0, "Ana", "17");
        assertThat(List.of(isNewAt(1, "Bo", "17"), isNewAt(1, "Ana", "18"), isNewAt(5, "Ana", "17")))
                .containsOnly(true);
    }
}

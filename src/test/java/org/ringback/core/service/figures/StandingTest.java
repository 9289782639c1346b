package org.ringback.core.service.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.service.Books.REPORTS;
import static org.ringback.core.service.Books.TEN;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.abandoned;
import static org.ringback.core.service.Books.answered;
import static org.ringback.core.service.Books.at;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.service.Books;

class StandingTest {
    @ParameterizedTest
    @CsvSource({
        // offered, in time, expected, status, misses left, calls to recover
        "0, 0, 100, NO_CALLS, 10, 0",
        "1, 1, , ON_TARGET, 0, 0",
        "100, 98, 100, ON_TARGET, 18, 0",
        "100, 90, 100, AT_RISK, 10, 0",
        "1000, 910, 100, AT_RISK, 20, 0",
        "100, 88, 100, BELOW, 8, 20",
        "100, 80, 100, BELOW, 0, 100",
        "100, 79, 100, OUT_OF_REACH, 0, 110",
        "100, 10, , BELOW, 0, 800"
    })
    void itWarnsWhileTheTargetCanStillBeSaved(
            int offered, int inTime, Double expected, Standing.Status status, int left, int toRecover) {
        Standing it = Standing.of(
                0.9, offered, inTime, expected == null ? OptionalDouble.empty() : OptionalDouble.of(expected));

        assertThat(List.of(it.status(), it.missesLeft(), it.toRecover())).containsExactly(status, left, toRecover);
        assertThat(it.ofOffered() == null).isEqualTo(offered == 0);
    }

    @Test
    void aCallStillWaitingIsAMissOnlyOnceItsTimeIsUp() {
        Scoreboard board = new Scoreboard(
                REPORTS.main(),
                List.of(),
                List.of(answered(-86_400, 1), answered(-5, 1), answered(5, 1)),
                List.of(at(10), at(25)),
                at(30),
                ZONE);

        assertThat(board.thisHour(window -> OptionalDouble.empty()).ofOffered()).isEqualTo(0.5);
        assertThat(board.today(window -> OptionalDouble.empty()).offered()).isEqualTo(3);
    }

    @Test
    void aBusyHourThatHasPassedIsNoLongerAtRisk() {
        Books books = new Books().call(abandoned(30, 1));
        IntStream.range(0, 19).forEach(n -> books.call(answered(n, 1)));

        assertThat(new Scoreboard(
                                REPORTS.inForce().get(1),
                                List.of(),
                                books.logbook().calls(),
                                List.of(),
                                at(4000),
                                ZONE)
                        .today(window -> OptionalDouble.of(500)))
                .isEqualTo(new Standing(Standing.Status.ON_TARGET, 20, 19, 0.95, 0, 0, 0));
    }

    @Test
    void aBusyHourThatHasPassedCannotBeSaved() {
        Scoreboard board = new Scoreboard(
                REPORTS.inForce().get(1),
                List.of(),
                List.of(answered(0, 1), abandoned(1, 1), answered(3700, 1)),
                List.of(),
                at(4000),
                ZONE);

        assertThat(board.busyHour()).isEqualTo(TEN);
        assertThat(board.today(window -> OptionalDouble.of(500)).status()).isEqualTo(Standing.Status.OUT_OF_REACH);
    }
}

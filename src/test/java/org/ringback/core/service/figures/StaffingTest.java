package org.ringback.core.service.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringback.core.service.Books.REPORTS;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.abandoned;
import static org.ringback.core.service.Books.answered;
import static org.ringback.core.service.Books.at;

import java.time.DayOfWeek;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.model.position.Activity;
import org.ringback.core.service.Books;
import org.ringback.core.service.period.Window;
import org.ringback.core.service.whatif.Survival;

class StaffingTest {
    @Test
    void anHoursNeedComesFromItsOwnCallsOverTheTimeThatWasSeen() {
        Books books = new Books()
                .floor(0, Activity.READY, Activity.READY, Activity.NOT_READY)
                .floor(900, Activity.READY, Activity.READY, Activity.READY)
                .unseenFrom(1800);
        IntStream.range(0, 120).forEach(n -> books.call(answered(n * 30, 0).withTalkMillis(110_000L)));

        Staffing staffing = Staffing.of(List.of(books.review().figures()), REPORTS.main(), ZONE);

        // Erlang C gives 84% for six call takers at this load, and 93% for seven.
        assertThat(staffing.week()).containsExactly(new Staffing.Cell(DayOfWeek.WEDNESDAY, 10, 0.5, 120, 7, 2.5, 1.0));
        assertThat(staffing.patienceSeconds()).isNull();
        assertThat(staffing.expectedIn(new Window(at(86_400), at(87_300)), ZONE))
                .hasValue(30);
        assertThat(staffing.expectedIn(new Window(at(0), at(3601)), ZONE)).isEmpty();
    }

    @Test
    void patienceCountsTheWaitsOfThoseWhoHeldOnToo() {
        SplittableRandom random = new SplittableRandom(8);
        Books books = new Books().floor(0, Activity.ON_EMERGENCY).unseenFrom(3600);
        for (int second = 0; second < 3500; second++) {
            double patience = 40 * Survival.exponential(random);
            books.call(patience < 15 ? abandoned(second, patience) : answered(second, 15));
        }

        assertThat(Staffing.of(List.of(books.review().figures()), REPORTS.main(), ZONE)
                        .patienceSeconds())
                .isCloseTo(40, within(3.0));
    }

    @Test
    void noHistoryGivesNoEstimate() {
        assertThat(Staffing.of(List.of(new Books().review().figures()), REPORTS.main(), ZONE))
                .isEqualTo(new Staffing(0, null, null, null, null, null, List.of()));
    }
}

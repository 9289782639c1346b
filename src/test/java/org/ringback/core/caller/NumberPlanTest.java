package org.ringback.core.caller;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberPlanTest {
    @Test
    void anExchangesAnswerIsThatOfEachOfItsNumbers() {
        new Random(952).longs(20_000, 2_000_000_000L, 10_000_000_000L).forEach(digits -> {
            PhoneNumber number = new PhoneNumber(Long.toString(digits));
            assertThat(kind(NumberPlan.of(number))).as(number.digits()).isEqualTo(kind(NumberPlan.lookUp(number)));
        });
    }

    @Test
    void anExchangeThatIsSplitIsJudgedByTheWholeNumber() {
        assertThat(kind(NumberPlan.of(new PhoneNumber("2465210000")))).contains("BB FIXED_LINE");
        assertThat(kind(NumberPlan.of(new PhoneNumber("2465211818")))).contains("BB MOBILE");
    }

    private static Optional<String> kind(Optional<NumberPlan> plan) {
        return plan.map(it -> it.region() + " " + it.type());
    }
}

package org.ringback.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockStepsTest {
    private final Health health = new Health();
    private Instant wall = Instant.parse("2026-03-01T12:00:00Z");
    private long nanos = 77;
    private final ClockSteps steps =
            new ClockSteps(((InstantSource) () -> wall).withZone(ZoneOffset.UTC), () -> nanos, health);

    private void pass(Duration span) {
        wall = wall.plus(span);
        nanos += span.toNanos();
    }

    @ParameterizedTest
    @CsvSource({"3600, forward by 3600 s", "-20, back by 20 s"})
    void aStepIsGivenOnceAndShownForAMinute(int seconds, String words) {
        wall = wall.plusSeconds(seconds);
        assertThat(steps.take()).contains(Duration.ofSeconds(seconds));
        pass(Duration.ofSeconds(59));
        assertThat(steps.take()).isEmpty();
        assertThat(health.reports())
                .singleElement()
                .matches(report -> !report.up() && report.detail().contains(words));

        pass(Duration.ofSeconds(2));
        assertThat(steps.take()).isEmpty();
        assertThat(health.reports()).allMatch(Health.Report::up);
    }

    @Test
    void neitherAFreezeNorASlewIsAStep() {
        pass(Duration.ofHours(1));
        for (int slews = 0; slews < 20; slews++) {
            assertThat(steps.take()).isEmpty();
            wall = wall.plusSeconds(1);
        }
        assertThat(health.reports()).allMatch(Health.Report::up);
    }
}

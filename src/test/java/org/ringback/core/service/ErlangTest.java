package org.ringback.core.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErlangTest {
    @Test
    void oneCallTakerIsTheTextbookSingleServerQueue() {
        Erlang.Service service = Erlang.service(new Traffic(18, 100, null), 1, 20);

        assertThat(service.waitProbability()).isCloseTo(0.5, within(1e-12));
        assertThat(service.serviceLevel()).isCloseTo(1 - 0.5 * Math.exp(-0.1), within(1e-12));
        assertThat(service.occupancy()).isEqualTo(0.5);
    }

    /** When patience equals the handling time, everyone leaves at one rate, so the number present is Poisson. */
    @ParameterizedTest
    @CsvSource({"3, 2", "40, 45", "990, 1000", "1100, 1000"})
    void erlangAMatchesThePoissonCase(double load, int takers) {
        double logChance = -load;
        double allBusy = 0;
        double waiting = 0;
        for (int present = 0; present < 3000; present++) {
            allBusy += present >= takers ? Math.exp(logChance) : 0;
            waiting += Math.max(0, present - takers) * Math.exp(logChance);
            logChance += Math.log(load / (present + 1));
        }

        Erlang.Service service = Erlang.service(new Traffic(load * 60, 60, 60.0), takers, 0);

        assertThat(service.waitProbability()).isCloseTo(allBusy, within(1e-9));
        assertThat(service.abandonProbability()).isCloseTo(waiting / load, within(1e-9));
        assertThat(service.serviceLevel()).isCloseTo(1 - allBusy, within(1e-9));
    }

    @Test
    void erlangAComesToErlangCAsPatienceGrows() {
        Erlang.Service patient = Erlang.service(new Traffic(29_000, 120, 86_400.0), 1000, 10);
        Erlang.Service endless = Erlang.service(new Traffic(29_000, 120, null), 1000, 10);

        assertThat(patient.serviceLevel()).isCloseTo(endless.serviceLevel(), within(2e-4));
        assertThat(endless.serviceLevel()).isBetween(0.9, 0.999);
    }

    @Property(tries = 300, seed = "8")
    void everyFigureIsAFractionAndAnotherCallTakerNeverHurts(
            @ForAll @DoubleRange(min = 0.01, max = 100_000) double calls,
            @ForAll @DoubleRange(min = 0.01, max = 3600) double handle,
            @ForAll @DoubleRange(min = 0.01, max = 900) double patience,
            @ForAll @IntRange(min = 1, max = 1000) int takers,
            @ForAll @IntRange(max = 600) int seconds) {
        Traffic traffic = new Traffic(calls, handle, patience);
        Erlang.Service it = Erlang.service(traffic, takers, seconds);

        assertThat(List.of(it.serviceLevel(), it.waitProbability(), it.abandonProbability(), it.occupancy()))
                .allMatch(figure -> figure >= 0 && figure <= 1);
        assertThat(it.serviceLevel() + it.abandonProbability()).isLessThan(1 + 1e-9);
        assertThat(Erlang.service(traffic, takers + 1, seconds).serviceLevel()).isGreaterThan(it.serviceLevel() - 1e-9);
    }

    @Property(tries = 100, seed = "8")
    void theNumberNeededIsTheFewestThatMeetTheGoal(
            @ForAll @DoubleRange(min = 30, max = 20_000) double calls, @ForAll boolean impatient) {
        Traffic traffic = new Traffic(calls, 120, impatient ? 40.0 : null);
        int needed = Erlang.takersNeeded(traffic, 0.9, 10);

        assertThat(Erlang.service(traffic, needed, 10).serviceLevel()).isGreaterThanOrEqualTo(0.9);
        assertThat(Erlang.service(traffic, needed - 1, 10).serviceLevel()).isLessThan(0.9);
    }

    @Test
    void aLoadThatCannotBeCarriedIsSaidPlainly() {
        assertThatThrownBy(() -> Erlang.service(new Traffic(120, 120, null), 4, 10))
                .isInstanceOf(Unworkable.class)
                .hasMessageStartingWith("4 call takers cannot carry 4.0 erlangs")
                .hasMessageContaining("at least 5");
    }

    @ParameterizedTest
    @CsvSource({
        "NaN, 60, 30, 2, 10, Calls per hour",
        "0, 60, 30, 2, 10, Calls per hour",
        "10, -1, 30, 2, 10, handling time",
        "10, Infinity, 30, 2, 10, handling time",
        "10, 60, 0, 2, 10, patience",
        "10, 60, 30, 0, 10, call takers",
        "10, 60, 30, 2, NaN, answer time"
    })
    void anImpossibleFigureIsNamed(
            double calls, double handle, double patience, int takers, double limit, String name) {
        assertThatThrownBy(() -> Erlang.service(new Traffic(calls, handle, patience), takers, limit))
                .isInstanceOf(Unworkable.class)
                .hasMessageContaining(name);
    }
}

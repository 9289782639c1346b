package org.ringback.core.service.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ringback.core.service.Books.REPORTS;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.abandoned;
import static org.ringback.core.service.Books.days;
import static org.ringback.core.service.Books.invented;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.model.position.Activity;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Books;
import org.ringback.core.service.Erlang;
import org.ringback.core.service.Traffic;
import org.ringback.core.service.period.AnswerSettings;
import org.ringback.core.service.period.PeriodRecords;

class SimulationTest {
    private static final long PATIENT = Survival.NEVER;

    /** What happened, in order. */
    private static final class Log implements Simulation.Observer {
        final List<String> lines = new ArrayList<>();

        @Override
        public void answered(int call, long at, int taker) {
            lines.add(at / 1000 + " answered " + call);
        }

        @Override
        public void abandoned(int call, long at) {
            lines.add(at / 1000 + " abandoned " + call);
        }

        @Override
        public void dialled(int call, long at) {
            lines.add(at / 1000 + " dialled " + call);
        }
    }

    @ParameterizedTest
    @CsvSource({"20, 100, 2, 10, 45", "120, 150, 4, 10, 60", "400, 120, 18, 10, 25", "2880, 60, 50, 20, 120"})
    void itAgreesWithErlangAWhereThatModelsAssumptionsHold(
            double perHour, double handle, int takers, int seconds, double patience) {
        SplittableRandom random = new SplittableRandom(8);
        List<Arrival> calls = new ArrayList<>();
        for (double at = 0; calls.size() < 300_000; at += Survival.exponential(random) * 3_600_000 / perHour) {
            long talk = Math.round(Survival.exponential(random) * handle * 1000);
            calls.add(new Arrival(
                    (long) at, talk, Math.round(Survival.exponential(random) * patience * 1000), false, false, 0, 0));
        }
        double[] shares = new double[3];

        Simulation.run(
                calls,
                staff(takers),
                setup(0, 0.5, Reporting.Ringing.Strategy.RRMEMORY, Survival.AT_ONCE),
                random,
                new Simulation.Observer() {
                    @Override
                    public void answered(int call, long at, int taker) {
                        long wait = at - calls.get(call).at();
                        shares[0] += wait <= seconds * 1000L ? 1.0 / calls.size() : 0;
                        shares[1] += wait > 0 ? 1.0 / calls.size() : 0;
                    }

                    @Override
                    public void abandoned(int call, long at) {
                        shares[1] += 1.0 / calls.size();
                        shares[2] += 1.0 / calls.size();
                    }

                    @Override
                    public void dialled(int call, long at) {
                        throw new AssertionError("no callback is owed");
                    }
                });

        Erlang.Service theory = Erlang.service(new Traffic(perHour, handle, patience), takers, seconds);
        assertThat(shares[0]).isCloseTo(theory.serviceLevel(), within(0.01));
        assertThat(shares[1]).isCloseTo(theory.waitProbability(), within(0.015));
        assertThat(shares[2]).isCloseTo(theory.abandonProbability(), within(0.004));
    }

    @Test
    void c4_callbacksKeepToTheirShareAndGoByPriorityThenAge() {
        List<Arrival> calls = List.of(hangUp(0, 3), hangUp(1, 3), hangUp(2, 2), hangUp(3, 3));
        List<Crew.Move> lateCrew = Collections.nCopies(4, new Crew.Move(10_000, true, Activity.SIGNED_OUT));

        assertThat(play(calls, lateCrew, setup(0, 0.5, Reporting.Ringing.Strategy.RINGALL, Survival.AT_ONCE)))
                .endsWith("10 dialled 2", "10 dialled 0", "40 dialled 1", "40 dialled 3");
    }

    @Test
    void c4_aCallbackThatIsStillRingingGivesWayToACaller() {
        Survival fourSeconds = Survival.of(Collections.nCopies(500, new Survival.Watched(4000, true, 1)));

        assertThat(play(
                        List.of(hangUp(0, 3), talk(2, 20)),
                        staff(1),
                        setup(0, 1, Reporting.Ringing.Strategy.RINGALL, fourSeconds)))
                .containsExactly("0 abandoned 0", "6 answered 1", "30 dialled 0");
    }

    @Test
    void wrapUpKeepsTheNextCallerWaitingAndNobodyLeavesInMidCall() {
        List<Crew.Move> moves = List.of(
                new Crew.Move(0, true, Activity.SIGNED_OUT),
                new Crew.Move(40_000, false, Activity.NOT_READY),
                new Crew.Move(100_000, true, Activity.NOT_READY));

        assertThat(play(
                        List.of(talk(0, 20), talk(1, 20), talk(2, 20)),
                        moves,
                        setup(15, 1, Reporting.Ringing.Strategy.RINGALL, Survival.AT_ONCE)))
                .containsExactly("0 answered 0", "35 answered 1", "100 answered 2");
    }

    @Test
    void neitherACallThatNeedsACallbackNorTheCallbackHasAWrapUp() {
        List<Arrival> calls = List.of(new Arrival(0, 5000, PATIENT, true, true, 30_000, 3), talk(20, 20));

        assertThat(play(calls, staff(1), setup(15, 1, Reporting.Ringing.Strategy.RINGALL, Survival.AT_ONCE)))
                .containsExactly("0 answered 0", "5 dialled 0", "35 answered 1");
    }

    @Test
    void thePickupOfOnePhoneIsLearntFromRingsOfSeveral() {
        SplittableRandom random = new SplittableRandom(8);
        Survival learnt = Survival.of(Stream.generate(() -> {
                    int phones = random.nextInt(1, 6);
                    long first = Math.round(Survival.exponential(random) * 5000 / phones);
                    return new Survival.Watched(Math.min(first, 8000), first <= 8000, phones);
                })
                .limit(20_000)
                .toList());

        assertThat(IntStream.range(0, 20_000)
                        .mapToLong(n -> learnt.first(1, random))
                        .average()
                        .orElseThrow())
                .isCloseTo(5000, within(200.0));
    }

    @Test
    void aWhatIfComesCloseToThePastRepeatsItselfAndMovesTheRightWay() {
        PastPeriod past = past(invented(4), 4);
        WhatIf same = WhatIf.of(past, Trial.NO_CHANGE);
        WhatIf.Comparison main = same.targets().get(0);

        assertThat(main.before().mean()).isCloseTo(main.actual(), within(0.02));
        assertThat(main.before().low()).isLessThan(main.before().high());
        assertThat(main.change()).isEqualTo(new WhatIf.Spread(0, 0, 0));
        assertThat(same.leftOut()).isPositive();
        assertThat(WhatIf.of(past, Trial.NO_CHANGE)).isEqualTo(same);
        assertThat(WhatIf.of(past, Trial.NO_CHANGE.withSeed(2))).isNotEqualTo(same);
        assertThat(gain(past, Trial.NO_CHANGE.withExtraTakers(1)).low()).isPositive();
        assertThat(gain(past, Trial.NO_CHANGE.withWrapUp(Duration.ofSeconds(60)))
                        .high())
                .isNegative();
        assertThat(gain(past, Trial.NO_CHANGE.withStrategy(Reporting.Ringing.Strategy.RRMEMORY))
                        .high())
                .isNegative();
    }

    @Test
    void aChangeOfStaffCanRunPastMidnight() {
        Trial night = Trial.NO_CHANGE.withExtraTakers(2).withFromHour(22).withToHour(2);

        LocalDateTime friday = LocalDateTime.of(2020, 6, 12, 0, 0);
        Trial fridayNight = night.withWeekday(DayOfWeek.FRIDAY);

        assertThat(IntStream.range(0, 24).filter(hour -> night.covers(friday.plusHours(hour))))
                .containsExactly(0, 1, 22, 23);
        assertThat(IntStream.range(0, 168).filter(hour -> fridayNight.covers(friday.plusHours(hour))))
                .containsExactly(22, 23, 24, 25);
    }

    @Test
    void aPastWithNothingToGoByIsRefusedInWords() {
        Books unanswered = new Books().floor(0, Activity.READY).unseenFrom(60).call(abandoned(1, 2));

        assertThatThrownBy(() -> WhatIf.of(past(new Books(), 1), Trial.NO_CHANGE))
                .hasMessageContaining("no calls");
        assertThatThrownBy(() -> WhatIf.of(past(unanswered, 1), Trial.NO_CHANGE))
                .hasMessageContaining("no handling time");
    }

    private static WhatIf.Spread gain(PastPeriod past, Trial trial) {
        return WhatIf.of(past, trial).targets().get(0).change();
    }

    private static PastPeriod past(Books books, int count) {
        PastPeriod past = new PastPeriod(days(count), ZONE, REPORTS);
        PeriodRecords logbook = books.logbook();
        days(count).dates(ZONE).forEach(date -> past.add(date, logbook));
        return past;
    }

    private static List<String> play(List<Arrival> calls, List<Crew.Move> moves, Simulation.Setup setup) {
        Log log = new Log();
        Simulation.run(calls, moves, setup, new SplittableRandom(8), log);
        return log.lines;
    }

    private static Arrival hangUp(int second, int priority) {
        return new Arrival(second * 1000L, 0, 500, false, true, 30_000, priority);
    }

    private static Arrival talk(int second, int seconds) {
        return new Arrival(second * 1000L, seconds * 1000L, PATIENT, false, false, 0, 0);
    }

    private static List<Crew.Move> staff(int takers) {
        return Collections.nCopies(takers, new Crew.Move(0, true, Activity.SIGNED_OUT));
    }

    private static Simulation.Setup setup(
            int wrapUp, double share, Reporting.Ringing.Strategy strategy, Survival pickup) {
        Reporting.Ringing ringing = new Reporting.Ringing(strategy, Duration.ofSeconds(8), Duration.ofSeconds(1));
        return new Simulation.Setup(at -> new AnswerSettings(Duration.ofSeconds(wrapUp), share, ringing), pickup, 0);
    }
}

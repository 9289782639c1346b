package org.ringback.core.service.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.service.Unworkable;
import org.ringback.core.service.period.AnswerSettings;

/**
 * A past period, simulated as it was and with a change. Each pair of runs meets the same callers, so the difference
 * between them is the change's, and not chance's.
 *
 * @param leftOut calls that came or were answered while the switch was out of sight
 * @param byHour the main target, for each hour of the day
 * @param chosenHours null if the trial covers every hour
 */
public record WhatIf(
        int calls,
        int leftOut,
        int invented,
        int runs,
        AnswerSettings was,
        AnswerSettings tried,
        List<Comparison> targets,
        Comparison abandoned,
        Comparison meanWaitSeconds,
        Comparison meanCallbackSeconds,
        List<Comparison> byHour,
        @Nullable ChosenHours chosenHours) {
    private static final int FEWEST_RUNS = 10;
    private static final int MOST_RUNS = 40;
    /** Keeps a long period's what-if to some seconds. */
    private static final int CALLS_IN_ALL_RUNS = 500_000;

    /** The mean of the runs, and the bounds of the middle 90% of them. */
    public record Spread(double mean, double low, double high) {
        static @Nullable Spread of(Stream<@Nullable Double> runs) {
            List<Double> sorted = runs.filter(Objects::nonNull).sorted().toList();
            int tail = sorted.size() / 20;
            return sorted.isEmpty()
                    ? null
                    : new Spread(
                            sorted.stream().collect(Collectors.averagingDouble(Double::doubleValue)),
                            sorted.get(tail),
                            sorted.get(sorted.size() - 1 - tail));
        }
    }

    /** One figure. {@code before} against {@code actual} shows how far the simulation can be trusted. */
    public record Comparison(
            @Nullable Double actual,
            @Nullable Spread before,
            @Nullable Spread after,
            @Nullable Spread change) {}

    /** The main target's time, for the calls that arrived in the trial's hours. */
    public record ChosenHours(int calls, Comparison ofOffered) {}

    private record Runs(Score real, List<Score> before, List<Score> after) {
        Comparison compare(Function<Score, @Nullable Double> figure) {
            return new Comparison(
                    figure.apply(real),
                    Spread.of(before.stream().map(figure)),
                    Spread.of(after.stream().map(figure)),
                    Spread.of(IntStream.range(0, before.size()).mapToObj(run -> {
                        Double was = figure.apply(before.get(run));
                        Double tried = figure.apply(after.get(run));
                        return was == null || tried == null ? null : tried - was;
                    })));
        }
    }

    /** @throws Unworkable if the period gives nothing to go by */
    public static WhatIf of(PastPeriod past, Trial trial) {
        Unworkable.unless(
                !past.calls().isEmpty(), "There are no calls in this period that came while the switch was in sight.");
        AnswerSettings was = past.practice();
        AnswerSettings tried = trial.appliedTo(was);
        Runs runs = run(past, trial, was, tried);
        return new WhatIf(
                past.calls().size(),
                past.leftOut(),
                (int) past.calls().stream()
                        .filter(call -> call.row().invented())
                        .count(),
                runs.before().size(),
                was,
                tried,
                IntStream.range(0, past.targets().size())
                        .mapToObj(target -> runs.compare(score -> score.ofOffered(target)))
                        .toList(),
                runs.compare(Score::abandoned),
                runs.compare(Score::meanWaitSeconds),
                runs.compare(Score::meanCallbackSeconds),
                IntStream.range(0, 24)
                        .mapToObj(hour -> runs.compare(score -> score.ofOfferedIn(hour)))
                        .toList(),
                trial.coversEveryHour()
                        ? null
                        : new ChosenHours(
                                runs.real().offeredInChosenHours(), runs.compare(Score::ofOfferedInChosenHours)));
    }

    private static Runs run(PastPeriod past, Trial trial, AnswerSettings was, AnswerSettings tried) {
        CallerModel callers = new CallerModel(past.calls());
        Survival pickup = past.pickup();
        Unworkable.unless(
                pickup.canHappenWithin(tried.ringing().timeout().toMillis()),
                "No phone was picked up that soon in this period. Try a longer ring time.");
        LongPredicate chosen = past.hoursOf(trial);
        Simulation.Setup before = new Simulation.Setup(at -> was, pickup, Simulation.ASTERISK_RECHECK_MILLIS);
        Simulation.Setup after =
                new Simulation.Setup(at -> chosen.test(at) ? tried : was, pickup, Simulation.ASTERISK_RECHECK_MILLIS);
        List<Crew.Move> staffed = past.moves(Trial.NO_CHANGE);
        List<Crew.Move> restaffed = past.moves(trial);
        SplittableRandom random = new SplittableRandom(trial.seed());
        Runs runs = new Runs(Score.real(past, chosen), new ArrayList<>(), new ArrayList<>());
        int count = Math.max(
                FEWEST_RUNS,
                Math.min(MOST_RUNS, CALLS_IN_ALL_RUNS / past.calls().size()));
        for (int run = 0; run < count; run++) {
            List<Arrival> arrivals = callers.draw(random);
            long seed = random.nextLong();
            runs.before().add(Score.simulated(past, chosen, arrivals, staffed, before, seed));
            runs.after().add(Score.simulated(past, chosen, arrivals, restaffed, after, seed));
        }
        return runs;
    }
}

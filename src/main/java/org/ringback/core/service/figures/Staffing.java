package org.ringback.core.service.figures;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.Erlang;
import org.ringback.core.service.Traffic;
import org.ringback.core.service.period.Window;

/**
 * The call takers that each hour of the week needs for the main target, from the centre's own history. An estimate
 * that the history cannot give is null.
 *
 * @param handleSeconds talk, with each answered call's share of wrap-up and callbacks
 * @param ringSeconds the mean wait of a call that found a phone free
 * @param patienceSeconds all waiting in the queue, over the callers who gave up in it
 * @param ceiling the share in time of the calls that found a phone free, which no number of call takers can raise
 * @param week only the hours that were seen for long enough
 */
public record Staffing(
        int calls,
        @Nullable Double callsPerHour,
        @Nullable Double handleSeconds,
        @Nullable Double ringSeconds,
        @Nullable Double patienceSeconds,
        @Nullable Double ceiling,
        List<Cell> week) {
    static final double LONGEST_HANDLING_SECONDS = 3600;

    private static final long LEAST_SEEN_MILLIS = Duration.ofMinutes(10).toMillis();
    /** With fewer talks, an hour takes the whole period's handling time. */
    private static final int TALKS_FOR_OWN_MEAN = 30;
    /** Fewer callers who gave up tell too little, and Erlang C errs on the safe side. */
    private static final int ABANDONS_FOR_PATIENCE = 10;

    private static final double HIGHEST_GOAL = 0.995;

    /**
     * One hour of the week.
     *
     * @param needed null until a call has been answered, since the handling time is not known
     * @param present the mean number who were there for emergency calls
     */
    public record Cell(
            DayOfWeek day,
            int hour,
            double hoursSeen,
            double callsPerHour,
            @Nullable Integer needed,
            double present,
            @Nullable Double ofOffered) {}

    private record Slot(DayOfWeek day, int hour) {
        static Slot of(Instant at, ZoneId zone) {
            ZonedDateTime local = at.atZone(zone);
            return new Slot(local.getDayOfWeek(), local.getHour());
        }
    }

    public static Staffing of(List<DayFigures> days, Reporting.Target target, ZoneId zone) {
        Map<Slot, HourLoad> slots =
                new TreeMap<>(Comparator.comparing(Slot::day).thenComparing(Slot::hour));
        days.stream()
                .flatMap(day -> day.loads().stream())
                .forEach(load -> slots.merge(Slot.of(load.from(), zone), load, HourLoad::plus));
        HourLoad all = slots.values().stream().reduce(HourLoad.NONE, HourLoad::plus);
        HourLoad.Waits queued = all.queued();
        Staffing overall = new Staffing(
                all.offered(),
                all.offered() == 0 ? null : all.offered() / all.hours(),
                handling(all),
                Answers.share(all.rung().millis(), all.rung().calls() * 1000L),
                queued.abandoned() < ABANDONS_FOR_PATIENCE
                        ? null
                        : Math.max(1, Math.min(Traffic.DAY_SECONDS, queued.millis() / 1000.0 / queued.abandoned())),
                Answers.share(all.rung().inTime(), all.rung().calls()),
                new ArrayList<>());
        slots.forEach((slot, load) -> {
            if (load.seenMillis() >= LEAST_SEEN_MILLIS) {
                overall.week.add(overall.cell(slot, load, target));
            }
        });
        return overall;
    }

    /** The calls to expect in a window, or nothing unless every hour of it has a history. */
    public OptionalDouble expectedIn(Window window, ZoneId zone) {
        double expected = 0;
        for (Window hour : window.hours(zone)) {
            Slot slot = Slot.of(hour.from(), zone);
            List<Cell> atThatHour =
                    week.stream().filter(cell -> cell.hour() == slot.hour()).toList();
            if (atThatHour.isEmpty()) {
                return OptionalDouble.empty();
            }
            // A weekday that has not been seen yet is taken to be like the others.
            double rate = atThatHour.stream()
                    .filter(cell -> cell.day() == slot.day())
                    .findFirst()
                    .map(Cell::callsPerHour)
                    .orElseGet(() -> atThatHour.stream().collect(Collectors.averagingDouble(Cell::callsPerHour)));
            expected += rate * hour.millis() / 3_600_000;
        }
        return OptionalDouble.of(expected);
    }

    private static @Nullable Double handling(HourLoad load) {
        return Answers.share(load.talkMillis() + load.afterMillis(), load.talks() * 1000L);
    }

    private Cell cell(Slot slot, HourLoad load, Reporting.Target target) {
        double rate = load.offered() / load.hours();
        Double handle = load.talks() >= TALKS_FOR_OWN_MEAN ? handling(load) : handleSeconds;
        return new Cell(
                slot.day(),
                slot.hour(),
                load.hours(),
                rate,
                rate == 0 ? Integer.valueOf(1) : handle == null ? null : needed(rate, handle, target),
                (double) load.presentMillis() / load.seenMillis(),
                Answers.share(load.rung().inTime() + load.queued().inTime(), load.offered()));
    }

    /**
     * Erlang's call takers answer at once, and real ones do not. So the ring is added to the handling and taken off the
     * time allowed, and the queue's goal is raised to make up for the calls that are lost while a phone rings.
     */
    private Integer needed(double rate, double handle, Reporting.Target target) {
        double ring = requireNonNullElse(ringSeconds, 0.0);
        double goal = ceiling == null || ceiling <= target.goal()
                ? target.goal()
                : Math.max(target.goal(), Math.min(HIGHEST_GOAL, target.goal() / ceiling));
        return Erlang.takersNeeded(
                new Traffic(
                        Math.min(rate, Traffic.MOST_CALLS_PER_HOUR),
                        Math.max(1, Math.min(handle + ring, LONGEST_HANDLING_SECONDS)),
                        patienceSeconds),
                goal,
                Math.max(0, target.seconds() - ring));
    }
}

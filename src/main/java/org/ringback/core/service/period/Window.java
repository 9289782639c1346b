package org.ringback.core.service.period;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A stretch of time that holds its start and not its end. */
public record Window(Instant from, Instant until) {
    /** Midnight to midnight, which is 23 or 25 hours when the clocks change. */
    public static Window ofDay(LocalDate date, ZoneId zone) {
        return new Window(
                date.atStartOfDay(zone).toInstant(),
                date.plusDays(1).atStartOfDay(zone).toInstant());
    }

    public boolean holds(Instant at) {
        return !at.isBefore(from) && at.isBefore(until);
    }

    public boolean isEmpty() {
        return !from.isBefore(until);
    }

    public long millis() {
        return isEmpty() ? 0 : until.toEpochMilli() - from.toEpochMilli();
    }

    /** The part that lies inside another, which may be empty. */
    public Window within(Window other) {
        return new Window(
                from.isAfter(other.from) ? from : other.from, until.isBefore(other.until) ? until : other.until);
    }

    /** The dates that it touches. */
    public List<LocalDate> dates(ZoneId zone) {
        return isEmpty()
                ? List.of()
                : LocalDate.ofInstant(from, zone)
                        .datesUntil(
                                LocalDate.ofInstant(until.minusNanos(1), zone).plusDays(1))
                        .toList();
    }

    /** Cuts it at each hour of the local clock. An hour that the clock repeats comes twice. */
    public List<Window> hours(ZoneId zone) {
        List<Window> hours = new ArrayList<>();
        for (Instant start = from; start.isBefore(until); ) {
            ZonedDateTime local = start.atZone(zone);
            Instant next = start.truncatedTo(ChronoUnit.SECONDS)
                    .plusSeconds(3600L - local.getMinute() * 60L - local.getSecond());
            hours.add(new Window(start, next).within(this));
            start = next;
        }
        return hours;
    }

    /** Makes one of any that touch. They must be in order. */
    public static List<Window> joined(Stream<Window> windows) {
        List<Window> joined = new ArrayList<>();
        windows.filter(window -> !window.isEmpty()).forEachOrdered(window -> {
            int last = joined.size() - 1;
            if (last >= 0 && !window.from.isAfter(joined.get(last).until)) {
                joined.set(last, new Window(joined.get(last).from, window.until));
            } else {
                joined.add(window);
            }
        });
        return joined;
    }
}

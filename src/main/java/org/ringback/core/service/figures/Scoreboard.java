package org.ringback.core.service.figures;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.Window;

/** Today so far, hour by hour. A call that has already waited past a target's time counts as a miss of it. */
public final class Scoreboard {
    /** One clock hour under one target. */
    public record Hour(Instant from, int offered, int inTime) {}

    private final Reporting.Target target;
    private final Instant now;
    private final Window day;
    private final List<Window> hours;
    private final int[] offered;
    private final int[] inTime;

    /**
     * @param counted the hours of calls that are not among {@code calls}
     * @param waitingSince the arrival of each emergency call that is still waiting
     */
    public Scoreboard(
            Reporting.Target target,
            List<Hour> counted,
            Collection<CallRow> calls,
            List<Instant> waitingSince,
            Instant now,
            ZoneId zone) {
        this.target = target;
        this.now = now;
        day = Window.ofDay(LocalDate.ofInstant(now, zone), zone);
        hours = day.hours(zone).stream()
                .filter(hour -> !hour.from().isAfter(now))
                .toList();
        offered = new int[hours.size()];
        inTime = new int[hours.size()];
        counted.forEach(hour -> count(hour.from(), hour.offered(), hour.inTime()));
        calls.stream()
                .filter(CallRow::emergency)
                .forEach(call -> count(call.arrivedAt(), 1, call.meets(target) ? 1 : 0));
        waitingSince.stream()
                .filter(since -> since.plus(target.within()).isBefore(now))
                .forEach(since -> count(since, 1, 0));
    }

    private void count(Instant arrivedAt, int calls, int met) {
        for (int hour = hours.size() - 1; hour >= 0; hour--) {
            if (!arrivedAt.isBefore(hours.get(hour).from())) {
                offered[hour] += calls;
                inTime[hour] += met;
                return;
            }
        }
    }

    public List<Hour> hours() {
        return IntStream.range(0, hours.size())
                .mapToObj(at -> new Hour(hours.get(at).from(), offered[at], inTime[at]))
                .toList();
    }

    /** @param forecast the calls to expect in a window, if there is history to tell from */
    public Standing thisHour(Function<Window, OptionalDouble> forecast) {
        return ofHour(hours.size() - 1, forecast);
    }

    /** For a busy-hour target, today is its busiest hour so far. */
    public Standing today(Function<Window, OptionalDouble> forecast) {
        return target.inBusyHour()
                ? ofHour(busiest(), forecast)
                : Standing.of(
                        target.goal(),
                        IntStream.of(offered).sum(),
                        IntStream.of(inTime).sum(),
                        forecast.apply(new Window(now, day.until())));
    }

    public Instant busyHour() {
        return hours.get(busiest()).from();
    }

    private int busiest() {
        return IntStream.range(0, offered.length).reduce(0, (best, at) -> offered[at] > offered[best] ? at : best);
    }

    private Standing ofHour(int at, Function<Window, OptionalDouble> forecast) {
        Window left = new Window(now, hours.get(at).until());
        return left.isEmpty()
                ? Standing.settled(target.goal(), offered[at], inTime[at])
                : Standing.of(target.goal(), offered[at], inTime[at], forecast.apply(left));
    }
}

package org.ringback.core.service.figures;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.FloorHistory;
import org.ringback.core.service.period.Window;

/**
 * The work that an hour brought and the people who were there for it, over the part of it that was seen.
 *
 * @param presentMillis summed over positions, as is {@code afterMillis}, the time in wrap-up and on callbacks
 * @param talks the answered calls whose length is known
 * @param rung the calls that found a phone free
 * @param queued the calls that found none
 */
public record HourLoad(
        Instant from,
        long seenMillis,
        long presentMillis,
        long afterMillis,
        int talks,
        long talkMillis,
        Waits rung,
        Waits queued) {

    /** @param millis the sum of all their waits, however those ended */
    public record Waits(int calls, int inTime, int abandoned, long millis) {
        static final Waits NONE = new Waits(0, 0, 0, 0);

        Waits plus(Waits other) {
            return new Waits(
                    calls + other.calls, inTime + other.inTime, abandoned + other.abandoned, millis + other.millis);
        }
    }

    static final HourLoad NONE = new HourLoad(Instant.EPOCH, 0, 0, 0, 0, 0, Waits.NONE, Waits.NONE);

    static HourLoad of(Window hour, List<CallRow> calls, FloorHistory floor, Reporting.Target target) {
        long seen = 0;
        long present = 0;
        long after = 0;
        for (FloorHistory.Spell spell : floor.during(hour)) {
            seen += spell.millis();
            present += spell.millis() * spell.count().present();
            after += spell.millis() * (spell.count().inWrapUp() + spell.count().onCallback());
        }
        HourLoad load = new HourLoad(hour.from(), seen, present, after, 0, 0, Waits.NONE, Waits.NONE);
        for (CallRow call : calls) {
            if (hour.holds(call.arrivedAt())
                    && call.timed()
                    && floor.at(call.arrivedAt()).isPresent()) {
                load = load.plus(of(call, floor.freeAt(call.arrivedAt()) > 0, target));
            }
        }
        return load;
    }

    private static HourLoad of(CallRow call, boolean rung, Reporting.Target target) {
        Waits wait = new Waits(1, call.meets(target) ? 1 : 0, call.answered() ? 0 : 1, call.waitMillis());
        return new HourLoad(
                call.arrivedAt(),
                0,
                0,
                0,
                call.talkMillis() == null ? 0 : 1,
                requireNonNullElse(call.talkMillis(), 0L),
                rung ? wait : Waits.NONE,
                rung ? Waits.NONE : wait);
    }

    HourLoad plus(HourLoad other) {
        return new HourLoad(
                from,
                seenMillis + other.seenMillis,
                presentMillis + other.presentMillis,
                afterMillis + other.afterMillis,
                talks + other.talks,
                talkMillis + other.talkMillis,
                rung.plus(other.rung),
                queued.plus(other.queued));
    }

    int offered() {
        return rung.calls() + queued.calls();
    }

    double hours() {
        return seenMillis / 3_600_000.0;
    }
}

package org.ringback.core.service.figures;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.FloorHistory;
import org.ringback.core.service.period.Headcount;
import org.ringback.core.service.period.Window;

/** Why a call missed the main target. */
public enum Cause {
    /** Nobody was ready, on a call or in wrap-up. */
    EMPTY_ROOM,
    TOO_FEW_SIGNED_IN,
    ON_EMERGENCY_CALLS,
    ON_CALLBACKS,
    ON_OTHER_LINES,
    IN_WRAP_UP,
    NOT_READY,
    RANG_UNANSWERED,
    /** A phone was free, but the caller left before the target's time was up. */
    CALLER_LEFT,
    OUT_OF_SIGHT;

    /**
     * A cause, with the floor that shows it.
     *
     * @param floor the headcount that lasted longest while the cause held, or null if none was seen
     */
    public record Miss(Cause cause, @Nullable Headcount floor) {}

    /**
     * The cause that held for most of the time in which the call could still have been answered in time.
     *
     * @param needed how many call takers the calls of that hour needed
     */
    static Miss of(CallRow call, Reporting.Target target, FloorHistory history, int needed) {
        if (!call.timed()) {
            return new Miss(OUT_OF_SIGHT, null);
        }
        long limit = target.within().toMillis();
        long span = Math.max(1, Math.min(limit, call.waitMillis()));
        Cause whenFree = call.waitMillis() <= limit ? CALLER_LEFT : RANG_UNANSWERED;
        Map<Cause, Long> held = new EnumMap<>(Map.of(OUT_OF_SIGHT, span));
        Map<Cause, FloorHistory.Spell> longest = new EnumMap<>(Cause.class);
        for (FloorHistory.Spell spell :
                history.during(new Window(call.arrivedAt(), call.arrivedAt().plusMillis(span)))) {
            Cause cause = spell.count().free() > 0 ? whenFree : ofBusy(spell.count(), needed);
            held.merge(cause, spell.millis(), Long::sum);
            held.merge(OUT_OF_SIGHT, -spell.millis(), Long::sum);
            longest.merge(cause, spell, (one, other) -> other.millis() > one.millis() ? other : one);
        }
        Cause cause = greatest(held);
        FloorHistory.Spell shown = longest.get(cause);
        return new Miss(cause, shown == null ? null : shown.count());
    }

    /** Anyone who was not on an emergency call could have taken this one, so they are named first. */
    private static Cause ofBusy(Headcount count, int needed) {
        if (count.signedIn() == count.notReady()) {
            return EMPTY_ROOM;
        }
        if (count.signedIn() < needed) {
            return TOO_FEW_SIGNED_IN;
        }
        return count.onEmergency() == count.signedIn()
                ? ON_EMERGENCY_CALLS
                : greatest(new EnumMap<>(Map.of(
                        ON_CALLBACKS, (long) count.onCallback(),
                        ON_OTHER_LINES, (long) count.onOtherLine(),
                        IN_WRAP_UP, (long) count.inWrapUp(),
                        NOT_READY, (long) count.notReady())));
    }

    /** Of equals, the first. */
    private static Cause greatest(Map<Cause, Long> amounts) {
        return Collections.max(amounts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}

package org.ringback.core.service.figures;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.DayOfWeek;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Reporting;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;

/**
 * The calls behind a figure. Each part that is set narrows them.
 *
 * @param target the one that {@code IN_TIME} and {@code MISSED} go by
 * @param line null for the emergency lines
 * @param overMillis with {@code upToMillis}, bounds the time to callback under {@code CALLED_BACK}, and else the wait
 */
@RecordBuilder
public record Selection(
        Show show,
        Reporting.Target target,
        boolean busyHour,
        @Nullable DayOfWeek weekday,
        @Nullable Integer hour,
        @Nullable LineKind line,
        @Nullable Source source,
        @Nullable String taker,
        @Nullable Outcome outcome,
        @Nullable Cause cause,
        CallbackRow.@Nullable End callback,
        @Nullable Long overMillis,
        @Nullable Long upToMillis)
        implements SelectionBuilder.With {

    /** Which kind of figure it is. */
    public enum Show {
        OFFERED,
        ANSWERED,
        ABANDONED,
        IN_TIME,
        MISSED,
        UNTIMED,
        VERY_SHORT,
        REDIALLED,
        CALLED_BACK
    }

    public static Selection of(Show show, Reporting.Target target) {
        return SelectionBuilder.builder().show(show).target(target).build();
    }

    /** False if the day's figures show that it has none of these calls, which spares reading it. */
    public boolean mayFindIn(DayFigures day) {
        Summary figures = day.summary();
        if (!fits(weekday, day.date().getDayOfWeek())) {
            return false;
        }
        if (line != null) {
            return figures.byLine().containsKey(line);
        }
        return figures.all().offered() > 0
                && among(hour, figures.byHour())
                && among(source, figures.bySource())
                && among(taker, figures.byTaker())
                && among(cause, figures.causes())
                && among(callback, figures.callbackEnds())
                && (show != Show.UNTIMED || figures.untimed() > 0);
    }

    /** For a call of a day that passed {@link #mayFindIn}. */
    public boolean takes(JudgedCall call) {
        CallRow row = call.row();
        return (line == null ? row.emergency() : line == row.line())
                && (!busyHour || call.inBusyHour())
                && fits(hour, call.hour())
                && fits(source, row.source())
                && fits(taker, call.taker())
                && fits(outcome, row.outcome())
                && fits(cause, call.miss() == null ? null : call.miss().cause())
                && fits(callback, call.callback())
                && shows(call)
                && isInBounds(call);
    }

    private boolean shows(JudgedCall call) {
        return switch (show) {
            case OFFERED -> true;
            case ANSWERED -> call.row().answered();
            case ABANDONED -> !call.row().answered();
            case IN_TIME -> call.row().meets(target);
            case MISSED -> !call.row().meets(target);
            case UNTIMED -> !call.row().timed();
            case VERY_SHORT -> call.veryShort();
            case REDIALLED -> call.redialled();
            case CALLED_BACK -> call.callbackMillis() != null;
        };
    }

    private boolean isInBounds(JudgedCall call) {
        if (overMillis == null && upToMillis == null) {
            return true;
        }
        Long time = show == Show.CALLED_BACK
                ? call.callbackMillis()
                : call.row().timed() ? Long.valueOf(call.row().waitMillis()) : null;
        return time != null && (overMillis == null || time > overMillis) && (upToMillis == null || time <= upToMillis);
    }

    private static boolean fits(@Nullable Object wanted, @Nullable Object found) {
        return wanted == null || wanted.equals(found);
    }

    private static <K> boolean among(@Nullable K wanted, Map<K, ?> found) {
        return wanted == null || found.containsKey(wanted);
    }
}

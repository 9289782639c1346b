package org.ringback.core.service.figures;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ringback.core.service.period.Window;

/**
 * One local day's figures, from which those of any longer period are added up.
 *
 * @param busyHour the start of the clock hour in which most emergency calls came, or null if none did
 * @param loads of the hours that were seen
 */
public record DayFigures(
        LocalDate date, Summary summary, @Nullable Instant busyHour, List<Window> unseen, List<HourLoad> loads) {

    /** The times when the switch was out of sight, each in one piece across midnight. */
    public static List<Window> unseen(List<DayFigures> days) {
        return Window.joined(days.stream().flatMap(day -> day.unseen().stream()));
    }
}

package org.ringback.core.service.period;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ringback.core.id.CallId;

/**
 * All that is stored about a time.
 *
 * @param calls in order of arrival
 * @param callbacks those of the calls, each call's in order of attempt
 * @param floor in order of start
 */
public record PeriodRecords(List<CallRow> calls, List<CallbackRow> callbacks, List<Stretch> floor) {
    public static final PeriodRecords NONE = new PeriodRecords(List.of(), List.of(), List.of());

    /** A call's wait, its talk and its redial can run past the end of its day. */
    private static final Duration AFTERMATH = Duration.ofHours(3);

    /** The time whose logbook is needed to judge the calls of a window. */
    public static Window neededFor(Window window) {
        return new Window(window.from(), window.until().plus(AFTERMATH));
    }

    public Map<CallId, List<CallbackRow>> callbacksByCall() {
        return callbacks.stream().collect(Collectors.groupingBy(CallbackRow::call));
    }
}

package org.ringback.core.service.period;

import java.util.List;
import java.util.Map;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Activity;

/**
 * A time through which the switch was in sight, with what each position did. Time in no stretch was not seen, so a
 * server that dies leaves the right record without writing a thing.
 *
 * @param people who was signed in where, which is the same throughout
 * @param changes in order, starting with every position's state at the start
 */
public record Stretch(
        Window window,
        AnswerSettings practice,
        Map<PositionId, String> people,
        List<Change> changes,
        boolean invented) {

    public record Change(long afterMillis, PositionId position, Activity activity) {}
}

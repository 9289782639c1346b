package org.ringback.core.turn;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/** What one subject keeps in memory beside the records. It is told of each change as a turn is committed. */
public interface SubjectState {
    default void put(Call call) {}

    default void put(Incident incident) {}

    default void put(@Nullable Callback before, Callback after) {}

    default void forget(Call call) {}

    default void forget(Incident incident) {}

    /** The clock has been stepped by this much, and whatever is this old must stay so. */
    default void shiftAges(Duration by) {}

    /** The clock has been stepped back by this much, and no wait may grow longer for it. */
    default void shiftDeadlines(Duration by) {}
}

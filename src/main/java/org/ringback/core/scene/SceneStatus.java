package org.ringback.core.scene;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.incident.Incident;

/**
 * A scene as it stands.
 *
 * @param until when it is over, if no further call comes
 * @param calls how many have come from there, of any outcome
 * @param joined how many of those its incident has taken in
 */
public record SceneStatus(
        SceneId id,
        State state,
        Point middle,
        int meters,
        Instant since,
        Instant until,
        int calls,
        @Nullable Incident incident,
        int joined,
        int callbacksOwed) {
    /** Only a confirmed one takes calls in. */
    public enum State {
        SUGGESTED,
        CONFIRMED,
        ENDED
    }

    boolean covers(Point point) {
        return state != State.ENDED && middle.metersTo(point) <= meters;
    }
}

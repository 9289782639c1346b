package org.ringback.core.model.scene;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.ringback.core.caller.Fix;
import org.ringback.core.id.SceneId;
import org.ringback.core.model.history.Point;

/**
 * A confirmed scene, as its incident keeps it.
 *
 * @param meters its radius when it was confirmed
 * @param calls how many have come from there, of any outcome
 * @param lastAt when the latest came, or it was confirmed
 * @param ended a person has ended it, though its incident may be open
 */
@RecordBuilder
public record Scene(
        SceneId id,
        Point middle,
        int meters,
        Instant since,
        String confirmedBy,
        int calls,
        Instant lastAt,
        boolean ended)
        implements SceneBuilder.With {
    public Fix circle() {
        return new Fix(middle.latitude(), middle.longitude(), (double) meters, null);
    }
}

package org.ringback.core.model.position;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;

/**
 * One position on the floor.
 *
 * @param person who signed in there, if Ringback knows
 * @param reason why it is not ready
 */
public record Seat(
        PositionId id,
        Activity activity,
        Instant since,
        @Nullable String person,
        @Nullable String reason) {}

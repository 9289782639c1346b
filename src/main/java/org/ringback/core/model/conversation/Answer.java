package org.ringback.core.model.conversation;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;

/**
 * A person took the call.
 *
 * @param position null if the phone is not a member of the queue
 * @param timed false if the call was found already answered, so that {@code at} is only when it was found
 */
public record Answer(Instant at, @Nullable PositionId position, boolean timed) {}

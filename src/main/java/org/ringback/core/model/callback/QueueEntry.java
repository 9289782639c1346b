package org.ringback.core.model.callback;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;

/**
 * A callback's place in the queue for call takers (C4).
 *
 * @param notBefore when a further try is due (C6)
 * @param cleared nothing is left to wait for but a free call taker
 * @param rings how often a call taker has been rung for it
 * @param askedAt the position whose call taker has asked to make it
 */
@RecordBuilder
public record QueueEntry(
        int priority,
        @Nullable Instant notBefore,
        boolean cleared,
        int rings,
        @Nullable PositionId askedAt,
        boolean triedUnattended)
        implements QueueEntryBuilder.With {
    /** G5: the priority of a callback to a scene, which is below any incident's. */
    public static final int BYSTANDER = 10;

    static final QueueEntry NEW = new QueueEntry(0, null, false, 0, null, false);

    /** The lowest priority that an incident can have. */
    static final QueueEntry LAST = new QueueEntry(9, null, false, 0, null, false);
}

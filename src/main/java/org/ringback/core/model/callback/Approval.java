package org.ringback.core.model.callback;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Decision;

/**
 * What holds a callback for a person, and what people have decided on it (C2).
 *
 * @param doubts concerns about the callback itself, and not the caller
 * @param declined a person decided against it, or the caller got through, so no rule brings it back
 */
@RecordBuilder
public record Approval(
        @Nullable HoldReason hold,
        @Nullable Instant heldAt,
        Set<Concern> doubts,
        Set<Concern> approved,
        boolean declined,
        List<Decision> acts)
        implements ApprovalBuilder.With {
    static final Approval NONE = new Approval(null, null, Set.of(), Set.of(), false, List.of());
}

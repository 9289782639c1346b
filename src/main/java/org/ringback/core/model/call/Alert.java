package org.ringback.core.model.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Finding;

/**
 * Something about a call that a supervisor must look at.
 *
 * @param about tells it from the call's other alerts, so that each is raised once
 * @param over what raised it has been dealt with
 */
@RecordBuilder
public record Alert(
        String about,
        Instant at,
        Finding finding,
        boolean over,
        @Nullable String acknowledgedBy) implements AlertBuilder.With {
    public boolean isActive() {
        return !over && acknowledgedBy == null;
    }
}

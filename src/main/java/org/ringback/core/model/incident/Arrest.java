package org.ringback.core.model.incident;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * H9: an arrest, and the report that the pretrial service is owed for it.
 *
 * @param number counts an incident's arrests from 1
 * @param sentAt null while the report is owed
 */
@RecordBuilder
public record Arrest(
        int number,
        String name,
        Instant at,
        Instant dueAt,
        @Nullable Instant sentAt,
        @Nullable String sentHow) implements ArrestBuilder.With {
    public boolean isOwed() {
        return sentAt == null;
    }

    public boolean isLate(Instant now) {
        return requireNonNullElse(sentAt, now).isAfter(dueAt);
    }
}

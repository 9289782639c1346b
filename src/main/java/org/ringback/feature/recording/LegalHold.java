package org.ringback.feature.recording;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the recordings of a call and its callbacks beyond their time. One that cannot be read has no name or reason.
 */
public record LegalHold(
        RecordingId call,
        Instant at,
        @Nullable String by,
        @Nullable String reason) {}

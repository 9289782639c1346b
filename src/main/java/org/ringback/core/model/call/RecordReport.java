package org.ringback.core.model.call;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;

/**
 * A call taker's report to the provider that a location record is wrong or missing.
 *
 * @param correction what the caller or the call taker says is right
 * @param shown the caller as the screen showed them when the report was made
 */
public record RecordReport(
        Instant at, String by, Problem problem, @Nullable String correction, Caller shown) {

    /** What is the matter with the record. */
    public enum Problem {
        NO_RECORD,
        WRONG_ADDRESS,
        WRONG_NAME,
        WRONG_NUMBER,
        WRONG_CLASS,
        MISROUTED,
        OTHER
    }
}

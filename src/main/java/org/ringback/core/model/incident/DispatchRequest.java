package org.ringback.core.model.incident;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/**
 * Something besides sending officers that an incident asks of the dispatcher.
 *
 * @param doneBy null while it is owed
 */
public record DispatchRequest(
        Kind kind, Instant at, String text, @Nullable String doneBy) {
    /** An incident has at most one of each. */
    public enum Kind {
        AMBULANCE(Code.DONE_AMBULANCE),
        BROADCAST(Code.DONE_BROADCAST),
        CANCEL(Code.DONE_CANCEL);

        private final Code code;

        Kind(Code code) {

            this.code = code;
        }

        public Finding done() {
            return code.of();
        }
    }

    public boolean isOwed() {
        return doneBy == null;
    }
}

package org.ringback.core.model.incident;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/**
 * Something besides sending officers that an incident asks of the dispatcher.
 *
 * @param doneBy null while it is owed
 */
public record DispatchRequest(
        Kind kind, Instant at, String text, @Nullable String doneBy) {
    /** An incident has at most one of each. */
    public enum Kind {
        AMBULANCE(Rule.A6, "The ambulance has been sent for."),
        BROADCAST(Rule.I3, "It has been broadcast to all units."),
        CANCEL(Rule.I4, "The cancel request has been dealt with.");

        private final Rule rule;
        private final String done;

        Kind(Rule rule, String done) {
            this.rule = rule;
            this.done = done;
        }

        public Finding done() {
            return rule.finds(done);
        }
    }

    public boolean isOwed() {
        return doneBy == null;
    }
}

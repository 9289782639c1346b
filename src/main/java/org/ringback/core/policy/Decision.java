package org.ringback.core.policy;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of a call's timeline.
 *
 * @param by the person who decided, or null where Ringback did
 */
public record Decision(
        Instant at, Finding finding, @Nullable String by) {

    public Rule rule() {
        return finding.rule();
    }

    public String text() {
        return finding.text();
    }
}

package org.ringback.core.policy;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of a call's timeline.
 *
 * @param by the person who decided, or null where Ringback did
 */
public record Decision(
        Instant at, Rule rule, String text, @Nullable String by) {}

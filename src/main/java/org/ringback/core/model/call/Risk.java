package org.ringback.core.model.call;

import java.util.List;

/**
 * A call's risk assessment. Only {@code core.risk} works it out, and its grounds only add up (R2).
 *
 * @param duringCall the caller was at risk before the call ended, even if that was learnt later (O3)
 */
public record Risk(List<Ground> grounds, boolean duringCall) {
    public static final Risk NONE = new Risk(List.of(), false);

    /** Whether there is any ground, even a possible match. */
    public boolean needsCare() {
        return !grounds.isEmpty();
    }

    public boolean isAtRisk() {
        return grounds.stream().anyMatch(Ground::isCertain);
    }
}

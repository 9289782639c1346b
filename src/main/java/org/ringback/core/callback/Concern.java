package org.ringback.core.callback;

import org.ringback.core.call.Call;
import org.ringback.core.call.Ground;

/**
 * One ground for holding a callback. An approval covers the concerns that there were when it was given, and no later
 * one.
 *
 * @param about what raised it: an earlier incident, a mark, a check, or one ring of a call taker
 */
public record Concern(Hold hold, String about) {
    public static Concern of(Ground ground) {
        return new Concern(ground.isCertain() ? Hold.AT_RISK : Hold.POSSIBLE_HISTORY, ground.about());
    }

    /** Each outage is a concern of its own, so that accepting one does not accept the next. */
    public static Concern unchecked(Call call) {
        return new Concern(Hold.UNCHECKED, call.id() + " " + call.history().askedAt());
    }
}

package org.ringback.core.model.callback;

import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.history.HistoryQuery;

/**
 * One ground for holding a callback. An approval covers the concerns that there were when it was given, and no later
 * one.
 *
 * @param about what raised it: an earlier incident, a mark, a check, or one ring of a call taker
 */
public record Concern(HoldReason hold, String about) {
    /** Checks keep answering, but too late for the gate. Whoever accepts this lets the callback go without. */
    public static final Concern SLOW_CHECKS = new Concern(HoldReason.UNCHECKED, "slow checks");

    public static Concern of(Ground ground) {
        if (ground.kind() == Ground.Kind.NOTE) {
            return new Concern(HoldReason.NOTE, ground.about());
        }
        if (ground.kind() == Ground.Kind.TEXTED) {
            return new Concern(HoldReason.TEXTED, ground.about());
        }
        return new Concern(ground.isCertain() ? HoldReason.AT_RISK : HoldReason.POSSIBLE_HISTORY, ground.about());
    }

    /** The centre that transferred this call may know of a risk, and has not said. */
    public static Concern transferUnread(Call call) {
        return new Concern(HoldReason.TRANSFER_UNREAD, call.id().value());
    }

    /** Each outage, and each key that is added in it, is a new concern, which an earlier approval does not cover. */
    public static Concern unchecked(Call call) {
        HistoryQuery keys = call.history().query();
        int count = keys.numbers().size()
                + keys.addresses().size()
                + keys.positions().size();
        return new Concern(
                HoldReason.UNCHECKED, call.id() + " " + call.history().askedAt() + " " + count);
    }
}

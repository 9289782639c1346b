package org.ringback.core.callback;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.call.Lookup;
import org.ringback.core.history.History;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;

/**
 * C2 and C3: whether a callback may go out now.
 *
 * @param hold why a person must decide, if one must
 * @param ready false while the caller's identity and history may still come in time
 */
public record Clearance(@Nullable Hold hold, boolean ready) {

    public static Clearance of(Callback callback, Call call, boolean atRisk, Watch watch, Policy.Callbacks policy) {
        History history = call.history();
        boolean known = call.lookup() != Lookup.PENDING && history.checked();
        boolean ready = known || watch.reached(callback.createdAt().plus(policy.waitForIdentity()));
        Set<Hold> holds = EnumSet.noneOf(Hold.class);
        if (atRisk) {
            holds.add(Hold.AT_RISK);
        }
        if (history.status() == History.Status.POSSIBLE) {
            holds.add(Hold.POSSIBLE_HISTORY);
        }
        if (ready && !history.checked()) {
            holds.add(Hold.UNCHECKED);
        }
        if (callback.unseen()) {
            holds.add(Hold.MAY_HAVE_GONE_OUT);
        }
        holds.removeAll(callback.approved());
        return new Clearance(holds.stream().findFirst().orElse(null), ready);
    }

    public boolean isClear() {
        return ready && hold == null;
    }
}

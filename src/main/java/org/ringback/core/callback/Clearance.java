package org.ringback.core.callback;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.call.Call;
import org.ringback.core.call.Lookup;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Watch;

/**
 * C2 and C3: whether a callback may go out now.
 *
 * @param open the concerns that nobody has approved
 * @param ready false while the caller's identity and history may still come in time
 */
public record Clearance(Set<Concern> open, boolean ready) {

    public static Clearance of(
            Callback callback, Call call, Set<Concern> concerns, Watch watch, Policy.Callbacks policy) {
        boolean checked = call.history().checked();
        boolean known = call.lookup() != Lookup.PENDING && checked;
        boolean ready = known || watch.reached(callback.createdAt().plus(policy.waitForIdentity()));
        Set<Concern> open = new HashSet<>(concerns);
        open.addAll(callback.doubts());
        if (ready && !checked) {
            open.add(Concern.UNCHECKED);
        }
        open.removeAll(callback.approved());
        return new Clearance(open, ready && (callback.notBefore() == null || watch.reached(callback.notBefore())));
    }

    /** Why a person must decide, if one must. */
    public @Nullable Hold hold() {
        return open.stream().map(Concern::hold).min(Comparator.naturalOrder()).orElse(null);
    }

    public boolean isClear() {
        return ready && open.isEmpty();
    }
}

package org.ringback.core.risk.gate;

import java.util.Comparator;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.callback.Concern;
import org.ringback.core.model.callback.HoldReason;

/**
 * What stands between a callback, or a TTY query, and the caller's phone.
 *
 * @param open the concerns that nobody has approved
 * @param due false while it must wait for its time, for ALI, or for the phone to be free
 * @param checking a history check is under way, and may still answer in time
 */
public record Clearance(Set<Concern> open, boolean due, boolean checking) {

    /** Why a person must decide, if one must. */
    public @Nullable HoldReason hold() {
        return open.stream().map(Concern::hold).min(Comparator.naturalOrder()).orElse(null);
    }

    /** Nothing is left but, perhaps, the answer to a check. */
    public boolean isClearSoFar() {
        return due && open.isEmpty();
    }

    public boolean isClear() {
        return isClearSoFar() && !checking;
    }
}

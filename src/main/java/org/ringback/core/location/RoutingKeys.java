package org.ringback.core.location;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.Call;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** The newest call on each ANI. A routing key (pANI) passes from caller to caller, and ALI answers for its last. */
public final class RoutingKeys implements SubjectState {
    private final Map<PhoneNumber, Call> newestOn = new HashMap<>();

    static RoutingKeys of(Turn turn) {
        return turn.state.of(RoutingKeys.class);
    }

    @Override
    public void put(Call call) {
        if (call.ani() != null) {
            newestOn.merge(call.ani(), call, (held, next) -> next.arrivedAt().isBefore(held.arrivedAt()) ? held : next);
        }
    }

    @Override
    public void forget(Call call) {
        if (!hasNewerCallOn(call)) {
            newestOn.remove(call.ani());
        }
    }

    boolean hasNewerCallOn(Call call) {
        return call.ani() != null
                && !newestOn.getOrDefault(call.ani(), call).id().equals(call.id());
    }

    /** Whether another call had come on its ANI by this time. */
    boolean hadNewerCallOn(Call call, Instant by) {
        return hasNewerCallOn(call)
                && newestOn.getOrDefault(call.ani(), call).arrivedAt().isBefore(by);
    }
}

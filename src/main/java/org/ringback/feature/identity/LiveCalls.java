package org.ringback.feature.identity;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Records;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;

/** Whether a session that has run out would end under a live call. Any thread may ask. */
final class LiveCalls {
    private static final Set<Activity> ON_THE_PHONE =
            EnumSet.of(Activity.RINGING, Activity.ON_EMERGENCY, Activity.ON_CALLBACK, Activity.ON_OTHER_LINE);

    private record Live(Instant since, @Nullable PositionId position) {}

    /** By the id of the call or the callback. */
    private final Map<Object, Live> live = new ConcurrentHashMap<>();

    private volatile Floor floor = Floor.UNSEEN;

    void see(Floor next) {
        floor = next;
    }

    void see(Records changed) {
        changed.calls()
                .forEach(call -> note(
                        call.id(),
                        call.isLive(),
                        new Live(
                                call.arrivedAt(),
                                call.answer() == null ? null : call.answer().position())));
        changed.callbacks()
                .forEach(callback -> note(
                        callback.id(),
                        callback.state() == Callback.State.DIALLING,
                        new Live(
                                callback.createdAt(),
                                callback.origination() == null
                                        ? null
                                        : callback.origination().position())));
    }

    private void note(Object id, boolean isLive, Live call) {
        if (isLive) {
            live.put(id, call);
        } else {
            live.remove(id);
        }
    }

    /** Whether that position has a call or a callback that had begun by then. */
    boolean hasHadSince(PositionId position, Instant then) {
        return live.values().stream()
                .anyMatch(call ->
                        position.equals(call.position()) && !call.since().isAfter(then));
    }

    /**
     * Someone with no position, such as a dispatcher, may be working on any call. Only those that began before their
     * time ran out count, or in a busy centre the session would never end.
     */
    boolean concern(@Nullable PositionId position, Instant ranOutAt) {
        if (position == null) {
            return live.values().stream().anyMatch(call -> !call.since().isAfter(ranOutAt));
        }
        return live.values().stream().anyMatch(call -> position.equals(call.position()))
                || floor.seats().stream()
                        .anyMatch(seat -> seat.id().equals(position) && ON_THE_PHONE.contains(seat.activity()));
    }
}

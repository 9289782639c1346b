package org.ringback.core.callback;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** C4: the callbacks that only await a call taker, in the order that they should go. */
public final class CallbackQueue implements SubjectState {
    final NavigableSet<Callback> ready = new TreeSet<>(Callback.QUEUE_ORDER);

    static CallbackQueue of(Turn turn) {
        return turn.state.of(CallbackQueue.class);
    }

    @Override
    public void put(@Nullable Callback before, Callback after) {
        if (before != null) {
            ready.remove(before);
        }
        if (after.isReadyToOffer()) {
            ready.add(after);
        }
    }
}

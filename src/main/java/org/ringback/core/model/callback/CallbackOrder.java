package org.ringback.core.model.callback;

import java.time.Instant;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** C4: when a callback may take a call taker, and which goes first. Live calls and the simulation both ask here. */
public final class CallbackOrder {
    private CallbackOrder() {}

    public static boolean mayStart(int emergencyCallsWaiting, int onCallbacks, int signedIn, double shareOfTakers) {
        return !mustGiveWay(emergencyCallsWaiting) && onCallbacks < Math.max(1, (int) (signedIn * shareOfTakers));
    }

    /** A phone that rings for a callback cannot ring for a waiting caller. */
    public static boolean mustGiveWay(int emergencyCallsWaiting) {
        return emergencyCallsWaiting > 0;
    }

    /** Priority, then age. */
    public static <T> Comparator<T> order(ToIntFunction<T> priority, Function<T, Instant> since) {
        return Comparator.comparingInt(priority).thenComparing(since);
    }
}

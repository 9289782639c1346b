package org.ringback.core.turn;

import java.time.Duration;
import java.time.Instant;
import org.ringback.core.id.CallId;

/**
 * Books work on every call in hand. A usual day's is done at once. A surge's is spread out, and gives way to all else,
 * so that it delays no pop.
 */
public final class Pace {
    private static final int AT_ONCE = 20;
    private static final Duration APART = Duration.ofMillis(5);

    private final Turn turn;
    private int given;

    public Pace(Turn turn) {
        this.turn = turn;
    }

    /** Books the event for later, unless it is among the first few. Says whether it did. */
    public boolean putsOff(CallId call, Event event) {
        if (++given <= AT_ONCE) {
            return false;
        }
        Instant at = turn.now.plus(APART.multipliedBy(given - AT_ONCE));
        turn.onCommit(() -> turn.state.putOff(new State.Wake(at, call.value(), event)));
        return true;
    }

    public void book(CallId call, Event event) {
        if (!putsOff(call, event)) {
            turn.wake(turn.now, call.value(), event);
        }
    }
}

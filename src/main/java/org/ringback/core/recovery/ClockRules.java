package org.ringback.core.recovery;

import java.time.Duration;
import org.ringback.core.centre.CallReview;
import org.ringback.core.turn.Turn;

/** Keeps the length of each wait through a step of the clock. */
public final class ClockRules {
    private ClockRules() {}

    /** A step forward only cuts waits short. It must not make a call look old enough to forget. */
    public static void stepped(Turn turn, Duration by) {
        turn.onCommit(state -> state.shiftAges(by));
        if (by.isNegative()) {
            // A turn that is never committed shows which deadlines had passed, and now lie ahead again.
            Turn trial = new Turn(turn.state, turn.policy, turn.now);
            turn.state.shelf.calls.values().stream()
                    .filter(call -> CasesInHand.isInPlay(turn, call))
                    .forEach(call -> CallReview.review(trial, call.id()));
            turn.onCommit(state -> {
                state.book(trial.wakes());
                state.shiftDeadlines(by);
            });
        }
    }
}

package org.ringback.core.centre;

import java.time.Duration;

/** Keeps the length of each wait through a step of the clock. */
final class Deadlines {
    private Deadlines() {}

    /** A step forward only cuts waits short. It must not make a call look old enough to forget. */
    static void stepped(Turn turn, Duration by) {
        turn.onCommit(state -> state.shiftAges(by));
        if (by.isNegative()) {
            // A turn that is never committed shows which deadlines had passed, and now lie ahead again.
            Turn trial = new Turn(turn.state, turn.policy, turn.now);
            turn.state.shelf.calls.values().stream()
                    .filter(call -> Memory.isInPlay(turn, call))
                    .forEach(call -> CallReview.review(trial, call.id()));
            turn.onCommit(state -> {
                state.book(trial.wakes());
                state.shiftDeadlines(by);
            });
        }
    }
}

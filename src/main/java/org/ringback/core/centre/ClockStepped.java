package org.ringback.core.centre;

import java.time.Duration;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/**
 * This host's clock has just been set forward by this much, or back. Each wait keeps its length. A step forward only
 * cuts waits short, and must not make a call look old enough to forget.
 */
public record ClockStepped(Duration by) implements Event {
    @Override
    public void applyTo(Turn turn) {
        turn.onCommit(() -> turn.state.shiftAges(by));
        if (by.isNegative()) {
            // A turn that is never committed shows which deadlines had passed, and now lie ahead again.
            Turn trial = new Turn(turn.state, turn.policy, turn.now);
            CallReview.run(
                    trial,
                    () -> turn.state.records.calls.values().stream()
                            .filter(turn::isInProgress)
                            .forEach(call -> trial.review(call.id())));
            turn.onCommit(() -> {
                turn.state.book(trial.wakes());
                turn.state.shiftDeadlines(by);
            });
        }
    }
}

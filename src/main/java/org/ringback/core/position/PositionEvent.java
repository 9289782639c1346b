package org.ringback.core.position;

import java.util.Map;
import java.util.Set;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Position;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** News of a position. */
public sealed interface PositionEvent extends Event {

    record Changed(Position position) implements PositionEvent {

        @Override
        public void applyTo(Turn turn) {
            Positions.changed(turn, turn.reportedBy(), position);
        }
    }

    record Removed(PositionId position) implements PositionEvent {

        @Override
        public void applyTo(Turn turn) {
            turn.onCommit(() -> Roster.of(turn).remove(turn.reportedBy(), position));
        }
    }

    /** A moment ago, the switches did not agree on this position's duty. */
    record DutyDiffered(PositionId position) implements PositionEvent {

        @Override
        public void applyTo(Turn turn) {
            Positions.align(turn, position);
        }
    }

    record WrapUpDue(PositionId position) implements PositionEvent {

        @Override
        public void applyTo(Turn turn) {
            Positions.wrapUpDue(turn, position);
        }
    }

    /** All who are signed in now. Anyone else loses their seat. */
    record Present(Set<Presence> people) implements PositionEvent {
        @Override
        public void applyTo(Turn turn) {
            turn.onCommit(() -> Roster.of(turn).keepOnly(people));
        }
    }

    /** Who sat at each position when the server last stopped. */
    record Reseated(Map<PositionId, String> people) implements PositionEvent {

        @Override
        public void applyTo(Turn turn) {
            Positions.reseat(turn, people);
        }
    }
}

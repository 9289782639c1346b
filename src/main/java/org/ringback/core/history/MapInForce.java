package org.ringback.core.history;

import org.ringback.core.model.map.CountyMap;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.SubjectState;
import org.ringback.core.turn.Turn;

/** The county's map, as the rules have it. */
public final class MapInForce implements SubjectState {
    private CountyMap map = CountyMap.NONE;

    /** A map has been read from the database, at a start or after an import. */
    public record Changed(CountyMap map) implements Event {
        @Override
        public void applyTo(Turn turn) {
            turn.onCommit(() -> turn.state.of(MapInForce.class).map = map);
            // That has every call in hand checked and reviewed again, and so placed again.
            turn.wake(turn.now, "", new HistoryEvent.Changed());
        }
    }

    public static CountyMap of(Turn turn) {
        return turn.state.of(MapInForce.class).map;
    }
}

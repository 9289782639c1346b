package org.ringback.core.recovery;

import org.ringback.core.history.Restrictions;
import org.ringback.core.model.Records;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** Cases come into memory, or leave it. */
public sealed interface MemoryEvent extends Event {

    /** The records that were in hand when the server last stopped. */
    record Restored(Records records) implements MemoryEvent {
        @Override
        public boolean isNews() {
            return false;
        }

        @Override
        public void applyTo(Turn turn) {
            CasesInHand.restore(turn, records);
        }
    }

    /** Settled records, brought back from the archive because a person is acting on them. */
    record Loaded(Records records) implements MemoryEvent {
        @Override
        public boolean isNews() {
            return false;
        }

        @Override
        public void applyTo(Turn turn) {
            CasesInHand.admit(turn, records);
            Restrictions.of(turn).mark(turn, records.incidents());
        }
    }

    /** Time to let go of what has long been settled. */
    record Sweep() implements MemoryEvent {

        @Override
        public void applyTo(Turn turn) {
            CasesInHand.sweep(turn);
        }
    }
}

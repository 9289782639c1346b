package org.ringback.core.turn;

import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;

/**
 * Something that has happened. Each subject has a family of these, and each one says what it does, or cannot compile.
 */
public interface Event {

    /** Records the fact, and marks the calls that it bears on for review. */
    void applyTo(Turn turn);

    /** False for records that only come back from storage, which no other call need hear of. */
    default boolean isNews() {
        return true;
    }

    /** A fact about one call. It is dropped if the call is not in hand. */
    interface OnCall extends Event {
        CallId call();

        void record(Turn turn, Call call);

        @Override
        default void applyTo(Turn turn) {
            turn.find(call()).ifPresent(call -> {
                record(turn, call);
                turn.review(call());
            });
        }
    }

    /** A deadline that a rule asked about has come. */
    record Deadline(CallId call) implements OnCall {
        @Override
        public void record(Turn turn, Call call) {}
    }

    /** A rule has asked for a review at this time. */
    record Wake(CallId call) implements OnCall {
        @Override
        public void record(Turn turn, Call call) {}
    }

    /** The same, for an incident that has no call. */
    record WakeIncident(IncidentId incident) implements Event {
        @Override
        public void applyTo(Turn turn) {
            turn.find(incident).ifPresent(found -> turn.review(incident));
        }
    }
}

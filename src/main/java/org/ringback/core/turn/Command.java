package org.ringback.core.turn;

import java.util.Optional;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;

/** What a person asks for. The rules carry it out whole, or throw a {@link Refusal}. */
public interface Command extends Event {

    /** The person, as the record will name them. */
    String by();

    /** Asks for the case that it acts on, which may have left memory. Empty if it acts on none. */
    default <T> Optional<T> fetchFrom(Cases<T> cases) {
        return Optional.empty();
    }

    /** @throws Refusal if someone else has acted on its callback or incident since this revision */
    default void requireRevision(Turn turn, int revision) {}

    /** Finds a case by any of its records. */
    interface Cases<T> {
        T caseOf(CallId call);

        T caseOf(IncidentId incident);

        T caseOf(CallbackId callback);
    }

    /** A command on a call, which is reviewed afterwards. */
    interface OnCall extends Command {
        CallId call();

        void carryOut(Turn turn, Call call);

        @Override
        default void applyTo(Turn turn) {
            carryOut(turn, turn.call(call()));
            turn.then(() -> turn.review(call()));
        }

        @Override
        default <T> Optional<T> fetchFrom(Cases<T> cases) {
            return Optional.of(cases.caseOf(call()));
        }
    }

    /** A command on an incident. */
    interface OnIncident extends Command {
        IncidentId incident();

        void carryOut(Turn turn, Incident incident);

        @Override
        default void applyTo(Turn turn) {
            carryOut(turn, turn.incident(incident()));
        }

        @Override
        default <T> Optional<T> fetchFrom(Cases<T> cases) {
            return Optional.of(cases.caseOf(incident()));
        }

        @Override
        default void requireRevision(Turn turn, int revision) {
            Incident incident = turn.incident(incident());
            Refusal.unless(incident.revision() == revision, AsSeen.OVERTAKEN + incident.lastAct());
        }
    }

    /** A command on a callback, whose call is reviewed afterwards. */
    interface OnCallback extends Command {
        CallbackId callback();

        void carryOut(Turn turn, Callback callback);

        @Override
        default void applyTo(Turn turn) {
            Callback callback = turn.callback(callback());
            carryOut(turn, callback);
            turn.review(callback.callId());
        }

        @Override
        default <T> Optional<T> fetchFrom(Cases<T> cases) {
            return Optional.of(cases.caseOf(callback()));
        }

        @Override
        default void requireRevision(Turn turn, int revision) {
            Callback callback = turn.callback(callback());
            Refusal.unless(callback.revision() == revision, AsSeen.OVERTAKEN + callback.standing());
        }
    }

    /** Of two people who act on the revision that they both saw, the first wins. */
    record AsSeen(int revision, Command command) implements Command {
        private static final String OVERTAKEN = "Someone else has acted first. ";

        @Override
        public String by() {
            return command.by();
        }

        @Override
        public void applyTo(Turn turn) {
            command.requireRevision(turn, revision);
            command.applyTo(turn);
        }

        @Override
        public <T> Optional<T> fetchFrom(Cases<T> cases) {
            return command.fetchFrom(cases);
        }
    }
}

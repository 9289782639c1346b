package org.ringback.core.callback;

import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallerAudio;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Origination;
import org.ringback.core.model.callback.Result;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** A fact about one ring of a call taker for a callback. */
public sealed interface OriginationEvent extends Event {
    OriginationId origination();

    void record(Turn turn, Callback callback, Origination origination);

    @Override
    default void applyTo(Turn turn) {
        turn.find(origination().callback()).filter(it -> !it.isFinished()).ifPresent(callback -> {
            Origination origination = callback.origination();
            if (origination != null && origination.id().equals(origination())) {
                record(turn, callback, origination);
                turn.review(callback.callId());
            }
        });
    }

    /** The origination, and with it the incident, is on disk. */
    record Saved(OriginationId origination) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            if (origination.stage() == Origination.Stage.SAVING) {
                turn.put(callback.withOrigination(origination.at(Origination.Stage.CHECKING)));
            }
        }
    }

    record TakerRinging(OriginationId origination) implements OriginationEvent {

        @Override
        public void record(
                Turn turn,
                Callback callback,
                Origination origination) { // The withdrawal may have reached the switch before the leg existed.
            if (origination.withdrawn()) {
                turn.emit(new Effect.Withdraw(origination.id()));
            }
        }
    }

    record CallerDialled(OriginationId origination) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            Originations.dialled(turn, callback, origination);
        }
    }

    record DialEnded(OriginationId origination, Result result) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            if (callback.result() == null) {
                Originations.dialled(turn, callback, origination);
                Originations.result(turn, turn.callback(callback.id()), result, true);
            }
        }
    }

    /** C8: the caller has pressed a key for help, and the switch has put them at the front of the queue. */
    record HelpAsked(OriginationId origination) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            if (!callback.dialling().askedForHelp()) {
                CallbackRules.move(
                        turn,
                        callback.withDialling(it -> it.withAskedForHelp(true)),
                        Callback.State.DIALLING,
                        Code.HELP_ASKED_ON_CALLBACK.of());
                CallerAudio.askedForHelp(turn, callback.callId(), Mark.EMERGENCY);
            }
        }
    }

    /** A call taker has answered that caller. */
    record TakerJoined(OriginationId origination, PositionId position) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            if (origination.position() == null) {
                CallbackRules.move(
                        turn,
                        callback.withOrigination(origination.takenBy(position)).attended(),
                        Callback.State.DIALLING,
                        Code.HELP_ANSWERED.of(position));
            }
        }
    }

    /** The call taker picked up just as it was withdrawn, so the caller's phone may or may not have rung. */
    record CutShort(OriginationId origination) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            if (!origination.id().isUnattended()) {
                turn.put(Originations.inDoubt(callback));
            }
        }
    }

    /** If a leg was made, its end follows. */
    record NotPlaced(OriginationId origination, PlacingFault fault) implements OriginationEvent {
        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            Originations.notPlaced(turn, callback, origination, fault);
        }
    }

    /** The call taker's leg has ended or was never made, or the caller has left it with a third party. */
    record LegEnded(OriginationId origination) implements OriginationEvent {

        @Override
        public void record(Turn turn, Callback callback, Origination origination) {
            Originations.legEnded(turn, callback, origination);
        }
    }
}

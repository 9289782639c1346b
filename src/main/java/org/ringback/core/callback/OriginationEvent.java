package org.ringback.core.callback;

import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.callback.Result;
import org.ringback.core.turn.Event;

/** A fact about one ring of a call taker for a callback. */
public sealed interface OriginationEvent extends Event {
    OriginationId offer();

    /** The offer, and with it the incident, is on disk. */
    record Saved(OriginationId offer) implements OriginationEvent {}

    record TakerRinging(OriginationId offer) implements OriginationEvent {}

    record CallerDialled(OriginationId offer) implements OriginationEvent {}

    record DialEnded(OriginationId offer, Result result) implements OriginationEvent {}

    /** C8: the caller has pressed a key for help, and the switch has put them at the front of the queue. */
    record HelpAsked(OriginationId offer) implements OriginationEvent {}

    /** A call taker has answered that caller. */
    record TakerJoined(OriginationId offer, PositionId position) implements OriginationEvent {}

    /** The call taker picked up just as the offer was withdrawn, so the caller's phone may or may not have rung. */
    record CutShort(OriginationId offer) implements OriginationEvent {}

    /** The call taker's leg has ended, or was never made. */
    record LegEnded(OriginationId offer) implements OriginationEvent {}
}

package org.ringback.core.centre;

import org.ringback.core.callback.Result;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.PositionId;

/** A fact about one ring of a call taker for a callback. */
public sealed interface OfferEvent extends Event {
    OfferId offer();

    /** The offer, and with it the incident, is on disk. */
    record Saved(OfferId offer) implements OfferEvent {}

    record TakerRinging(OfferId offer) implements OfferEvent {}

    record CallerDialled(OfferId offer) implements OfferEvent {}

    record DialEnded(OfferId offer, Result result) implements OfferEvent {}

    /** C8: the caller has pressed a key for help, and the switch has put them at the front of the queue. */
    record HelpAsked(OfferId offer) implements OfferEvent {}

    /** A call taker has answered that caller. */
    record TakerJoined(OfferId offer, PositionId position) implements OfferEvent {}

    /** The call taker picked up just as the offer was withdrawn, so the caller's phone may or may not have rung. */
    record CutShort(OfferId offer) implements OfferEvent {}

    /** The call taker's leg has ended, or was never made. */
    record LegEnded(OfferId offer) implements OfferEvent {}
}

package org.ringback.core.centre;

import org.ringback.core.callback.Result;
import org.ringback.core.id.OfferId;

/** A fact about one ring of a call taker for a callback. */
public sealed interface OfferEvent extends Event {
    OfferId offer();

    /** The offer, and with it the incident, is on disk. */
    record Saved(OfferId offer) implements OfferEvent {}

    record TakerRinging(OfferId offer) implements OfferEvent {}

    record CallerDialled(OfferId offer) implements OfferEvent {}

    record DialEnded(OfferId offer, Result result) implements OfferEvent {}

    /** The call taker picked up just as the offer was withdrawn, so the caller's phone may or may not have rung. */
    record CutShort(OfferId offer) implements OfferEvent {}

    /** The call taker's leg has ended, or was never made. */
    record LegEnded(OfferId offer) implements OfferEvent {}
}

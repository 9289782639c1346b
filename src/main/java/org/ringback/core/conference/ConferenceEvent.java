package org.ringback.core.conference;

import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.turn.Event;

/** A fact about a third party's leg. */
public sealed interface ConferenceEvent extends Event {
    ThirdPartyId referral();

    record Joined(ThirdPartyId referral) implements ConferenceEvent {}

    /** The call taker has hung up, and this party is alone with the caller. */
    record TakerLeft(ThirdPartyId referral) implements ConferenceEvent {}

    /** The leg has ended, or was never made. */
    record Ended(ThirdPartyId referral, boolean busy) implements ConferenceEvent {}
}

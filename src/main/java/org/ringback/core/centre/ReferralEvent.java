package org.ringback.core.centre;

import org.ringback.core.id.ReferralId;

/** A fact about a third party's leg. */
public sealed interface ReferralEvent extends Event {
    ReferralId referral();

    record Joined(ReferralId referral) implements ReferralEvent {}

    /** The call taker has hung up, and this party is alone with the caller. */
    record TakerLeft(ReferralId referral) implements ReferralEvent {}

    /** The leg has ended, or was never made. */
    record Ended(ReferralId referral, boolean busy) implements ReferralEvent {}
}

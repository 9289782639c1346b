package org.ringback.core.risk;

import org.ringback.core.caller.Dialable;
import org.ringback.core.id.OfferId;

/** For tests of the switch's side, which have no rules behind them. Only this package can make a permit. */
public final class Permits {
    private Permits() {}

    public static Permit.Ring toRing(OfferId offer, Dialable number) {
        return new Permit.Ring(offer, number);
    }
}

package org.ringback.core.risk.gate;

import org.ringback.core.caller.Dialable;
import org.ringback.core.id.OriginationId;

/** For tests of the switch's side, which have no rules behind them. Only this package can make a permit. */
public final class Permits {
    private Permits() {}

    public static Permit.Ring toRing(OriginationId origination, Dialable number) {
        return new Permit.Ring(origination, number);
    }
}

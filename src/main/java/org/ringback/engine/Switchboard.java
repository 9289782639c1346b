package org.ringback.engine;

import org.ringback.core.centre.Effect;
import org.ringback.core.id.OfferId;

/** What the rules may ask of the switch. Nothing here touches a caller's leg. */
public interface Switchboard {
    void ring(Effect.Ring ring);

    void withdraw(OfferId offer);
}

package org.ringback.engine.port;

import org.ringback.core.turn.Effect;

/** What the rules may ask of the switch. Nothing here touches a caller's leg. */
public interface Switchboard {
    void carryOut(Effect.OnSwitch request);
}

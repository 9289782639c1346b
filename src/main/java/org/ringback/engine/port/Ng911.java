package org.ringback.engine.port;

import org.ringback.core.turn.Effect;

/** What the front door knows of a call, and can fetch for it. Every request gets exactly one event in answer. */
public interface Ng911 {
    void readInvite(Effect.ReadInvite request);

    void dereference(Effect.Dereference request);

    void readTransfer(Effect.ReadTransfer request);
}

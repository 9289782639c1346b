package org.ringback.engine.port;

import org.ringback.core.turn.Effect;

/** Finds the record behind a number. Every request gets exactly one event in answer. */
public interface Locator {
    void lookUp(Effect.LookUp request);
}

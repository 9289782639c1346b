package org.ringback.engine.port;

import org.ringback.core.turn.Effect;

/** Carries text to callers. It is called on the engine's thread, so no method may wait. */
public interface TextLink {
    /**
     * Sends in the order asked. Each gets a {@code TextEvent.Delivered} in answer, by {@link TextInbox#accept},
     * within about 30 s. Real-time text has no receipt, and is taken once its last character has left.
     */
    void send(Effect.SendText line);

    /** With no audio, finish what is being sent, and then send BYE. Beside voice, only let the session go. */
    void end(Effect.EndText order);
}

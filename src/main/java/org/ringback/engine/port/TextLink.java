package org.ringback.engine.port;

import org.ringback.core.turn.Effect;

/** Carries text to callers. It is called on the engine's thread, so no method may wait. */
public interface TextLink {
    /**
     * Sends in the order asked. Each gets {@code taken()} or {@code refused(why)} in answer, by {@link TextInbox#accept},
     * within about 30 s. Real-time text has no receipt, and is taken once its last character has left.
     */
    void send(Effect.SendText line);

    /** A person has ended a conversation that has no audio. Finish what is being sent, and then send BYE. */
    void end(Effect.EndText order);
}

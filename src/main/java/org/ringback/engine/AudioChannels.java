package org.ringback.engine;

import java.util.UUID;
import org.ringback.core.id.CallId;

/** Has the switch open a channel of its own between a call and the audio socket. It may silently fail to. */
public interface AudioChannels {
    /** What the channel is for. */
    enum Purpose {
        /** Carries the caller's audio out, and nothing in. */
        LISTEN,
        /** Joins the conversation, so that both parties hear it even when neither is sending. */
        SPEAK
    }

    /** @param token what the channel will announce when it connects to the socket */
    void openAudio(CallId call, Purpose purpose, Endpoint socket, UUID token);

    /** Its socket is closed. If a stalled network has kept that from the switch, this takes it off the call. */
    void closeAudio(UUID token);
}

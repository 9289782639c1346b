package org.ringback.engine.port;

import org.ringback.core.id.CallId;

/** Listens to callers, and sends them tones. */
public interface Audio {
    /** Keeps a tap on the call, attaching it again if it is lost. */
    void listen(CallId call);

    void stopListening(CallId call);

    void sendTty(CallId call, String text);

    void stopTty(CallId call);
}

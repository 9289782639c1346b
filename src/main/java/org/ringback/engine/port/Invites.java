package org.ringback.engine.port;

import org.ringback.core.model.call.DialogKey;

/** Where the front door leaves the requests that carry a location. Neither method may wait. */
public interface Invites {
    /** Called before the INVITE goes on, so that it is here when the switch reports the call. */
    void keep(DialogKey dialogKey, byte[] invite);

    void moved(String dialog, byte[] request);
}

package org.ringback.engine.port;

import org.ringback.core.model.call.DialogKey;

/** Where the front door leaves the requests that carry a location. No method may wait. */
public interface Invites {
    /** Called before the INVITE goes on, so that it is here when the switch reports the call. */
    void keep(DialogKey dialogKey, byte[] invite);

    void moved(String dialog, byte[] request);

    /** An INVITE that was kept has been refused with this SIP status. */
    void refused(DialogKey dialogKey, int status);
}

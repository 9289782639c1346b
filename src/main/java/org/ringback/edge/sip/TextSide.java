package org.ringback.edge.sip;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.io.IOException;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.DialogKey;

/**
 * The part of the door that ends text. The proxy calls it on the threads that carry voice calls, so no method may wait.
 * A dialog is named by its {@link DialogKey#key}.
 */
public interface TextSide {
    /** Puts a message on the wire. */
    interface Wire {
        void send(SIPMessage message, Flow to) throws IOException;
    }

    /** @param asReceived one character for each byte */
    record Incoming(SIPRequest request, Flow from, DialogKey key, String asReceived) {}

    /** @param tls null where the door has none */
    void start(Wire wire, @Nullable SSLContext tls);

    /** Whether a peer's request is for the door to answer, and not for Asterisk. */
    boolean wants(SIPRequest request, String dialog);

    void answer(Incoming request);

    /** Takes a peer's response if it is to one of the door's own requests, and says so. */
    boolean takes(SIPResponse response);

    /**
     * A voice call's message is on its way to Asterisk, and its SDP may be changed.
     *
     * @return the text that it offers, as a token for the door's Via
     */
    Optional<String> inward(SIPMessage message, String dialog);

    /**
     * The same on the way to the caller.
     *
     * @param offer the token that came back in a response's Via
     */
    void outward(SIPMessage message, String dialog, @Nullable String offer);
}

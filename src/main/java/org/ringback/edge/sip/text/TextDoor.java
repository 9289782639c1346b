package org.ringback.edge.sip.text;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.edge.sip.TextSide;
import org.ringback.engine.Health;
import org.ringback.engine.port.Invites;
import org.ringback.engine.port.TextInbox;

/**
 * Picks out the requests that are text. It lasts as long as the front door, and so refuses them while no server is
 * active, with the 503 that sends a provider to its next destination. Asterisk would refuse them for good.
 */
public final class TextDoor implements TextSide {
    private final FrontDoorSettings settings;

    private volatile @Nullable UserAgent sip;
    private volatile @Nullable SSLContext tls;
    private volatile @Nullable TextService service;

    public TextDoor(FrontDoorSettings settings) {
        this.settings = settings;
    }

    @Override
    public void start(TextSide.Wire wire, @Nullable SSLContext context) {
        sip = new UserAgent(settings, wire);
        tls = context;
    }

    /** Takes text until the service is closed. Empty if the door was never started, or text is turned off. */
    public Optional<TextService> serve(TextInbox inbox, Invites invites, Health health) {
        UserAgent started = sip;
        if (started != null && settings.text().enabled()) {
            service = new TextService(settings, tls, started, inbox, invites, health.part("text"));
        }
        return active();
    }

    private Optional<TextService> active() {
        return Optional.ofNullable(service).filter(it -> !it.isClosed());
    }

    static boolean isFirstInvite(SIPRequest request) {
        return request.getMethod().equals(Request.INVITE) && request.getToTag() == null;
    }

    @Override
    public boolean wants(SIPRequest request, String dialog) {
        if (request.getMethod().equals(Request.MESSAGE)) {
            return true;
        }
        if (request.getToTag() != null) {
            return request.getToTag().startsWith(UserAgent.MARK);
        }
        if (request.getMethod().equals(Request.CANCEL)) {
            return active().filter(it -> it.hasInvite(dialog, request.getCSeq().getSeqNumber()))
                    .isPresent();
        }
        return isFirstInvite(request)
                && Sdp.of(request)
                        .filter(sdp -> !sdp.hasAudio() && !TextOffer.in(sdp).isEmpty())
                        .isPresent();
    }

    @Override
    public void answer(Incoming incoming) {
        UserAgent started = requireNonNull(sip);
        Optional<TextService> now = active();
        if (now.isPresent() && now.get().take(incoming)) {
            return;
        }
        if (now.isPresent()) {
            started.respond(incoming, Response.SERVICE_UNAVAILABLE, UserAgent.warning("Too much text at once"));
        } else if (incoming.request().getToTag() == null
                || incoming.request().getMethod().equals(Request.MESSAGE)) {
            started.respond(incoming, Response.SERVICE_UNAVAILABLE, UserAgent.warning("Not taking text here"));
        } else {
            started.respond(incoming, Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST);
        }
    }

    @Override
    public boolean takes(SIPResponse response) {
        return requireNonNull(sip).takes(response);
    }

    @Override
    public Optional<String> inward(SIPMessage message, String dialog) {
        return active().flatMap(it -> it.besideVoice.inward(message, dialog));
    }

    @Override
    public void outward(SIPMessage message, String dialog, @Nullable String offer) {
        active().ifPresent(it -> it.besideVoice.outward(message, dialog, offer));
    }
}

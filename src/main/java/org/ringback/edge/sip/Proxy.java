package org.ringback.edge.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.address.AddressFactoryImpl;
import gov.nist.javax.sip.header.HeaderFactoryImpl;
import gov.nist.javax.sip.header.Via;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.text.ParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.sip.InvalidArgumentException;
import javax.sip.SipException;
import javax.sip.address.SipURI;
import javax.sip.header.HeaderFactory;
import javax.sip.header.RouteHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.model.call.DialogKey;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.engine.port.Invites;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A stateless proxy (RFC 3261, section 16.11) between the centre's peers and its Asterisk, and nobody else. The way
 * back rides in its own Via and Record-Route, so a restarted or second door can carry a call that it never saw begin.
 */
final class Proxy {
    private static final String FLOW = "rb-flow";
    /** In the Via of a call's first INVITE, so that its refusal can be told from a re-INVITE's. */
    private static final String NEW_CALL = "rb-call";

    /** In the Via of an offer that has text, which the door adds to Asterisk's answer. */
    private static final String TEXT = "rb-text";

    private static final HeaderFactory HEADERS = new HeaderFactoryImpl();
    private static final Logger LOG = LoggerFactory.getLogger(Proxy.class);

    private final Endpoint listen;
    private final Endpoint listenTls;
    private final Endpoint asterisk;
    private final Peers peers;
    private final Invites calls;
    private final TextSide text;
    private final TextSide.Wire wire;
    private final Health.Part health;

    Proxy(FrontDoorSettings settings, Invites calls, TextSide text, TextSide.Wire wire, Health.Part health) {
        this.listen = requireNonNull(settings.listen());
        this.listenTls = requireNonNullElse(settings.tls().listen(), listen);
        this.asterisk = settings.asterisk();
        this.peers = new Peers(settings.peers());
        this.calls = calls;
        this.text = text;
        this.wire = wire;
        this.health = health;
    }

    void request(SIPRequest request, Flow from)
            throws IOException, ParseException, SipException, InvalidArgumentException {
        Optional<Flow> routed = takeOwnRoutes(request);
        boolean outward = isAsterisk(from)
                && routed.isPresent()
                && request.getToTag() != null
                && !routed.get().token().equals(from.token());
        if (outward ? !peers.include(routed.orElseThrow().host()) : !peers.include(from.host())) {
            refuse(request, Response.FORBIDDEN, from);
        } else if (!outward && sparingVoice(() -> text.wants(request, dialog(request, request.getFromTag())), false)) {
            text.answer(new TextSide.Incoming(
                    request, from, dialogKey(request), new String(asReceived(request, from), ISO_8859_1)));
        } else if (request.getMaxForwards().getMaxForwards() == 0) {
            if (isNewCall(request)) {
                calls.keep(dialogKey(request), asReceived(request, from));
            }
            turnAway(request, dialogKey(request), Response.TOO_MANY_HOPS, from);
        } else if (outward) {
            UriWrapper.unwrap(request);
            addText(request, request.getToTag(), null);
            if (!forward(request, from, routed.orElseThrow(), "")) {
                refuse(request, Response.SERVICE_UNAVAILABLE, from);
            }
        } else if (request.getToTag() != null
                || Set.of(Request.INVITE, Request.CANCEL, Request.OPTIONS).contains(request.getMethod())) {
            inward(request, from);
        } else {
            refuse(request, Response.METHOD_NOT_ALLOWED, from);
        }
    }

    void response(SIPResponse response, Flow from) throws IOException, ParseException {
        if (peers.include(from.host()) && text.takes(response)) {
            return;
        }
        String textOffer = response.getTopmostVia().getParameter(TEXT);
        Flow back = Flow.ofToken(response.getTopmostVia().getParameter(FLOW)).orElse(null);
        Optional<DialogKey> newCall =
                DialogKey.ofExtension(response.getTopmostVia().getParameter(NEW_CALL));
        response.removeFirst(Via.NAME);
        if (back != null && isAsterisk(from) && peers.include(back.host())) {
            newCall.ifPresent(call -> watch(call, response.getStatusCode()));
            UriWrapper.unwrap(response);
            addText(response, response.getFromTag(), textOffer);
            wire.send(response, back);
        } else if (back != null && peers.include(from.host()) && isAsterisk(back)) {
            adapt(response);
            takeText(response, response.getToTag());
            wire.send(response, back);
        }
    }

    private void inward(SIPRequest request, Flow from)
            throws IOException, ParseException, SipException, InvalidArgumentException {
        // A stateless proxy cannot retransmit, and only a UDP sender does, so a call that came by TCP goes on by TCP.
        Flow to = new Flow(from.isDatagram() ? "udp" : "tcp", asterisk.host(), asterisk.port(), asterisk.port());
        DialogKey dialogKey = dialogKey(request);
        if (isNewCall(request)) {
            calls.keep(dialogKey, asReceived(request, from));
            recordRoute(request, from, from);
            if (!to.transport().equals(from.transport())) {
                // RFC 5658: each side gets an entry with its own transport.
                recordRoute(request, to, from);
            }
        } else if (request.getHeader("Geolocation") != null
                && Set.of(Request.INVITE, Request.UPDATE).contains(request.getMethod())) {
            calls.moved(dialogKey.key(), asReceived(request, from));
        }
        request.removeHeader(RouteHeader.NAME);
        request.setRequestURI(new AddressFactoryImpl().createURI("sip:" + dialogKey.extension() + "@" + asterisk));
        adapt(request);
        HeaderTrimmer.dropSessionTimer(request);
        String viaParameters = (isNewCall(request) ? ";" + NEW_CALL + "=" + dialogKey.extension() : "")
                + takeText(request, request.getFromTag())
                        .map(offer -> ";" + TEXT + "=" + offer)
                        .orElse("");
        if (!HeaderTrimmer.shrink(request)) {
            turnAway(request, dialogKey, Response.MESSAGE_TOO_LARGE, from);
        } else if (!forward(request, from, to, viaParameters)) {
            // At once, so that a carrier can take its second route.
            turnAway(request, dialogKey, Response.SERVICE_UNAVAILABLE, from);
            health.down("Asterisk cannot be reached at " + asterisk + " over TCP.");
        }
    }

    private static boolean isNewCall(SIPRequest request) {
        return request.getMethod().equals(Request.INVITE) && request.getToTag() == null;
    }

    private static DialogKey dialogKey(SIPRequest request) {
        return new DialogKey(
                dialog(request, request.getFromTag()),
                InviteReader.isTestCall(request.getRequestURI() + " " + request.getTo()));
    }

    private static String dialog(SIPMessage message, @Nullable String callersTag) {
        return digest(message.getCallId().getCallId(), String.valueOf(callersTag));
    }

    private Optional<String> takeText(SIPMessage message, @Nullable String callersTag) {
        return sparingVoice(() -> text.inward(message, dialog(message, callersTag)), Optional.empty());
    }

    private void addText(SIPMessage message, @Nullable String callersTag, @Nullable String offer) {
        sparingVoice(
                () -> {
                    text.outward(message, dialog(message, callersTag), offer);
                    return message;
                },
                message);
    }

    /** After a fault in the text, the message goes on as it would for a call that has none. */
    private static <T> T sparingVoice(Supplier<T> step, T otherwise) {
        try {
            return step.get();
        } catch (RuntimeException | StackOverflowError bug) {
            // The fault's own message may quote a header, with a caller's number in it.
            LOG.error("A bug was met on a call's text ({})", bug.getClass().getSimpleName());
            LOG.debug("Its cause", bug);
            return otherwise;
        }
    }

    /** JAIN-SIP leaves out the headers that it could not parse, and a call's identifiers are often among them. */
    private static byte[] asReceived(SIPRequest request, Flow from) {
        StringBuilder text = new StringBuilder(new String(request.encodeAsBytes(from.transport()), ISO_8859_1));
        request.getUnrecognizedHeaders()
                .forEachRemaining(header -> text.insert(text.indexOf("\r\n\r\n"), "\r\n" + header.strip()));
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Asterisk refuses a call over a body part that it does not know, so it gets the media description alone. */
    private void adapt(SIPMessage message) throws ParseException {
        UriWrapper.wrap(message, "door.invalid");
        String method = message.getCSeq().getMethod();
        if (message.getRawContent() != null
                && Set.of(Request.INVITE, Request.UPDATE, Request.ACK, Request.PRACK)
                        .contains(method)) {
            Optional<String> sdp = Part.bodyOf(message).sdp();
            message.removeContent();
            List.of("Content-Type", "Content-Disposition", "Content-ID").forEach(message::removeHeader);
            if (sdp.isPresent()) {
                message.setContent(
                        sdp.get().getBytes(ISO_8859_1), HEADERS.createContentTypeHeader("application", "sdp"));
            }
        }
    }

    /** Says whether the next hop could be reached. */
    private boolean forward(SIPRequest request, Flow from, Flow to, String viaParameters)
            throws ParseException, SipException, InvalidArgumentException {
        // The branch is the same for a retransmission, for an INVITE's CANCEL, and for the ACK of its refusal.
        Via theirs = request.getTopmostVia();
        String branch = digest(
                theirs.getBranch() + " " + theirs.getSentBy(),
                request.getCallId().getCallId() + " " + request.getCSeq().getSeqNumber());
        request.getMaxForwards().decrementMaxForwards();
        request.addFirst(HEADERS.createHeader(
                Via.NAME,
                "SIP/2.0/" + to.transport().toUpperCase(Locale.ROOT) + " " + own(to) + ";branch=z9hG4bK" + branch + ";"
                        + FLOW + "=" + from.token() + viaParameters));
        try {
            wire.send(request, to);
            return true;
        } catch (IOException unreachable) {
            request.removeFirst(Via.NAME);
            return false;
        }
    }

    private void recordRoute(SIPRequest request, Flow side, Flow peer) throws ParseException, SipException {
        request.addFirst(HEADERS.createHeader(
                "Record-Route",
                "<sip:" + own(side) + ";transport=" + side.transport() + ";lr;" + FLOW + "=" + peer.token() + ">"));
    }

    /** Gives the peer's flow, which those entries carry. */
    private static Optional<Flow> takeOwnRoutes(SIPRequest request) {
        Optional<Flow> peer = Optional.empty();
        while (request.getHeader(RouteHeader.NAME) instanceof RouteHeader route
                && route.getAddress().getURI() instanceof SipURI uri
                && uri.getParameter(FLOW) != null) {
            peer = Flow.ofToken(uri.getParameter(FLOW));
            request.removeFirst(RouteHeader.NAME);
        }
        return peer;
    }

    /** A call that Asterisk turns away raises no AMI event, so this is the only place where it can be seen. */
    private void watch(DialogKey call, int status) {
        if (status >= Response.BAD_REQUEST && status != Response.REQUEST_TERMINATED) {
            calls.refused(call, status);
        }
        if (status == Response.RINGING) {
            health.up("listening on " + listen);
        } else if (Set.of(400, 401, 403, 404, 415, 416, 420, 488, 503).contains(status)) {
            health.down("Asterisk refused the last call with " + status + ". Check its front-door endpoint.");
        }
    }

    /** Refuses a peer's request. A stranger's is never reported, or anyone could have the centre ring a number. */
    private void turnAway(SIPRequest request, DialogKey call, int status, Flow from)
            throws IOException, ParseException {
        if (isNewCall(request)) {
            calls.refused(call, status);
        }
        refuse(request, status, from);
    }

    private void refuse(SIPRequest request, int status, Flow from) throws IOException, ParseException {
        if (!request.getMethod().equals(Request.ACK)) {
            SIPResponse response = request.createResponse(status);
            if (response.getToTag() == null) {
                response.setToTag(digest(request.getCallId().getCallId(), "refusal"));
            }
            if (status == Response.METHOD_NOT_ALLOWED) {
                response.addHeader(HEADERS.createHeader(
                        "Allow", "INVITE, ACK, CANCEL, BYE, UPDATE, PRACK, INFO, OPTIONS, MESSAGE"));
            }
            UriWrapper.unwrap(response);
            wire.send(response, from);
        }
    }

    private boolean isAsterisk(Flow flow) {
        return new InetSocketAddress(flow.host(), asterisk.port()).equals(asterisk.resolve())
                && (!flow.isDatagram() || flow.port() == asterisk.port());
    }

    private Endpoint own(Flow side) {
        return side.transport().equals("tls") ? listenTls : listen;
    }

    private static String digest(String one, String other) {
        return Secrets.digest(one + "\n" + other).substring(0, 24);
    }
}

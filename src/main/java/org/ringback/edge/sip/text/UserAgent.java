package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.MessageFactoryImpl;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.StringMsgParser;
import io.netty.channel.EventLoop;
import java.io.IOException;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.sip.header.ToHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.ringback.edge.sip.Flow;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.edge.sip.TextSide;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the door's own responses and requests, as a user agent (RFC 3261, sections 8 and 17). */
final class UserAgent {
    /** Starts the tags and the branches that are the door's own, so that they are known even after a restart. */
    static final String MARK = "rbtext";

    static final Duration GIVE_UP_AFTER = Duration.ofSeconds(32);
    static final int MOST_TRANSACTIONS = 2_000;
    /** Stands for the status of a request that got no answer. */
    static final int NO_ANSWER = 0;

    private static final String BRANCH = "z9hG4bK" + MARK;
    private static final long T1_MILLIS = 500;
    private static final long T2_MILLIS = 4_000;
    private static final Logger LOG = LoggerFactory.getLogger(UserAgent.class);

    /** @param route the values of its Route headers, in order */
    record Destination(Flow flow, String target, List<String> route, String from, String to, String callId) {
        Destination movedTo(Flow newFlow, String newTarget) {
            return new Destination(newFlow, newTarget, route, from, to, callId);
        }
    }

    private final Map<String, CompletableFuture<Integer>> transactions = new ConcurrentHashMap<>();
    private final FrontDoorSettings settings;
    private final TextSide.Wire wire;

    UserAgent(FrontDoorSettings settings, TextSide.Wire wire) {
        this.settings = settings;
        this.wire = wire;
    }

    static String newToken() {
        return MARK + UUID.randomUUID().toString().replace("-", "");
    }

    /** A 503 has no Retry-After, with which a carrier would keep its voice calls from the door too. */
    static SIPResponse response(TextSide.Incoming to, int status, String... headers) {
        SIPResponse response = to.request().createResponse(status);
        try {
            if (response.getToTag() == null) {
                response.setHeader((ToHeader) response.getTo().clone());
                response.setToTag(MARK + to.key().key());
            }
            for (String header : headers) {
                response.addHeader(StringMsgParser.parseSIPHeader(header));
            }
        } catch (ParseException bug) {
            throw new IllegalArgumentException("A header is malformed");
        }
        return response;
    }

    /** @param why in printable ASCII, for the provider's engineers */
    static String warning(String why) {
        return "Warning: 399 ringback \"" + why + "\"";
    }

    void respond(TextSide.Incoming to, int status, String... headers) {
        if (!to.request().getMethod().equals(Request.ACK)) {
            send(response(to, status, headers), to.from());
        }
    }

    String contact(Flow flow) {
        return "Contact: <sip:text@" + settings.own(flow) + ";transport=" + flow.transport() + ">";
    }

    /** The loss of one copy is no fault, since either end repeats what goes unanswered. */
    void send(SIPMessage message, Flow to) {
        try {
            wire.send(message, to);
        } catch (IOException fault) {
            LOG.debug("A message could not be sent", fault);
        }
    }

    /** Sends it now, and again at growing intervals until {@code done} is. */
    void repeat(SIPMessage message, Flow to, Future<?> done, EventLoop loop) {
        repeat(message, to, done, loop, T1_MILLIS);
    }

    private void repeat(SIPMessage message, Flow to, Future<?> done, EventLoop loop, long wait) {
        if (!done.isDone()) {
            send(message, to);
            loop.schedule(
                    () -> repeat(message, to, done, loop, Math.min(2 * wait, T2_MILLIS)), wait, TimeUnit.MILLISECONDS);
        }
    }

    /**
     * Gives the final status, on any thread.
     *
     * @param headers whole lines
     * @param text its body, if it is not empty
     */
    CompletableFuture<Integer> request(
            String method, Destination to, List<String> headers, String text, EventLoop loop) {
        String branch = "z9hG4bK" + newToken();
        List<String> lines = new ArrayList<>(List.of(
                method + " " + to.target() + " SIP/2.0",
                "Via: SIP/2.0/" + to.flow().transport().toUpperCase(Locale.ROOT) + " " + settings.own(to.flow())
                        + ";rport;branch=" + branch,
                "Max-Forwards: 70",
                "From: " + to.from(),
                "To: " + to.to(),
                "Call-ID: " + to.callId(),
                "CSeq: 1 " + method));
        to.route().forEach(hop -> lines.add("Route: " + hop));
        lines.addAll(headers);
        SIPRequest request;
        try {
            request = (SIPRequest) new MessageFactoryImpl().createRequest(String.join("\r\n", lines) + "\r\n\r\n");
        } catch (ParseException malformed) {
            return CompletableFuture.completedFuture(Response.BAD_REQUEST);
        }
        if (!text.isEmpty()) {
            request.setMessageContent(text.getBytes(UTF_8));
        }
        if (transactions.size() >= MOST_TRANSACTIONS) {
            return CompletableFuture.completedFuture(Response.SERVICE_UNAVAILABLE);
        }
        CompletableFuture<Integer> status = new CompletableFuture<Integer>()
                .completeOnTimeout(NO_ANSWER, GIVE_UP_AFTER.toSeconds(), TimeUnit.SECONDS);
        transactions.put(branch, status);
        if (to.flow().isDatagram()) {
            repeat(request, to.flow(), status, loop);
        } else {
            send(request, to.flow());
        }
        return status.whenComplete((code, fault) -> transactions.remove(branch));
    }

    /** Says whether the response is to one of these requests. */
    boolean takes(SIPResponse response) {
        String branch = String.valueOf(response.getTopmostVia().getBranch());
        CompletableFuture<Integer> status = transactions.get(branch);
        if (status != null && response.getStatusCode() >= Response.OK) {
            status.complete(response.getStatusCode());
        }
        return branch.startsWith(BRANCH);
    }
}

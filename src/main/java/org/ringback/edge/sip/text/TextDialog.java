package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.text.TextEvent;
import org.ringback.edge.sip.InviteReader;
import org.ringback.edge.sip.Part;
import org.ringback.edge.sip.TextSide;
import org.ringback.engine.port.Invites;

/** X1: a SIP dialog that has text and no audio, in which the door is the called party. It belongs to the event loop. */
final class TextDialog {
    /** Beyond this the provider is better served by another destination. */
    private static final Duration STORE_WITHIN = Duration.ofSeconds(3);

    private static final String ALLOW = "Allow: INVITE, ACK, CANCEL, BYE, UPDATE, OPTIONS, MESSAGE";
    private static final Pattern SESSION_TIMER = Pattern.compile("(?i)(\\d{1,9})(?!.*refresher=uas).*");

    private enum State {
        STORING,
        ANSWERED,
        OVER
    }

    final long firstSequence;

    private final Sdp.Versions versions = new Sdp.Versions();
    private final long origin = System.currentTimeMillis();
    private final MediaSessions sessions;
    private final UserAgent sip;
    private final Invites invites;
    private final Consumer<TextDialog> whenOver;
    private final MediaSession session;

    private State state = State.STORING;
    private Sdp theirs;
    private UserAgent.Destination caller;
    /** The latest request that was no repeat, and its answer once there is one. */
    private TextSide.Incoming latest;

    private @Nullable SIPResponse answer;
    private CompletableFuture<Boolean> acknowledged = CompletableFuture.completedFuture(true);

    TextDialog(
            TextSide.Incoming invite,
            MediaSessions sessions,
            UserAgent sip,
            Invites invites,
            Consumer<TextDialog> whenOver) {
        this.sessions = sessions;
        this.sip = sip;
        this.invites = invites;
        this.whenOver = whenOver;
        SIPRequest request = invite.request();
        latest = invite;
        firstSequence = sequence(invite);
        theirs = Sdp.of(request).orElseThrow();
        session = sessions.open(invite.key().key(), TextOffer.in(theirs), () -> bye(List.of()));
        List<String> route = new ArrayList<>();
        request.getHeaders("Record-Route").forEachRemaining(hop -> route.add(hop.getHeaderValue()));
        caller = new UserAgent.Destination(
                invite.from(),
                target(request, request.getFrom().getAddress().getURI().toString()),
                route,
                "<" + request.getTo().getAddress().getURI() + ">;tag=" + UserAgent.MARK
                        + invite.key().key(),
                ((SIPHeader) request.getFrom()).getHeaderValue(),
                request.getCallId().getCallId());
    }

    String key() {
        return latest.key().key();
    }

    /** Completes once it is answered. One that is refused still leaves a record, since someone tried to reach 9-1-1. */
    CompletableFuture<Void> begin() {
        TextSide.Incoming invite = latest;
        invites.keep(invite.key(), invite.asReceived().getBytes(ISO_8859_1));
        PhoneNumber ani = InviteReader.ani(invite.asReceived()).orElse(null);
        return sessions.inbox
                .keep(new TextEvent.Arrived(session.id, session.carrier, ani, invite.key()))
                .copy()
                .orTimeout(STORE_WITHIN.toSeconds(), TimeUnit.SECONDS)
                .handle((kept, fault) -> fault == null)
                .thenAcceptAsync(kept -> stored(invite, kept), sessions.loop);
    }

    private void stored(TextSide.Incoming invite, boolean kept) {
        List<TextOffer> offers = TextOffer.in(theirs);
        if (state != State.STORING) {
            return;
        }
        if (!kept) {
            refuse(invite, Response.SERVICE_UNAVAILABLE, "it could not be stored");
        } else if (session.agree(offers)) {
            state = State.ANSWERED;
            accept(invite, true);
        } else {
            refuse(invite, Response.NOT_ACCEPTABLE_HERE, String.valueOf(session.whyNot(offers)));
        }
    }

    private void refuse(TextSide.Incoming invite, int status, String why) {
        session.end("it was refused with " + status + ", since " + why);
        reply(invite, UserAgent.response(invite, status, UserAgent.warning("Text refused: " + why)));
        over();
    }

    /** A provider may try again in a dialog that was refused, with another offer. */
    boolean isReplacedBy(TextSide.Incoming request) {
        return state == State.OVER && TextDoor.isFirstInvite(request.request()) && sequence(request) > firstSequence;
    }

    void request(TextSide.Incoming incoming) {
        String method = incoming.request().getMethod();
        if (method.equals(Request.ACK)) {
            acknowledge(incoming);
        } else if (method.equals(Request.CANCEL)) {
            cancel(incoming);
        } else if (sequence(incoming) == sequence(latest)
                && method.equals(latest.request().getMethod())) {
            repeated(incoming);
        } else if (state != State.ANSWERED || incoming.request().getToTag() == null) {
            sip.respond(incoming, Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST);
        } else if (sequence(incoming) < sequence(latest) && !method.equals(Request.BYE)) {
            // RFC 3261, section 12.2.2.
            sip.respond(incoming, Response.SERVER_INTERNAL_ERROR);
        } else {
            latest = incoming;
            caller = caller.movedTo(incoming.from(), target(incoming.request(), caller.target()));
            next(incoming);
        }
    }

    private void next(TextSide.Incoming incoming) {
        switch (incoming.request().getMethod()) {
            case Request.BYE -> {
                session.hungUp();
                reply(incoming, UserAgent.response(incoming, Response.OK));
                over();
            }
            case Request.INVITE, Request.UPDATE -> change(incoming);
            case Request.OPTIONS -> reply(incoming, UserAgent.response(incoming, Response.OK, ALLOW));
            default -> reply(incoming, UserAgent.response(incoming, Response.METHOD_NOT_ALLOWED, ALLOW));
        }
    }

    /** Empty unless the conversation is open. */
    Optional<SessionIntake> intake() {
        return state == State.ANSWERED ? Optional.of(session.intake) : Optional.empty();
    }

    private void repeated(TextSide.Incoming incoming) {
        sip.send(answer == null ? incoming.request().createResponse(Response.TRYING) : answer, incoming.from());
    }

    private void cancel(TextSide.Incoming incoming) {
        sip.respond(incoming, Response.OK);
        if (state == State.STORING) {
            session.hungUp();
            reply(latest, UserAgent.response(latest, Response.REQUEST_TERMINATED));
            over();
        }
    }

    private void acknowledge(TextSide.Incoming ack) {
        acknowledged.complete(true);
        // It carries the answer where the re-INVITE had no offer.
        Sdp.of(ack.request())
                .map(TextOffer::in)
                .filter(answers -> state == State.ANSWERED && !session.agree(answers))
                .ifPresent(answers ->
                        breakOff(requireNonNullElse(session.whyNot(answers), "the provider took the text away")));
    }

    /** An offer that leaves no text is refused, and the conversation stays as it was (RFC 3261, section 14.2). */
    private void change(TextSide.Incoming incoming) {
        if (incoming.request().getHeader("Geolocation") != null) {
            invites.moved(incoming.key().key(), incoming.asReceived().getBytes(ISO_8859_1));
        }
        Optional<Sdp> offer = Sdp.of(incoming.request());
        if (offer.filter(Sdp::hasAudio).isPresent()) {
            session.intake.refused("the caller's offer to add voice");
        }
        if (offer.isPresent() && !session.agree(TextOffer.in(offer.get()))) {
            reply(incoming, UserAgent.response(incoming, Response.NOT_ACCEPTABLE_HERE));
        } else {
            theirs = offer.orElse(theirs);
            accept(incoming, offer.isPresent());
        }
    }

    private void accept(TextSide.Incoming request, boolean answering) {
        List<String> headers = new ArrayList<>(List.of(sip.contact(request.from()), ALLOW));
        // The provider's refreshes then show it a server that has died. The door never times a session itself.
        Part head = Part.of(request.asReceived());
        Matcher timer = SESSION_TIMER.matcher(head.header("Session-Expires") + head.header("x"));
        if (timer.matches()
                && head.lines().stream()
                        .anyMatch(line -> line.matches("(?i)(Supported|k|Require) *:.*\\btimer\\b.*"))) {
            headers.addAll(List.of("Session-Expires: " + timer.group(1) + ";refresher=uac", "Require: timer"));
        }
        SIPResponse response = UserAgent.response(request, Response.OK, headers.toArray(String[]::new));
        if (answering || request.request().getMethod().equals(Request.INVITE)) {
            String address = Sdp.address(sessions.ports.host);
            Sdp ours = new Sdp(
                    List.of("v=0", "o=- " + origin + " 1 " + address, "s=-", "c=" + address, "t=0 0"),
                    theirs.media().stream().map(Sdp.Media::declined).toList());
            versions.stamp(ours.with(session.sections(answering))).putIn(response);
        }
        reply(request, response);
    }

    private void reply(TextSide.Incoming request, SIPResponse response) {
        answer = response;
        boolean accepted = response.getStatusCode() == Response.OK;
        if (!request.request().getMethod().equals(Request.INVITE)
                || (!accepted && !request.from().isDatagram())) {
            sip.send(response, request.from());
            return;
        }
        acknowledged.complete(true);
        acknowledged = new CompletableFuture<Boolean>()
                .completeOnTimeout(false, UserAgent.GIVE_UP_AFTER.toSeconds(), TimeUnit.SECONDS);
        sip.repeat(response, request.from(), acknowledged, sessions.loop);
        // RFC 3261 would end any call over a missing ACK. A caller whose text has come is there.
        acknowledged.thenAcceptAsync(
                came -> {
                    if (!came && sequence(latest) == firstSequence && !session.hasBeenHeard()) {
                        breakOff("the provider never acknowledged the answer");
                    }
                },
                sessions.loop);
    }

    private void breakOff(String why) {
        session.end(why);
        bye(List.of());
    }

    /** The server is stopping, and the provider must not go on sending into nothing. */
    CompletableFuture<Integer> stop() {
        if (state == State.STORING) {
            refuse(latest, Response.SERVICE_UNAVAILABLE, "the server was stopping");
        }
        return bye(List.of("Reason: SIP;cause=503;text=\"Service Unavailable\""));
    }

    private CompletableFuture<Integer> bye(List<String> headers) {
        if (state != State.ANSWERED) {
            return CompletableFuture.completedFuture(Response.OK);
        }
        acknowledged.complete(true);
        over();
        return sip.request(Request.BYE, caller, headers, "", sessions.loop);
    }

    private void over() {
        state = State.OVER;
        whenOver.accept(this);
    }

    private static long sequence(TextSide.Incoming incoming) {
        return incoming.request().getCSeq().getSeqNumber();
    }

    private static String target(SIPRequest request, String otherwise) {
        return request.getContactHeader() == null
                ? otherwise
                : request.getContactHeader().getAddress().getURI().toString();
    }
}

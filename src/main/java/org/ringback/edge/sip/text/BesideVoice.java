package org.ringback.edge.sip.text;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.text.TextEvent;
import org.ringback.edge.sip.InviteReader;

/**
 * X2: the text of calls whose audio goes to Asterisk. Asterisk declines text, and the door puts its own section in
 * that place of each SDP that goes to the caller. An offer rides in the door's Via and comes back with its answer, so
 * one that is refused or never answered changes nothing.
 */
final class BesideVoice {
    /** A call whose BYE took another route is forgotten after this long. */
    private static final Duration LONGEST_CALL = Duration.ofDays(1);

    private static final int MOST_CALLS = 5 * MediaSessions.MOST;
    private static final Set<String> WITH_SDP = Set.of(Request.INVITE, Request.UPDATE, Request.ACK, Request.PRACK);

    private final Map<String, Call> calls = new ConcurrentHashMap<>();
    private final MediaSessions sessions;

    BesideVoice(MediaSessions sessions) {
        this.sessions = sessions;
    }

    Optional<String> inward(SIPMessage message, String dialog) {
        Call call = watch(message, dialog);
        Sdp sdp = sdpOf(message).orElse(null);
        if (sdp == null) {
            return Optional.empty();
        }
        List<TextOffer> offers = TextOffer.in(sdp);
        if (message instanceof SIPRequest request
                && Set.of(Request.INVITE, Request.UPDATE).contains(request.getMethod())) {
            return offers.isEmpty() && call == null ? Optional.empty() : Optional.of(TextOffer.token(offers));
        }
        if (call != null) {
            call.answered(offers);
        }
        if (!offers.isEmpty()) {
            // Asterisk offered no text, and must not be told that it was accepted.
            sdp.with(offers.stream()
                            .collect(Collectors.toMap(
                                    TextOffer::index, offer -> offer.media().declined())))
                    .putIn(message);
        }
        return Optional.empty();
    }

    void outward(SIPMessage message, String dialog, @Nullable String token) {
        Call call = watch(message, dialog);
        Sdp sdp = call == null && token == null ? null : sdpOf(message).orElse(null);
        if (sdp == null) {
            return;
        }
        if (token != null && message instanceof SIPResponse answer && (call != null || calls.size() < MOST_CALLS)) {
            call = calls.computeIfAbsent(dialog, key -> new Call(key, answer.getStatusCode() < Response.OK));
            call.offered(TextOffer.ofToken(token), answer);
        }
        if (call != null) {
            call.mend(sdp, token != null).putIn(message);
        }
    }

    private static Optional<Sdp> sdpOf(SIPMessage message) {
        boolean refusal =
                message instanceof SIPResponse response && response.getStatusCode() >= Response.MULTIPLE_CHOICES;
        return !refusal && WITH_SDP.contains(message.getCSeq().getMethod()) ? Sdp.of(message) : Optional.empty();
    }

    /** Gives the call, unless this message ends it. */
    private @Nullable Call watch(SIPMessage message, String dialog) {
        Call call = calls.get(dialog);
        if (call != null && call.isEndedBy(message)) {
            call.end();
            return null;
        }
        return call;
    }

    private final class Call {
        private final Sdp.Versions versions = new Sdp.Versions();
        private final String dialog;
        private final Future<?> expiry;

        private boolean early;
        private long sequence = -1;
        private @Nullable MediaSession session;
        /** The last offer that was declined, so that a refresh of it adds no second note. */
        private List<TextOffer> declined = List.of();

        Call(String dialog, boolean early) {
            this.dialog = dialog;
            this.early = early;
            expiry = sessions.loop.schedule(this::end, LONGEST_CALL.toSeconds(), TimeUnit.SECONDS);
        }

        synchronized boolean isEndedBy(SIPMessage message) {
            String method = message.getCSeq().getMethod();
            if (early && message instanceof SIPResponse response && method.equals(Request.INVITE)) {
                early = response.getStatusCode() < Response.OK;
                return response.getStatusCode() >= Response.MULTIPLE_CHOICES;
            }
            return method.equals(Request.BYE);
        }

        /** An answer is repeated until it is acknowledged, and only its first copy counts. */
        synchronized void offered(List<TextOffer> offers, SIPResponse answer) {
            if (answer.getCSeq().getSeqNumber() <= sequence) {
                return;
            }
            sequence = answer.getCSeq().getSeqNumber();
            if (session != null && !session.isOver()) {
                answered(offers);
            } else if (!offers.isEmpty() && !offers.equals(declined)) {
                join(offers, answer);
            }
        }

        private void join(List<TextOffer> offers, SIPResponse answer) {
            boolean room = sessions.hasRoom();
            MediaSession joined = sessions.open(dialog, offers, () -> {});
            session = joined;
            PhoneNumber ani = InviteReader.ani(answer.getFrom().toString()).orElse(null);
            DialogKey key =
                    new DialogKey(dialog, InviteReader.isTestCall(answer.getTo().toString()));
            sessions.inbox.accept(new TextEvent.Joined(joined.id, joined.carrier, ani, key));
            if (!room) {
                joined.end("Ringback had too many conversations in hand");
            } else if (!joined.agree(offers)) {
                declined = offers;
                joined.end(joined.whyNot(offers));
            }
        }

        synchronized void answered(List<TextOffer> offers) {
            if (session != null && !session.agree(offers)) {
                session.end(session.whyNot(offers));
            }
        }

        synchronized Sdp mend(Sdp asterisks, boolean answering) {
            return versions.stamp(session == null ? asterisks : asterisks.with(session.sections(answering)));
        }

        synchronized void end() {
            calls.remove(dialog, this);
            expiry.cancel(false);
            if (session != null) {
                session.hungUp();
            }
        }
    }
}

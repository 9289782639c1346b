package org.ringback.edge.sip.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import gov.nist.javax.sip.message.SIPRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import javax.sip.message.Response;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.edge.sip.InviteReader;
import org.ringback.edge.sip.Part;
import org.ringback.edge.sip.TextSide;
import org.ringback.edge.sip.msrp.Status;
import org.ringback.engine.port.Invites;
import org.ringback.engine.port.TextInbox;

/** Takes SIP MESSAGE (RFC 3428), and answers 200 once its text is on disk. It belongs to the event loop. */
final class MessagesIn {
    private static final int REMEMBERED = 5_000;
    private static final String ACCEPT = "Accept: text/plain, message/cpim, multipart/mixed, multipart/alternative, "
            + String.join(", ", Contents.PICTURES);

    /** Answers, for the requests that are repeated while or after they are stored. */
    private final Map<TextSessionId, CompletableFuture<Status>> answers = new LinkedHashMap<>();

    private final Map<String, Sender> senders = new LinkedHashMap<>(16, 0.75f, true);
    private final TextInbox inbox;
    private final Invites invites;
    private final UserAgent sip;
    private final Executor loop;

    private static final class Sender {
        final Allowance allowance = Allowance.ofMessages();
        boolean warned;
    }

    MessagesIn(TextInbox inbox, Invites invites, UserAgent sip, Executor loop) {
        this.inbox = inbox;
        this.invites = invites;
        this.sip = sip;
        this.loop = loop;
    }

    /**
     * Completes once it has been answered.
     *
     * @param within the conversation whose dialog it came in, if any
     */
    CompletableFuture<Void> take(TextSide.Incoming incoming, Optional<SessionIntake> within) {
        SIPRequest request = incoming.request();
        Part body = Part.bodyOf(request);
        // With the body, since some gateways give every message the same Call-ID and CSeq.
        String identity = incoming.key().key() + " " + request.getCSeq().getSeqNumber() + " "
                + body.body().hashCode();
        TextSessionId id = id(identity);
        CompletableFuture<Status> answer = answers.get(id);
        if (answer == null || !answer.getNow(Status.OK).equals(Status.OK)) {
            answer = within.map(intake -> intake.message(body)).orElseGet(() -> standalone(incoming, id, body));
            answers.put(id, answer);
            trim(answers);
        }
        return answer.thenAccept(status -> respond(incoming, status));
    }

    private void respond(TextSide.Incoming incoming, Status status) {
        String warning = UserAgent.warning(status.comment());
        if (status.equals(Status.OK)) {
            sip.respond(incoming, Response.OK);
        } else if (status.equals(SessionIntake.NOT_STORED)) {
            sip.respond(incoming, Response.SERVICE_UNAVAILABLE, warning);
        } else if (status.equals(SessionIntake.TOO_FAST)) {
            sip.respond(incoming, Response.BUSY_HERE, warning);
        } else {
            sip.respond(incoming, status.code(), warning, ACCEPT);
        }
    }

    private CompletableFuture<Status> standalone(TextSide.Incoming incoming, TextSessionId id, Part body) {
        Contents contents = Contents.of(body);
        // A delivery or typing notice begins no conversation, but a text with nothing in it is a call for help.
        boolean notice = !body.body().isEmpty() && !Contents.type(body).startsWith("text/");
        if (notice
                && contents.texts().isEmpty()
                && contents.pictures().isEmpty()
                && contents.refusals().isEmpty()) {
            return CompletableFuture.completedFuture(Status.OK);
        }
        if (!inbox.hasRoom()) {
            return CompletableFuture.completedFuture(SessionIntake.NOT_STORED);
        }
        PhoneNumber from = InviteReader.ani(incoming.asReceived()).orElse(null);
        String replyTo = MessagesOut.replyTo(incoming);
        boolean located = incoming.request().getToTag() == null
                && (incoming.key().test() || incoming.request().getHeader("Geolocation") != null);
        TextEvent.Standalone empty =
                new TextEvent.Standalone(id, Carrier.MESSAGE, from, replyTo, located ? incoming.key() : null, "");
        Sender sender = senders.computeIfAbsent(from == null ? replyTo : from.digits(), any -> new Sender());
        trim(senders);
        if (!sender.allowance.take(1 + contents.pictures().size())) {
            if (!sender.warned) {
                note(empty, Allowance.MESSAGES);
            }
            sender.warned = true;
            return CompletableFuture.completedFuture(SessionIntake.TOO_FAST);
        }
        sender.warned = false;
        if (located) {
            invites.keep(incoming.key(), incoming.asReceived().getBytes(ISO_8859_1));
        }
        CompletableFuture<Status> status = contents.refusal()
                .map(refusal -> CompletableFuture.completedFuture(new Status(refusal.code, refusal.comment)))
                .orElseGet(() -> keep(empty, contents));
        contents.refusals().stream().distinct().forEach(refusal -> note(empty, refusal.what));
        return status.thenApply(answer -> {
            if (located && answer.equals(Status.OK)) {
                // For a conversation that was open already.
                invites.moved(id.value(), incoming.asReceived().getBytes(ISO_8859_1));
            }
            return answer;
        });
    }

    /** Under an id of its own, or the note and the text would each pass for a repeat of the other. */
    private void note(TextEvent.Standalone empty, String what) {
        TextEvent.Standalone refused = new TextEvent.Standalone(
                id(empty.id() + what), empty.carrier(), empty.from(), empty.replyTo(), empty.dialogKey(), "");
        inbox.accept(new TextEvent.StandaloneOverLimit(refused, what));
    }

    private static TextSessionId id(String identity) {
        return new TextSessionId(
                UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().replace("-", ""));
    }

    private CompletableFuture<Status> keep(TextEvent.Standalone empty, Contents contents) {
        CompletableFuture<Void> kept = inbox.keep(new TextEvent.Standalone(
                empty.id(), empty.carrier(), empty.from(), empty.replyTo(), empty.dialogKey(), contents.text()));
        for (Part picture : contents.pictures()) {
            kept = kept.thenComposeAsync(
                    before -> inbox.keepPicture(empty.id(), Contents.type(picture), picture.bytes()), loop);
        }
        return kept.handleAsync((done, fault) -> fault == null ? Status.OK : SessionIntake.NOT_STORED, loop);
    }

    private static void trim(Map<?, ?> oldestFirst) {
        if (oldestFirst.size() > REMEMBERED) {
            oldestFirst.remove(oldestFirst.keySet().iterator().next());
        }
    }
}

package org.ringback.edge.sip.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.text.TextEvent;
import org.ringback.edge.sip.Part;
import org.ringback.edge.sip.msrp.Status;
import org.ringback.engine.port.TextInbox;

/** Hands what a caller sends in one session to the rules, within the limits. It belongs to the event loop. */
final class SessionIntake {
    /** The code of both is MSRP's. */
    static final Status NOT_STORED = new Status(408, "Could not be stored");

    static final Status TOO_FAST = new Status(413, "Too many messages");

    /** Room for the longest text in any encoding, and its wrapping. */
    private static final int LONGEST_START = 40_000;

    private static final String LOST = "\uFFFD";

    private final Allowance messages = Allowance.ofMessages();
    private final Allowance notices = Allowance.ofMessages();
    private final Allowance keys = Allowance.ofKeys();
    /** The kinds of refusal are few, and each is noted once. */
    private final Set<String> noted = new HashSet<>();

    private final TextSessionId session;
    private final TextInbox inbox;
    private final Executor loop;
    private boolean droppingKeys;

    SessionIntake(TextSessionId session, TextInbox inbox, Executor loop) {
        this.session = session;
        this.inbox = inbox;
        this.loop = loop;
    }

    /** Completes on the loop, and with 200 only once all that was taken is on disk. */
    CompletableFuture<Status> message(Part body) {
        Contents contents = Contents.of(body);
        contents.refusals().forEach(refusal -> refused(refusal.what));
        contents.composing().stream()
                .filter(any -> notices.take(1))
                .forEach(lapse -> inbox.accept(new TextEvent.Composing(session, lapse)));
        int count = (contents.texts().isEmpty() ? 0 : 1) + contents.pictures().size();
        if (count == 0) {
            return CompletableFuture.completedFuture(contents.refusal()
                    .map(refusal -> new Status(refusal.code, refusal.comment))
                    .orElse(Status.OK));
        }
        if (!messages.take(count)) {
            refused(Allowance.MESSAGES);
            return CompletableFuture.completedFuture(TOO_FAST);
        }
        return (inbox.hasRoom() ? keep(contents) : CompletableFuture.failedFuture(new TimeoutException()))
                .handleAsync(
                        (kept, fault) -> {
                            if (fault != null) {
                                refused("a message that could not be stored");
                            }
                            return fault == null ? Status.OK : NOT_STORED;
                        },
                        loop);
    }

    private CompletableFuture<Void> keep(Contents contents) {
        List<CompletableFuture<Void>> kept = new ArrayList<>();
        if (!contents.texts().isEmpty()) {
            kept.add(inbox.keep(new TextEvent.Message(session, contents.text())));
        }
        contents.pictures().forEach(each -> kept.add(inbox.keepPicture(session, Contents.type(each), each.bytes())));
        return CompletableFuture.allOf(kept.toArray(CompletableFuture<?>[]::new));
    }

    /** Its words so far may be all that the caller could send. */
    void cutShort(Part start) {
        String text = Contents.of(new Part(
                        start.lines(),
                        start.body().substring(0, Math.min(start.body().length(), LONGEST_START))))
                .text();
        if (!text.isEmpty() && messages.take(1)) {
            inbox.accept(new TextEvent.Message(session, text));
        }
        refused("the rest of a message, which never came");
    }

    void typed(String typed) {
        boolean room = inbox.hasRoom();
        if (!room || !keys.take(typed.length())) {
            if (!droppingKeys) {
                inbox.accept(new TextEvent.Lost(session));
            }
            droppingKeys = true;
            refused(room ? Allowance.KEYS : "typing while Ringback was far behind");
            return;
        }
        droppingKeys = false;
        String[] runs = typed.split(LOST, -1);
        for (int at = 0; at < runs.length; at++) {
            if (at > 0) {
                inbox.accept(new TextEvent.Lost(session));
            }
            if (!runs[at].isEmpty()) {
                inbox.accept(new TextEvent.Keys(session, runs[at]));
            }
        }
    }

    void refused(String what) {
        if (noted.add(what)) {
            inbox.accept(new TextEvent.OverLimit(session, what));
        }
    }
}

package org.ringback.edge.sip.text;

import gov.nist.javax.sip.message.SIPRequest;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.edge.sip.TextSide;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Invites;
import org.ringback.engine.port.TextInbox;
import org.ringback.engine.port.TextLink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All of the door's text for as long as one server is active, on one event loop. */
public final class TextService implements TextLink, AutoCloseable {
    /** The requests that are not yet answered, in KB, of which each counts as at least {@link #LEAST_KILOBYTES}. */
    private static final int MOST_KILOBYTES = 32 << 10;

    private static final int LEAST_KILOBYTES = 16;
    /** Those that are over stay for a while, to answer repeats. */
    private static final int MOST_DIALOGS = 5 * MediaSessions.MOST;

    private static final Duration BYES_WITHIN = Duration.ofSeconds(1);
    private static final Logger LOG = LoggerFactory.getLogger(TextService.class);

    final BesideVoice besideVoice;

    private final EventLoopGroup group = Threads.eventLoop(ThreadName.TEXT);
    private final EventLoop loop = group.next();
    private final Map<String, TextDialog> dialogs = new ConcurrentHashMap<>();
    /** Dialogs whose first INVITE has yet to reach the loop, and whose CANCEL must follow it there. */
    private final Set<String> arriving = ConcurrentHashMap.newKeySet();

    private final Semaphore room = new Semaphore(MOST_KILOBYTES);
    private final UserAgent sip;
    private final Invites invites;
    private final MediaSessions sessions;
    private final MessagesIn messagesIn;
    private final MessagesOut messagesOut;
    private volatile boolean closed;

    TextService(
            FrontDoorSettings settings,
            @Nullable SSLContext tls,
            UserAgent sip,
            TextInbox inbox,
            Invites invites,
            Health.Part health) {
        this.sip = sip;
        this.invites = invites;
        sessions = new MediaSessions(loop, new MediaPorts(settings, tls, loop, health), inbox);
        besideVoice = new BesideVoice(sessions);
        messagesIn = new MessagesIn(inbox, invites, sip, loop);
        messagesOut = new MessagesOut(settings, sip, inbox, loop);
    }

    boolean isClosed() {
        return closed;
    }

    /** A provider whose text was refused may try voice in the same dialog, and that INVITE is Asterisk's. */
    boolean hasInvite(String dialog, long sequence) {
        if (arriving.contains(dialog)) {
            return true;
        }
        TextDialog known = dialogs.get(dialog);
        return known != null && known.firstSequence == sequence;
    }

    /** Says whether there was room for it. */
    boolean take(TextSide.Incoming incoming) {
        int size = Math.max(LEAST_KILOBYTES, incoming.asReceived().length() >> 10);
        if (!room.tryAcquire(size)) {
            return false;
        }
        if (TextDoor.isFirstInvite(incoming.request())) {
            arriving.add(incoming.key().key());
        }
        CompletableFuture.supplyAsync(() -> handle(incoming), loop)
                .thenCompose(answered -> answered)
                .whenComplete((done, bug) -> {
                    room.release(size);
                    arriving.remove(incoming.key().key());
                    if (bug != null && !closed) {
                        LOG.error("A bug was met on a request for text", bug);
                    }
                    if (bug != null) {
                        sip.respond(incoming, Response.SERVICE_UNAVAILABLE);
                    }
                });
        return true;
    }

    private CompletableFuture<Void> handle(TextSide.Incoming incoming) {
        SIPRequest request = incoming.request();
        TextDialog dialog = dialogs.get(incoming.key().key());
        if (request.getMethod().equals(Request.MESSAGE)) {
            // One in a dialog that has ended, or in a voice call's, is still a text.
            return messagesIn.take(incoming, Optional.ofNullable(dialog).flatMap(TextDialog::intake));
        }
        if (dialog != null && !dialog.isReplacedBy(incoming)) {
            dialog.request(incoming);
        } else if (!TextDoor.isFirstInvite(request)) {
            sip.respond(incoming, Response.CALL_OR_TRANSACTION_DOES_NOT_EXIST);
        } else if (closed || !sessions.hasRoom() || dialogs.size() >= MOST_DIALOGS) {
            sip.respond(incoming, Response.SERVICE_UNAVAILABLE, UserAgent.warning("Too many conversations"));
        } else {
            TextDialog begun = new TextDialog(incoming, sessions, sip, invites, this::forgetLater);
            dialogs.put(incoming.key().key(), begun);
            return begun.begin();
        }
        return CompletableFuture.completedFuture(null);
    }

    private void forgetLater(TextDialog over) {
        loop.schedule(() -> dialogs.remove(over.key(), over), UserAgent.GIVE_UP_AFTER.toSeconds(), TimeUnit.SECONDS);
    }

    @Override
    public void send(Effect.SendText line) {
        TextSessionId id = line.session();
        if (closed) {
            sessions.inbox.accept(TextEvent.Delivered.refused(line, "the server is stopping"));
        } else if (id == null) {
            loop.execute(() -> messagesOut.send(line));
        } else {
            sessions.find(id)
                    .ifPresentOrElse(
                            session -> session.send(line),
                            () -> sessions.inbox.accept(TextEvent.Delivered.refused(line, "the text has ended")));
        }
    }

    @Override
    public void end(Effect.EndText order) {
        sessions.find(order.session()).ifPresent(MediaSession::finish);
    }

    /** Conversations that have no audio get a BYE. Voice calls go on without their text. */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        CompletableFuture.supplyAsync(
                        () -> CompletableFuture.allOf(
                                dialogs.values().stream().map(TextDialog::stop).toArray(CompletableFuture<?>[]::new)),
                        loop)
                .thenCompose(answered -> answered)
                .completeOnTimeout(null, BYES_WITHIN.toMillis(), TimeUnit.MILLISECONDS)
                .handleAsync((done, fault) -> loop.submit(sessions::close), loop)
                .join()
                .awaitUninterruptibly();
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}

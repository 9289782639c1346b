package org.ringback.edge.sip.text;

import io.netty.channel.EventLoop;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ringback.core.id.TextSessionId;
import org.ringback.engine.port.TextInbox;

/** The open sessions, and all that one needs. It may be used on any thread. */
final class MediaSessions {
    static final int MOST = 1_000;

    final EventLoop loop;
    final MediaPorts ports;
    final TextInbox inbox;

    private final Map<TextSessionId, MediaSession> open = new ConcurrentHashMap<>();

    MediaSessions(EventLoop loop, MediaPorts ports, TextInbox inbox) {
        this.loop = loop;
        this.ports = ports;
        this.inbox = inbox;
    }

    boolean hasRoom() {
        return open.size() < MOST && inbox.hasRoom();
    }

    /** @param whenOver is told, on the loop, if the session breaks or a person ends it */
    MediaSession open(String dialog, List<TextOffer> offers, Runnable whenOver) {
        MediaSession session = new MediaSession(this, dialog, offers, whenOver);
        open.put(session.id, session);
        return session;
    }

    Optional<MediaSession> find(TextSessionId id) {
        return Optional.ofNullable(open.get(id));
    }

    /** On the loop. An event loop that stops does not always close its sockets, and the next one needs their ports. */
    void close() {
        open.values().forEach(MediaSession::drop);
        ports.msrp.close();
    }

    void forget(MediaSession session) {
        open.remove(session.id);
    }
}

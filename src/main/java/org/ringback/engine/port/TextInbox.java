package org.ringback.engine.port;

import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.text.TextEvent;

/** Where an edge leaves text. No method waits, and events reach the rules in the order of the calls. */
public interface TextInbox {
    int LARGEST_PICTURE = 5 << 20;

    /** False while the rules are too far behind to take more. Refuse new text meanwhile. */
    boolean hasRoom();

    /** For what needs no acknowledgement. */
    void accept(TextEvent event);

    /**
     * Completes once the event's text is on disk, and may be acknowledged. It fails if that takes 10 s, or the rules
     * turn the text down: its session is unknown or over, or its conversation is full. Refuse it on the wire then. It
     * completes on one of Ringback's own threads, which must not be kept waiting.
     */
    CompletableFuture<Void> keep(TextEvent event);

    /**
     * The same for a picture or another attachment. It takes its place in the conversation once it is stored.
     *
     * @param content at most {@link #LARGEST_PICTURE} bytes
     */
    CompletableFuture<Void> keepPicture(TextSessionId session, String mediaType, byte[] content);
}

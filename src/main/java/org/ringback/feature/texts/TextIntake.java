package org.ringback.feature.texts;

import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.text.TextEvent;
import org.ringback.engine.Engine;
import org.ringback.engine.Inbox;
import org.ringback.engine.port.TextInbox;

/** Takes text from the edges to the rules, and says when it is safe. */
public record TextIntake(Engine engine, Inbox inbox) implements TextInbox {
    @Override
    public boolean hasRoom() {
        return !inbox.isFull();
    }

    @Override
    public void accept(TextEvent event) {
        inbox.accept(event);
    }

    @Override
    public CompletableFuture<Void> keep(TextEvent event) {
        return engine.keep(event);
    }

    @Override
    public CompletableFuture<Void> keepPicture(TextSessionId session, String mediaType, byte[] content) {
        return keep(new TextEvent.Picture(session, UUID.randomUUID().toString(), mediaType, content.length));
    }
}

package org.ringback.feature.texts;

import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.text.TextEvent;
import org.ringback.engine.Engine;
import org.ringback.engine.Inbox;
import org.ringback.engine.port.TextInbox;

/** Takes text from the edges to the rules, and says when it is safe. */
record TextIntake(Engine engine, Inbox inbox, Pictures pictures) implements TextInbox {
    private static final Pattern MEDIA_TYPE = Pattern.compile("[a-z0-9.+-]{1,30}/[a-z0-9.+-]{1,69}");
    private static final Duration STORE_WITHIN = Duration.ofSeconds(10);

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
        return engine.keep(new TextEvent.ToKeep(event));
    }

    /** The call taker is told of one that could not be kept, since the caller believes it sent. */
    @Override
    public CompletableFuture<Void> keepPicture(TextSessionId session, String mediaType, byte[] content) {
        String id = UUID.randomUUID().toString();
        String type = plain(mediaType);
        return engine.read(centre -> centre.callToTakePicture(session))
                .thenCompose(call -> pictures.add(id, call, type, content))
                .orTimeout(STORE_WITHIN.toSeconds(), TimeUnit.SECONDS)
                .whenComplete((stored, fault) -> {
                    if (fault != null) {
                        accept(new TextEvent.OverLimit(
                                session,
                                fault.getCause() instanceof Refusal
                                        ? "a picture that the conversation has no room for"
                                        : "a picture that could not be stored"));
                    }
                })
                .thenCompose(stored -> engine.keep(new TextEvent.Picture(session, id, type, content.length)));
    }

    private static String plain(String mediaType) {
        String type = mediaType.replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
        return MEDIA_TYPE.matcher(type).matches() ? type : "application/octet-stream";
    }
}

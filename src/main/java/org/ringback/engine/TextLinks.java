package org.ringback.engine;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.text.TextEvent;
import org.ringback.core.turn.Effect;
import org.ringback.engine.port.TextLink;

/** Hands each line to the link for its carrier. The front door outlives an engine, so links are attached later. */
public final class TextLinks implements TextLink {
    private final Map<Carrier, TextLink> links = new ConcurrentHashMap<>();
    private final Inbox inbox;

    public TextLinks(Inbox inbox) {
        this.inbox = inbox;
    }

    public void attach(TextLink link, Carrier... carriers) {
        for (Carrier carrier : carriers) {
            links.put(carrier, link);
        }
    }

    @Override
    public void send(Effect.SendText line) {
        TextLink link = links.get(line.carrier());
        if (link == null) {
            inbox.accept(TextEvent.Delivered.refused(line, line.carrier().words() + " is not set up"));
        } else {
            link.send(line);
        }
    }

    /** A link ignores a session that is not its own. */
    @Override
    public void end(Effect.EndText order) {
        links.values().stream().distinct().forEach(link -> link.end(order));
    }
}

package org.ringback.core.model.conversation;

import org.jspecify.annotations.Nullable;
import org.ringback.core.id.TextSessionId;

/**
 * An open way to a caller by text: an edge's session, or a sender of messages that have none.
 *
 * @param sender a number's digits, or else {@code replyTo}
 * @param replyTo where the edge answers a message, in its own form
 * @param besideVoice it is part of a voice call, which only a phone may end
 */
public record TextChannel(
        Carrier carrier,
        @Nullable TextSessionId session,
        @Nullable String sender,
        @Nullable String replyTo,
        boolean besideVoice) {

    public static TextChannel ofSession(Carrier carrier, TextSessionId session, boolean besideVoice) {
        return new TextChannel(carrier, session, null, null, besideVoice);
    }
}

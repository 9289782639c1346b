package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One piece of a transcript: a message, a picture, or a short run of keystrokes with its erasures.
 *
 * @param at when it began; null for TTY text from before format 17
 * @param by the person who wrote it; null for the caller's, the rules' own, and TTY
 * @param delivery null unless the centre sent it over a network
 * @param refusal why the next hop refused the centre's line, or what Ringback refused of the caller's
 * @param messageId tells a repeat of a message that came outside a session
 */
@RecordBuilder
public record TextEntry(
        @Nullable Instant at,
        Tty.Party from,
        Carrier carrier,
        String text,
        @Nullable String by,
        @Nullable Delivery delivery,
        @Nullable String refusal,
        @Nullable Picture picture,
        @Nullable String messageId)
        implements TextEntryBuilder.With {

    /** How far a line has got. None of these shows that the caller's phone has it. */
    public enum Delivery {
        SENDING,
        TAKEN,
        REFUSED,
        /** Ringback stopped before the next hop answered. */
        UNKNOWN
    }

    /** Its bytes are stored apart, under its id. */
    public record Picture(String id, String mediaType, int bytes) {}

    public static TextEntry of(@Nullable Instant at, Tty.Party from, Carrier carrier, String text) {
        return new TextEntry(at, from, carrier, text, null, null, null, null, null);
    }

    public boolean isCallers() {
        return from == Tty.Party.CALLER;
    }

    /** It goes on from the caller's keys before it, and a backspace in it erases. */
    public boolean isKeys() {
        return isCallers() && refusal == null && picture == null && (carrier == Carrier.RTT || carrier == Carrier.TTY);
    }
}

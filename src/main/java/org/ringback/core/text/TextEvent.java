package org.ringback.core.text;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/**
 * What an edge reports of text. A session begins with {@link Arrived} or {@link Joined}, and its events must be handed
 * in in their order. A {@link Standalone} message needs no session.
 *
 * <p>Text is whole characters, as the caller sent them. An attempt that is refused before it has a session is reported
 * as a voice call's is, by {@code Invites.refused}.
 */
public sealed interface TextEvent extends Event {
    /** The most that one message may hold, in UTF-16 units. An edge refuses more, and reports {@link OverLimit}. */
    int LONGEST_MESSAGE = 8_000;

    @Override
    default void applyTo(Turn turn) {}

    /**
     * X1: a conversation that has no audio. Hand the INVITE to {@code Invites.keep} first: the caller and the location
     * are read from there, and {@code Invites.moved} works as for voice.
     */
    record Arrived(TextSessionId session, Carrier carrier, @Nullable PhoneNumber ani, DialogKey dialogKey)
            implements TextEvent {}

    /**
     * X2: text has been agreed beside the voice call that has this key, in its first answer or in mid-call. Lines may
     * be sent on it from now on. It may come before the switch has reported the call.
     */
    record Joined(TextSessionId session, Carrier carrier, @Nullable PhoneNumber ani, DialogKey dialogKey)
            implements TextEvent {}

    /** One whole message in a session. */
    record Message(TextSessionId session, String text) implements TextEvent {}

    /**
     * A message outside any session. It goes to its sender's open conversation, or else begins one.
     *
     * @param id new for each message, and the same for a repeat of it (a hash of Call-ID and CSeq), which is dropped
     * @param from null if the sender has no number. It is then known by {@code replyTo}.
     * @param replyTo all that the edge needs to answer, in its own form. It is stored, and comes back with each line.
     * @param dialogKey under which {@code Invites.keep} has the request, if it may hold a location
     */
    record Standalone(
            TextSessionId id,
            Carrier carrier,
            @Nullable PhoneNumber from,
            String replyTo,
            @Nullable DialogKey dialogKey,
            String text)
            implements TextEvent {}

    /**
     * Real-time text, never empty. The edge drops U+FEFF and escape sequences, and gives each kind of new line as
     * {@code \n}. {@code \b} erases.
     */
    record Keys(TextSessionId session, String keys) implements TextEvent {}

    /** Text is missing at this point, and redundancy could not fill the gap. The rules put in the mark. */
    record Lost(TextSessionId session) implements TextEvent {}

    /** RFC 3994. It lapses after this time, or at the next message. Zero is "idle". */
    record Composing(TextSessionId session, Duration lapse) implements TextEvent {}

    /**
     * Made by {@code TextInbox.keepPicture}, once the bytes are stored.
     *
     * @param id under which they are stored
     */
    record Picture(TextSessionId session, String id, String mediaType, int bytes) implements TextEvent {}

    /**
     * The edge has refused something that the caller sent, and the conversation goes on. A repeat adds no second note.
     *
     * @param what such as "a picture of over 5 MB". It holds nothing that the sender chose.
     */
    record OverLimit(TextSessionId session, String what) implements TextEvent {}

    /** The same for a message outside any session. It begins a conversation if its sender has none. */
    record StandaloneOverLimit(Standalone empty, String what) implements TextEvent {}

    /**
     * The next hop has taken a line, or has not. Make it with {@code SendText.taken} or {@code refused}. A refusal may
     * follow a taking, as an MSRP REPORT does.
     *
     * @param refusal null if it was taken
     */
    record Delivered(CallId call, int line, @Nullable String refusal) implements TextEvent {}

    /**
     * The session is over: by BYE, by an offer that takes the text away, or by a fault. Beside voice, only the text
     * ends. None is needed after {@code EndText}, nor when Ringback stops.
     *
     * @param fault null for an orderly end, or such as "the connection was lost"
     */
    record Ended(TextSessionId session, @Nullable String fault) implements TextEvent {}
}

package org.ringback.core.text;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/**
 * What an edge reports of text. A session begins with {@link Arrived} or {@link Joined}, and its events must be handed
 * in in their order. A {@link Standalone} message needs no session.
 *
 * <p>Text is whole characters, as the caller sent them. A conversation that the edge must refuse is {@link Arrived} and
 * then {@link Ended}, so that its callback is held (X3).
 */
public sealed interface TextEvent extends Event {
    /** The most that one message may hold, in UTF-16 units. An edge refuses more, and reports {@link OverLimit}. */
    int LONGEST_MESSAGE = 8_000;

    /** Why its text would not be kept just now. */
    default Optional<String> obstacle(Turn turn) {
        return Optional.empty();
    }

    /** For an event that will be acknowledged: it is refused, where by itself it would be dropped. */
    record ToKeep(TextEvent event) implements Event {
        @Override
        public void applyTo(Turn turn) {
            event.obstacle(turn).ifPresent(why -> {
                throw Refusal.conflict(why);
            });
            event.applyTo(turn);
        }
    }

    /** Something that the caller has sent in a session. */
    sealed interface Written extends TextEvent {
        TextSessionId session();

        Transcript addTo(Transcript transcript, Instant now, Carrier carrier);

        @Override
        default Optional<String> obstacle(Turn turn) {
            return TextIndex.of(turn).obstacle(turn, session());
        }

        @Override
        default void applyTo(Turn turn) {
            TextRules.written(turn, this);
        }
    }

    /**
     * X1: a conversation that has no audio. Hand the INVITE to {@code Invites.keep} first: the caller and the location
     * are read from there, and {@code Invites.moved} works as for voice.
     */
    record Arrived(
            TextSessionId session,
            Carrier carrier,
            @Nullable PhoneNumber ani,
            DialogKey dialogKey) implements TextEvent {
        @Override
        public void applyTo(Turn turn) {
            TextArrivals.arrived(turn, this);
        }
    }

    /**
     * X2: text has been agreed beside the voice call that has this key, in its first answer or in mid-call. Lines may
     * be sent on it from now on. It may come before the switch has reported the call.
     */
    record Joined(
            TextSessionId session,
            Carrier carrier,
            @Nullable PhoneNumber ani,
            DialogKey dialogKey) implements TextEvent {
        @Override
        public void applyTo(Turn turn) {
            TextArrivals.joined(turn, this);
        }
    }

    /** One whole message in a session. Beside real-time text, it is a SIP MESSAGE in that dialog. */
    record Message(TextSessionId session, String text) implements Written {
        @Override
        public Transcript addTo(Transcript transcript, Instant now, Carrier carrier) {
            Carrier whole = carrier == Carrier.RTT ? Carrier.MESSAGE : carrier;
            return transcript.adding(TextEntry.of(now, Tty.Party.CALLER, whole, text));
        }
    }

    /**
     * A message outside any session. It goes to its sender's open conversation, or else begins one.
     *
     * @param id new for each message, and the same for a repeat of it (a hash of Call-ID and CSeq), which is dropped.
     *     It then serves as a session, for a picture that came with it.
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
            implements TextEvent {
        /** A test opens no incident, so what its sender writes in earnest must not join it. */
        String sender() {
            return (dialogKey != null && dialogKey.test() ? "test " : "") + (from == null ? replyTo : from.digits());
        }

        @Override
        public Optional<String> obstacle(Turn turn) {
            return TextIndex.of(turn).obstacle(turn, sender());
        }

        @Override
        public void applyTo(Turn turn) {
            TextArrivals.standalone(turn, this, null);
        }
    }

    /**
     * Real-time text, never empty. The edge drops U+FEFF and escape sequences, and gives each kind of new line as
     * {@code \n}. {@code \b} erases.
     */
    record Keys(TextSessionId session, String keys) implements Written {
        @Override
        public Transcript addTo(Transcript transcript, Instant now, Carrier carrier) {
            return transcript.addingKeys(now, Carrier.RTT, keys);
        }
    }

    /** Text is missing at this point, and redundancy could not fill the gap. The rules put in the mark. */
    record Lost(TextSessionId session) implements Written {
        @Override
        public Transcript addTo(Transcript transcript, Instant now, Carrier carrier) {
            return transcript.addingKeys(now, Carrier.RTT, Transcript.LOSS_MARK);
        }

        @Override
        public void applyTo(Turn turn) {
            TextRules.written(turn, this).ifPresent(call -> turn.noteOnce(call, Code.TEXT_LOST.of()));
        }
    }

    /** RFC 3994. It lapses after this time, or at the next message. Zero is "idle". */
    record Composing(TextSessionId session, Duration lapse) implements TextEvent {
        @Override
        public void applyTo(Turn turn) {
            TextRules.composing(turn, this);
        }
    }

    /**
     * Made by {@code TextInbox.keepPicture}, once the bytes are stored.
     *
     * @param id under which they are stored
     */
    record Picture(TextSessionId session, String id, String mediaType, int bytes) implements Written {
        @Override
        public Transcript addTo(Transcript transcript, Instant now, Carrier carrier) {
            return transcript.adding(TextEntry.of(now, Tty.Party.CALLER, carrier, "")
                    .withPicture(new TextEntry.Picture(id, mediaType, bytes)));
        }
    }

    /**
     * The edge has refused something that the caller sent, and the conversation goes on. A repeat adds no second note.
     *
     * @param what such as "a picture of over 5 MB". It holds nothing that the sender chose.
     */
    record OverLimit(TextSessionId session, String what) implements Written {
        @Override
        public Transcript addTo(Transcript transcript, Instant now, Carrier carrier) {
            return transcript.addingRefusal(
                    TextEntry.of(now, Tty.Party.CALLER, carrier, "").withRefusal(what));
        }

        @Override
        public void applyTo(Turn turn) {
            TextRules.written(turn, this).ifPresent(call -> turn.noteOnce(call, Code.TEXT_OVER_LIMIT.of(what)));
        }
    }

    /** The same for a message outside any session. It begins a conversation if its sender has none. */
    record StandaloneOverLimit(Standalone empty, String what) implements TextEvent {
        @Override
        public void applyTo(Turn turn) {
            TextArrivals.standalone(turn, empty, what);
        }
    }

    /**
     * The next hop has taken a line, or has not. A refusal may
     * follow a taking, as an MSRP REPORT does.
     *
     * @param refusal null if it was taken
     */
    record Delivered(CallId call, int line, @Nullable String refusal) implements TextEvent {
        public static Delivered taken(Effect.SendText line) {
            return new Delivered(line.permit().call(), line.line(), null);
        }

        /** @param why such as "481 from the provider" or "no answer in 30 s" */
        public static Delivered refused(Effect.SendText line, String why) {
            return new Delivered(line.permit().call(), line.line(), why);
        }

        @Override
        public void applyTo(Turn turn) {
            turn.find(call).ifPresent(found -> TextRules.delivered(turn, found, this));
        }
    }

    /**
     * The session is over: by BYE, by an offer that takes the text away, or by a fault. Beside voice, only the text
     * ends. None is needed after {@code EndText}, nor when Ringback stops.
     *
     * @param fault null for an orderly end, or such as "the connection was lost"
     */
    record Ended(TextSessionId session, @Nullable String fault) implements TextEvent {
        @Override
        public void applyTo(Turn turn) {
            TextRules.ended(turn, this);
        }
    }
}

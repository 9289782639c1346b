package org.ringback.feature.calls;

import org.ringback.core.model.conversation.Texts;
import org.jspecify.annotations.Nullable;
import org.ringback.signal.Baudot;
import java.time.Instant;
import org.ringback.core.model.conversation.TextChannel;
import java.util.stream.Collectors;
import org.ringback.feature.cad.Delivery;
import java.util.Map;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.conversation.Carrier;
import java.util.stream.IntStream;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.call.Call;

/** A call's text in the API. */
final class TextViews {
    private TextViews() {}

    /** Whether a call has audio. */
    enum Medium {
        VOICE,
        TEXT
    }

    /** A message or a turn, as it reads after erasures. */
    record TextLineView(Tty.Party from, Carrier carrier, String text) {
        static TextLineView of(Transcript.Line line) {
            return new TextLineView(line.from(), line.carrier(), line.text());
        }
    }

    /** @param keys it goes on from the caller's keys before it, and a backspace in it erases */
    record TextEntryView(
            @Nullable Instant at,
            Tty.Party from,
            Carrier carrier,
            String text,
            boolean keys,
            @Nullable String by,
            TextEntry.@Nullable Delivery delivery,
            @Nullable String refusal,
            TextEntry.@Nullable Picture picture) {
        static TextEntryView of(TextEntry entry) {
            return new TextEntryView(
                    entry.at(),
                    entry.from(),
                    entry.carrier(),
                    entry.text(),
                    entry.isKeys(),
                    entry.by(),
                    entry.delivery(),
                    entry.refusal(),
                    entry.picture());
        }
    }

    /**
     * @param carrier what a line would go by now; left out once there is no way to write
     * @param typing the caller's phone says that they are writing
     * @param full no more of the caller's text is taken
     */
    record TextingView(@Nullable Carrier carrier, boolean typing, boolean full) {
        /** Null unless the call is a text conversation, or has had text beside its voice. */
        static @Nullable TextingView of(Call call) {
            Texts texts = call.texts();
            return call.isText() || texts.offered()
                    ? new TextingView(
                            texts.replyChannel().map(TextChannel::carrier).orElse(null),
                            texts.composingUntil() != null,
                            call.transcript().isFullFor(Tty.Party.CALLER))
                    : null;
        }
    }

    /** What each character that Baudot lacks goes out as. Any other beyond ASCII goes as a question mark. */
    static Map<String, String> baudotStandIns() {
        return IntStream.concat(IntStream.rangeClosed(' ', '~'), "‘’“”–—".chars())
                .mapToObj(Character::toString)
                .filter(typed -> !Baudot.sendable(typed).equalsIgnoreCase(typed))
                .collect(Collectors.toMap(typed -> typed, Baudot::sendable));
    }
}

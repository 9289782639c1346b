package org.ringback.feature.calls;

import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.signal.Baudot;

/** A call's text in the API. */
final class TextView {
    private TextView() {}

    /** Whether a call has audio. */
    enum Medium {
        VOICE,
        TEXT
    }

    /** A message or a turn, as it reads after erasures. */
    record LineView(Tty.Party from, Carrier carrier, String text) {
        static LineView of(Transcript.Line line) {
            return new LineView(line.from(), line.carrier(), line.text());
        }
    }

    /** @param keys it goes on from the caller's keys before it, and a backspace in it erases */
    record EntryView(
            @Nullable Instant at,
            Tty.Party from,
            Carrier carrier,
            String text,
            boolean keys,
            @Nullable String by,
            TextEntry.@Nullable Delivery delivery,
            @Nullable String refusal,
            TextEntry.@Nullable Picture picture) {
        static EntryView of(TextEntry entry) {
            return new EntryView(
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
    record StateView(@Nullable Carrier carrier, boolean typing, boolean full) {
        /** Null unless the call is a text conversation, or has had text beside its voice. */
        static @Nullable StateView of(Call call) {
            Texts texts = call.texts();
            return call.isText() || texts.offered()
                    ? new StateView(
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

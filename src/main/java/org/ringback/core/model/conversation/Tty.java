package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The TTY side of a call.
 *
 * @param sent messages that went out whole
 * @param failures tries in a row that did not
 * @param outbox what call takers have typed that has not gone out yet
 * @param queryOwed the line has been silent and open, and no message has gone out whole on it
 * @param whyNotQueried a call taker's reason
 * @param withheldAt when the rules left the query to a call taker (T2)
 * @param takenOver a call taker has typed, or has said why not, so no query goes out by itself
 */
@RecordBuilder
public record Tty(
        int sent,
        int failures,
        @Nullable Sending sending,
        List<String> outbox,
        boolean queryOwed,
        @Nullable String whyNotQueried,
        @Nullable Instant withheldAt,
        boolean takenOver,
        @Nullable Instant notBefore,
        List<Line> transcript)
        implements TtyBuilder.With {
    public static final Tty UNUSED =
            TtyBuilder.builder().outbox(List.of()).transcript(List.of()).build();

    /** About two hours of fast typing. No more is kept, so that a stuck key cannot swell a call without end. */
    private static final int MOST_CALLER_TEXT = 40_000;

    /** What is going out now. */
    public enum Sending {
        QUERY,
        TYPED
    }

    /** Who typed. */
    public enum Party {
        CALLER,
        CENTRE
    }

    /** One party's turn. */
    public record Line(Party from, String text) {}

    public boolean withheld() {
        return withheldAt != null;
    }

    public Tty declined(String reason) {
        return with(next ->
                next.takenOver(true).withheldAt(null).whyNotQueried(reason).failures(0));
    }

    /** @param part what went out before the tones stopped, which the caller may have read */
    public Tty afterBreakingOff(String part, Instant retryAt) {
        return with(next -> next.sending(null)
                .failures(failures + 1)
                .notBefore(retryAt)
                .transcript(
                        part.isBlank()
                                ? transcript
                                : Stream.concat(transcript.stream(), Stream.of(new Line(Party.CENTRE, part)))
                                        .toList()));
    }

    public Tty typed(String text) {
        return withOutbox(Stream.concat(outbox.stream(), Stream.of(text)).toList())
                .with(next -> next.takenOver(true).withheldAt(null).failures(0).notBefore(null));
    }

    /** @param repeatAt when a query may go again */
    public Tty afterSending(String text, Instant repeatAt) {
        boolean typed = sending == Sending.TYPED;
        return with(next -> next.sent(sent + 1)
                .queryOwed(false)
                .failures(0)
                .sending(null)
                .outbox(typed ? outbox.stream().skip(1).toList() : outbox)
                .notBefore(takenOver ? null : repeatAt)
                .transcript(Stream.concat(transcript.stream(), Stream.of(new Line(Party.CENTRE, text)))
                        .toList()));
    }

    /** The caller's turn goes on until the centre has had one. A backspace takes back a character of it. */
    public Tty afterReceiving(String characters) {
        if (transcript.stream().mapToInt(line -> line.text().length()).sum() > MOST_CALLER_TEXT) {
            return this;
        }
        List<Line> lines = new ArrayList<>(transcript);
        StringBuilder turn = new StringBuilder(
                callersTurn().isPresent() ? lines.remove(lines.size() - 1).text() : "");
        for (char next : characters.replace("\r", "").toCharArray()) {
            if (next == '\b') {
                turn.setLength(Math.max(0, turn.length() - 1));
            } else {
                turn.append(next);
            }
        }
        lines.add(new Line(Party.CALLER, turn.toString()));
        return withTranscript(List.copyOf(lines));
    }

    /** The caller has typed GA (go ahead) or SK (signing off). */
    public boolean isCentresTurn() {
        return callersTurn()
                .filter(text -> text.matches("(?s)(.*\\s)?(GA|SK|SKSK)\\s*"))
                .isPresent();
    }

    private Optional<String> callersTurn() {
        return transcript.stream()
                .reduce((older, newer) -> newer)
                .filter(line -> line.from() == Party.CALLER)
                .map(Line::text);
    }
}

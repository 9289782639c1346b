package org.ringback.core.model.conversation;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The turns of a call's TTY side, and the query of its silent line. What was typed is in its {@link Transcript}.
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
        @Nullable Instant notBefore)
        implements TtyBuilder.With {
    public static final Tty UNUSED = TtyBuilder.builder().outbox(List.of()).build();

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

    public Tty afterBreakingOff(Instant retryAt) {
        return with(next -> next.sending(null).failures(failures + 1).notBefore(retryAt));
    }

    public Tty typed(String text) {
        return withOutbox(Stream.concat(outbox.stream(), Stream.of(text)).toList())
                .with(next -> next.takenOver(true).withheldAt(null).failures(0).notBefore(null));
    }

    /** @param repeatAt when a query may go again */
    public Tty afterSending(Instant repeatAt) {
        boolean typed = sending == Sending.TYPED;
        return with(next -> next.sent(sent + 1)
                .queryOwed(false)
                .failures(0)
                .sending(null)
                .outbox(typed ? outbox.stream().skip(1).toList() : outbox)
                .notBefore(takenOver ? null : repeatAt));
    }
}

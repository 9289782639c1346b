package org.ringback.core.call;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The TTY side of a call.
 *
 * @param sent queries that went out whole
 * @param failures tries that did not
 * @param requested a call taker has asked for a query that has not gone out yet
 * @param withheld the rules left the query to a call taker (T2)
 * @param declined a call taker said why not
 */
@RecordBuilder
public record Tty(
        int sent,
        int failures,
        boolean sending,
        boolean requested,
        boolean withheld,
        boolean declined,
        @Nullable Instant notBefore,
        List<Line> transcript)
        implements TtyBuilder.With {
    public static final Tty UNUSED = TtyBuilder.builder().transcript(List.of()).build();

    /** Who typed. */
    public enum Party {
        CALLER,
        CENTRE
    }

    /** A line of the transcript. */
    public record Line(Party from, String text) {}

    public Tty afterSending(String text, Instant nextAt) {
        return with(next -> next.sent(sent + 1)
                .failures(0)
                .sending(false)
                .requested(false)
                .notBefore(nextAt)
                .transcript(Stream.concat(transcript.stream(), Stream.of(new Line(Party.CENTRE, text)))
                        .toList()));
    }
}

package org.ringback.core.model.call;

import org.ringback.core.id.PositionId;
import org.ringback.core.model.conversation.Tty;

/**
 * A test call that a supervisor has placed to a position.
 *
 * @param silent the far end waits for text, as most TTY callers do, and types nothing
 */
public record TtyTest(String by, PositionId position, boolean silent) {
    /** What the far end types. The tones are in {@code asterisk-config/sounds}. */
    public static final String TEXT = "THIS IS A TTY TEST PLS REPLY GA";

    /** How it went. */
    public enum Result {
        UNDER_WAY,
        PASSED,
        NOT_ANSWERED,
        NOT_READ,
        NO_REPLY
    }

    public Result result(Call call) {
        boolean read = call.transcript().ttyLines().stream()
                .anyMatch(line -> line.from() == Tty.Party.CALLER && line.text().contains(TEXT));
        if ((silent || read) && call.tty().sent() > 0) {
            return Result.PASSED;
        }
        if (call.isLive()) {
            return Result.UNDER_WAY;
        }
        if (call.answer() == null) {
            return Result.NOT_ANSWERED;
        }
        return silent || read ? Result.NO_REPLY : Result.NOT_READ;
    }
}

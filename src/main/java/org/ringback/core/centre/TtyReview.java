package org.ringback.core.centre;

import java.time.Duration;
import java.time.Instant;
import org.ringback.core.call.Call;
import org.ringback.core.call.Outcome;
import org.ringback.core.call.Tty;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Watch;

/** T1 and T2: queries a silent line, or leaves that to the call taker. */
final class TtyReview {
    /** A TTY is half duplex, and a person typing pauses between keys. */
    private static final Duration QUIET_AFTER_TONES = Duration.ofSeconds(3);

    private static final Duration RETRY_AFTER = Duration.ofSeconds(1);
    private static final int MOST_FAILURES = 5;

    private TtyReview() {}

    static void review(Turn turn, Call call) {
        Tty tty = call.tty();
        if (call.isConnected()
                && tty.sending()
                && !tty.requested()
                && (call.hadContact() || Risk.isAtRisk(turn, call))) {
            turn.emit(new Effect.StopTty(call.id()));
        }
        if (!call.isConnected() || tty.sending()) {
            return;
        }
        boolean owed = isSilentOpenLine(call)
                && !tty.declined()
                && tty.sent() <= turn.policy.tty().repeats();
        if (tty.failures() >= MOST_FAILURES) {
            leaveToTaker(turn, call, Rule.T1.finds("The TTY query could not be sent. It is left to the call taker."));
        } else if (tty.requested() || (owed && !Risk.isAtRisk(turn, call))) {
            sendWhenQuiet(turn, call);
        } else if (owed && tty.sent() == 0) {
            leaveToTaker(
                    turn,
                    call,
                    Rule.T2.finds(
                            "The caller is at risk and tones could give them away, so the call taker decides on the TTY query."));
        }
    }

    static boolean isSilentOpenLine(Call call) {
        return call.isConnected() && call.isIncomplete() && call.is(Outcome.OPEN_LINE) && !call.hadContact();
    }

    static void ended(Turn turn, Call call, CallEvent.TtyEnded event) {
        Tty tty = call.tty();
        if (event.whole()) {
            turn.put(call.withTty(tty.afterSending(
                    event.text(), turn.now.plus(turn.policy.tty().repeatAfter()))));
            turn.note(call.id(), Rule.T1.finds("Queried by TTY: " + event.text()));
        } else {
            turn.put(call.withTty(
                    tty.withSending(false).withFailures(tty.failures() + 1).withNotBefore(turn.now.plus(RETRY_AFTER))));
        }
    }

    private static void leaveToTaker(Turn turn, Call call, Finding why) {
        turn.put(call.withTty(call.tty().withWithheld(true).withRequested(false)));
        turn.noteOnce(call.id(), why);
    }

    private static void sendWhenQuiet(Turn turn, Call call) {
        Watch watch = turn.watch(call.id());
        Instant tonesAt = call.hearing() == null ? null : call.hearing().tonesAt();
        Instant notBefore = call.tty().notBefore();
        if ((tonesAt == null || watch.reached(tonesAt.plus(QUIET_AFTER_TONES)))
                && (notBefore == null || watch.reached(notBefore))) {
            turn.put(call.withTty(call.tty().withSending(true).withWithheld(false)));
            turn.emit(new Effect.SendTty(call.id(), turn.policy.tty().query()));
        }
    }
}

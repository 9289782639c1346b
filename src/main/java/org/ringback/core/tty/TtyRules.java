package org.ringback.core.tty;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.ringback.core.history.HistoryRules;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Watch;
import org.ringback.core.risk.RiskRules;
import org.ringback.core.risk.gate.Clearance;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.text.transcript.Writing;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** T1 to T3: queries a silent line or leaves that to the call taker, and sends what is typed when it is our turn. */
public final class TtyRules {
    /** A TTY is half duplex, and a person typing pauses between keys. */
    private static final Duration QUIET_AFTER_TONES = Duration.ofSeconds(3);

    private static final Duration QUIET_AFTER_GO_AHEAD = Duration.ofMillis(500);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(1);
    private static final int MOST_FAILURES = 5;

    private TtyRules() {}

    public static void review(Turn turn, Call seen) {
        if (!turn.conversationWith(seen).isAttended()) {
            if (mustStop(seen.tty(), turn.conversationWith(seen))) {
                turn.emit(new Effect.StopTty(seen.id()));
            }
            return;
        }
        Call call = seen.isSilentOpenLine() && seen.tty().sent() == 0
                ? seen.withTty(seen.tty().withQueryOwed(true))
                : seen;
        turn.put(call);
        Tty tty = call.tty();
        if (tty.sending() != null) {
            if (takesNoTones(turn, call)
                    || (tty.sending() == Tty.Sending.QUERY
                            && (call.hadContact() || call.risk().needsCare()))) {
                turn.emit(new Effect.StopTty(call.id()));
            }
            return;
        }
        if (takesNoTones(turn, call) && !tty.outbox().isEmpty()) {
            abandonOutbox(turn, call.id());
            return;
        }
        boolean owed = call.isSilentOpenLine()
                && (!call.texts().offered() || call.texts().replyChannel().isPresent())
                && !tty.takenOver()
                && tty.sent() <= turn.policy.tty().repeats();
        if (tty.failures() >= MOST_FAILURES) {
            abandonOutbox(turn, call.id());
            leaveToTaker(turn, turn.call(call.id()), Code.TONES_FAILED.of());
        } else if (!tty.outbox().isEmpty()) {
            if (isQuiet(turn, call)) {
                RiskRules.gate(turn, call)
                        .permitTyped()
                        .ifPresent(permit -> send(turn, call, Tty.Sending.TYPED, permit));
            }
        } else if (owed) {
            query(turn, call);
        }
    }

    /** X2: a caller who has text gets no Baudot, unless they send some. A callback carries no text, so it may. */
    static boolean takesNoTones(Turn turn, Call call) {
        return call.isLive()
                && (call.isText() || call.texts().offered())
                && turn.conversationWith(call).hearing().map(Hearing::tonesAt).isEmpty();
    }

    /** O6 and O8: tones are cut short, except that typed text such as "PLS HD" may finish on a hold. */
    private static boolean mustStop(Tty tty, Conversation conversation) {
        return tty.sending() != null
                && conversation.isUp()
                && (tty.sending() == Tty.Sending.QUERY || !conversation.hasCallTaker());
    }

    private static void query(Turn turn, Call call) {
        Clearance clearance = RiskRules.gate(turn, call).ofQuery();
        HoldReason hold = clearance.hold();
        if (hold != null && call.tty().sent() == 0) {
            Code why = switch (hold) {
                case AT_RISK -> Code.QUERY_WITHHELD_AT_RISK;
                case POSSIBLE_HISTORY -> Code.QUERY_WITHHELD_POSSIBLE;
                case NOTE -> Code.QUERY_WITHHELD_BY_NOTE;
                case TEXTED -> Code.QUERY_WITHHELD_TEXTED;
                case TRANSFER_UNREAD -> Code.QUERY_WITHHELD_TRANSFER;
                default -> Code.QUERY_WITHHELD_UNCHECKED;
            };
            leaveToTaker(turn, call, why.of());
        } else if (clearance.isClear() && isQuiet(turn, call)) {
            if (RiskRules.gate(turn, call).permitQuery().isEmpty()) {
                HistoryRules.refresh(turn, call.id());
            }
            // A call with nothing to check by has had its answer already.
            Call checked = turn.call(call.id());
            Gate gate = RiskRules.gate(turn, checked);
            if (checked.texts().replyChannel().isPresent()) {
                gate.permitQueryInText().ifPresent(permit -> queryInText(turn, checked, permit));
            } else {
                gate.permitQuery().ifPresent(permit -> send(turn, checked, Tty.Sending.QUERY, permit));
            }
        }
    }

    private static void queryInText(Turn turn, Call call, Permit.Text permit) {
        Instant repeatAt = turn.now.plus(turn.policy.tty().repeatAfter());
        Writing.reply(turn, call.withTty(call.tty().afterSending(repeatAt).withWithheldAt(null)), permit, null);
        turn.note(call.id(), Code.QUERIED_IN_TEXT.of(permit.text()));
        turn.wake(call.id(), repeatAt);
    }

    static void ended(Turn turn, Call call, TtyEvent.SendingEnded event) {
        Tty tty = call.tty();
        if (event.whole()) {
            turn.put(call.withTty(
                    tty.afterSending(turn.now.plus(turn.policy.tty().repeatAfter()))));
            if (tty.sending() == Tty.Sending.QUERY
                    || call.transcript().entries().isEmpty()) {
                turn.note(call.id(), Code.QUERIED.of(event.text()));
            }
        } else {
            turn.put(call.withTty(tty.afterBreakingOff(turn.now.plus(RETRY_AFTER))));
        }
        // The caller may have read a part that went out before the tones stopped.
        if (event.whole() || !event.text().isBlank()) {
            Writing.toned(turn, call.id(), event.text());
        }
    }

    /** The last characters can come just after the call has ended, and count all the same. */
    static void received(Turn turn, Call call, String characters) {
        if (turn.conversationWith(call).hearing().isPresent()) {
            Writing.fromCaller(turn, call, it -> it.addingKeys(turn.now, Carrier.TTY, characters.replace("\r", "")));
            turn.hear(call.id(), hearing -> hearing.having(Hearing.Contact.TTY));
            turn.noteOnce(call.id(), Code.CALLER_TYPING.of());
        }
    }

    /** Tones that were going out at a restart have stopped. */
    public static void resume(Turn turn, Call call) {
        turn.put(call.withTty(call.tty().withSending(null)));
    }

    /** Whatever is going out at this moment is still reported by the line. */
    public static void abandonOutbox(Turn turn, CallId id) {
        Tty tty = turn.call(id).tty();
        turn.put(turn.call(id).withTty(tty.withOutbox(List.of())));
        tty.outbox().stream()
                .skip(tty.sending() == Tty.Sending.TYPED ? 1 : 0)
                .forEach(text -> turn.note(id, Code.TYPED_NOT_SENT.of(text)));
    }

    private static void leaveToTaker(Turn turn, Call call, Finding why) {
        turn.put(call.tty().withheld() ? call : call.withTty(call.tty().withWithheldAt(turn.now)));
        turn.noteOnce(call.id(), why);
    }

    private static boolean isQuiet(Turn turn, Call call) {
        Watch watch = turn.watch(call.id());
        Tty tty = call.tty();
        Instant tonesAt =
                turn.conversationWith(call).hearing().map(Hearing::tonesAt).orElse(null);
        Duration quiet = call.transcript().isCentresTurn() ? QUIET_AFTER_GO_AHEAD : QUIET_AFTER_TONES;
        return (tonesAt == null || watch.reached(tonesAt.plus(quiet)))
                && (tty.notBefore() == null || watch.reached(tty.notBefore()));
    }

    private static void send(Turn turn, Call call, Tty.Sending kind, Permit.Tones permit) {
        turn.put(call.withTty(call.tty().withSending(kind).withWithheldAt(null)));
        turn.emit(new Effect.SendTty(permit));
    }

    /** A person's line in text stands for the query, as one in tones does. */
    public static void write(Turn turn, Call call, String text, String by) {
        Writing.byPerson(turn, call, text, by);
        Call written = turn.call(call.id());
        if (written.tty().sending() == null && !written.hadContact()) {
            turn.put(written.withTty(
                    written.tty().withTakenOver(true).withWithheldAt(null).afterSending(turn.now)));
        }
    }

    static void type(Turn turn, Call call, String text) {
        Writing.requireRoom(call);
        Refusal.unless(
                turn.conversationWith(call).isAttended(),
                "TTY needs an answered call or callback that is still up, and not on hold.");
        // The end of the stopped message would otherwise be taken for the end of this one.
        Refusal.unless(
                call.tty().sending() != Tty.Sending.TYPED
                        || !call.tty().outbox().isEmpty(),
                "The last message is still being stopped. Send this one again.");
        turn.put(call.withTty(call.tty().typed(text)));
    }
}

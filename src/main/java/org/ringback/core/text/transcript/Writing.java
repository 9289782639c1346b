package org.ringback.core.text.transcript;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.Code;
import org.ringback.core.risk.gate.Gate;
import org.ringback.core.risk.gate.Permit;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** Adds to a call's transcript, and sends what the centre writes. */
public final class Writing {
    private Writing() {}

    /** Past its bound, nothing more of the caller's is kept. The write that reaches it says so on the call. */
    public static void fromCaller(Turn turn, Call call, UnaryOperator<Transcript> addition) {
        if (!call.transcript().isFullFor(Tty.Party.CALLER)) {
            Transcript longer = addition.apply(call.transcript());
            turn.put(call.withTexts(texts -> texts.withTranscript(longer)));
            if (longer.isFullFor(Tty.Party.CALLER)) {
                turn.note(call.id(), Code.TRANSCRIPT_FULL.of());
            }
        }
    }

    /** What has gone out as tones. */
    public static void toned(Turn turn, CallId id, String text) {
        add(turn, turn.call(id), TextEntry.of(turn.now, Tty.Party.CENTRE, Carrier.TTY, text));
    }

    /** A person's line, on the call's open channel. */
    public static void byPerson(Turn turn, Call call, String text, String by) {
        Refusal.unless(call.isLive(), "The conversation has ended.");
        Refusal.unless(
                call.texts().replyChannel().isPresent(),
                call.texts().offered() ? "The text beside this call's voice has ended." : "This call carries no text.");
        Refusal.unless(
                call.answer() != null,
                call.isText() ? "Take the conversation first." : "The call is not answered yet.");
        Refusal.unless(!call.isTransferred(), "The caller has been handed over, and is no longer this centre's.");
        requireRoom(call);
        reply(turn, call, Gate.permitWritten(call.id(), text), by);
    }

    /** X1: whoever settles a call has read what was written so far, and nothing that comes later. */
    public static Call settled(Call call) {
        return call.withTexts(texts -> texts.withUnansweredSince(null));
    }

    public static void requireRoom(Call call) {
        Refusal.unless(
                !call.transcript().isFullFor(Tty.Party.CENTRE),
                "The transcript is full: the centre has sent " + Transcript.MOST_ENTRIES + " lines on this call.");
    }

    /** @param by null for the rules' own query */
    public static void reply(Turn turn, Call call, Permit.Text permit, @Nullable String by) {
        Call asked = call.withTexts(texts ->
                texts.withUnansweredSince(null).withAskedAt(Objects.requireNonNullElse(texts.askedAt(), turn.now)));
        send(
                turn,
                asked,
                permit,
                by,
                call.texts().replyChannel().orElseThrow(),
                call.caller().ownNumber().orElse(null));
    }

    /** X4. */
    public static void textBack(Turn turn, Call call, Permit.Text permit, Carrier carrier, PhoneNumber to) {
        send(turn, call, permit, null, new TextChannel(carrier, null, null, null, false), to);
    }

    private static void send(
            Turn turn, Call call, Permit.Text permit, @Nullable String by, TextChannel on, @Nullable PhoneNumber to) {
        int line = call.transcript().entries().size();
        add(
                turn,
                call,
                TextEntry.of(turn.now, Tty.Party.CENTRE, on.carrier(), permit.text())
                        .withBy(by)
                        .withDelivery(TextEntry.Delivery.SENDING));
        turn.emit(new Effect.SendText(permit, line, on.carrier(), on.session(), on.replyTo(), to));
    }

    private static void add(Turn turn, Call call, TextEntry entry) {
        turn.put(call.withTexts(texts -> texts.withTranscript(texts.transcript().adding(entry))));
    }
}

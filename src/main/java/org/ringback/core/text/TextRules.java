package org.ringback.core.text;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.intake.Intake;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hearing;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Rule;
import org.ringback.core.text.transcript.Writing;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/**
 * X1 to X3: follows a call's text from its first words to its end. Nothing here ends a conversation that still works.
 */
public final class TextRules {
    private static final Duration LONGEST_COMPOSING = Duration.ofMinutes(5);

    private TextRules() {}

    public static void review(Turn turn, Call seen) {
        CallId id = seen.id();
        if (seen.isLive() && !seen.isText()) {
            TextIndex.of(turn)
                    .unclaimedOf(seen.location().dialogKey())
                    .forEach(joined -> TextArrivals.join(turn, turn.call(id), joined));
        }
        Call call = turn.call(id);
        Texts texts = call.texts();
        if (!call.isLive() && !texts.channels().isEmpty()) {
            texts.sessions().forEach(session -> turn.emit(new Effect.EndText(session)));
            texts = texts.withChannels(List.of());
        }
        Instant composing = texts.composingUntil();
        if (composing != null && (texts.channels().isEmpty() || turn.watch(id).reached(composing))) {
            texts = texts.withComposingUntil(null);
        }
        turn.put(call.withTexts(texts));
        if (texts.heardAt() != null && call.hearing() != null && call.hearing().contact() != Hearing.Contact.TEXT) {
            turn.put(turn.call(id).withConversation(it -> it.hearing(heard -> heard.having(Hearing.Contact.TEXT))));
            if (!call.isText()) {
                turn.noteOnce(id, Code.CALLER_WROTE.of());
            }
        }
    }

    /** The last keys can come just after the call has ended, and count all the same. Gives the call that took it. */
    static Optional<CallId> written(Turn turn, TextEvent.Written event) {
        TextIndex index = TextIndex.of(turn);
        TextSessionId session = event.session();
        Optional<Call> found = index.callOf(turn, session)
                .or(() -> index.unclaimed(session).map(joined -> TextArrivals.openAlone(turn, joined)));
        found.ifPresent(call -> {
            Optional<TextChannel> channel = call.texts().channelOf(session);
            Carrier carrier = channel.map(TextChannel::carrier)
                    .or(() -> index.carrierOf(session))
                    .orElseThrow();
            heard(
                    turn,
                    call.withTexts(texts -> channel.map(texts::using).orElse(texts)),
                    transcript -> event.addTo(transcript, turn.now, carrier));
        });
        return found.map(Call::id);
    }

    /** A keystroke in mid-turn tells the rules nothing new, so it costs no review. */
    static void heard(Turn turn, Call call, UnaryOperator<Transcript> addition) {
        Texts before = isWaitAcknowledged(call) ? call.texts().withUnansweredSince(null) : call.texts();
        Writing.fromCaller(
                turn,
                call.withTexts(before.with(next -> next.heardAt(turn.now)
                        .askedAt(null)
                        .unansweredSince(Objects.requireNonNullElse(before.unansweredSince(), turn.now))
                        .composingUntil(null))),
                addition);
        if (before.unansweredSince() == null
                || (call.verdict() != null && !call.verdict().byPerson())) {
            turn.review(call.id());
        }
    }

    /** X1: a supervisor has seen that earlier words had no reply. New ones begin a wait of their own. */
    private static boolean isWaitAcknowledged(Call call) {
        return !call.isWaiting()
                && call.alerts().stream()
                        .anyMatch(it -> it.finding().rule() == Rule.X1 && !it.over() && !it.isActive());
    }

    static void composing(Turn turn, TextEvent.Composing notice) {
        TextIndex.of(turn).callOf(turn, notice.session()).filter(Call::isLive).ifPresent(call -> {
            Instant until = turn.now.plus(Collections.min(List.of(notice.lapse(), LONGEST_COMPOSING)));
            turn.put(call.withTexts(texts -> texts.withComposingUntil(until.isAfter(turn.now) ? until : null)));
            turn.wake(call.id(), until);
        });
    }

    /** A refusal stands, even over a later taking. */
    static void delivered(Turn turn, Call call, TextEvent.Delivered report) {
        List<TextEntry> entries = call.transcript().entries();
        TextEntry.Delivery was =
                report.line() < entries.size() ? entries.get(report.line()).delivery() : null;
        if (was == null || was == TextEntry.Delivery.REFUSED) {
            return;
        }
        String refusal = report.refusal();
        TextEntry.Delivery now = refusal == null ? TextEntry.Delivery.TAKEN : TextEntry.Delivery.REFUSED;
        turn.put(call.withTexts(texts -> texts.withTranscript(texts.transcript()
                .changing(report.line(), line -> line.withDelivery(now).withRefusal(refusal)))));
        if (refusal != null) {
            TextBack.refused(turn, turn.call(call.id()), report.line(), refusal);
        }
    }

    static void ended(Turn turn, TextEvent.Ended event) {
        turn.onCommit(() -> TextIndex.of(turn).drop(event.session()));
        TextIndex.of(turn)
                .callOf(turn, event.session())
                .ifPresent(call -> close(turn, call, event.session(), Ending.Side.CALLER, event.fault()));
    }

    /** X3: sessions die with the server. A sender of messages has none, and that conversation goes on. */
    public static void resume(Turn turn, Call call) {
        Transcript transcript = call.transcript();
        for (int place = 0; place < transcript.entries().size(); place++) {
            if (transcript.entries().get(place).delivery() == TextEntry.Delivery.SENDING) {
                transcript = transcript.changing(place, line -> line.withDelivery(TextEntry.Delivery.UNKNOWN));
            }
        }
        turn.put(call.withTexts(call.texts().withTranscript(transcript)));
        TextBack.resume(turn, turn.call(call.id()));
        call.texts()
                .sessions()
                .forEach(
                        session -> close(turn, turn.call(call.id()), session, Ending.Side.UNKNOWN, "Ringback stopped"));
    }

    private static void close(Turn turn, Call call, TextSessionId session, Ending.Side by, @Nullable String fault) {
        if (!call.isLive() || call.texts().channelOf(session).isEmpty()) {
            return;
        }
        CallId id = call.id();
        Texts rest = call.texts().without(session);
        // Text that was declined or taken away unused leaves a plain voice call, whose carrier may turn it into TTY.
        boolean unused = by == Ending.Side.CALLER && rest.channels().isEmpty() && rest.heardAt() == null;
        turn.put(call.withTexts(unused ? rest.withOffered(false) : rest));
        if (rest.channels().isEmpty() && call.isText()) {
            if (fault != null) {
                turn.note(id, Code.TEXT_BROKEN.of(fault));
            }
            Intake.ended(turn, turn.call(id), new Ending(turn.now, by, fault != null));
        } else if (rest.channels().isEmpty() && fault != null) {
            turn.noteOnce(id, Code.TEXT_BESIDE_ENDED.of(fault));
        }
        turn.wake(id, turn.now);
    }
}

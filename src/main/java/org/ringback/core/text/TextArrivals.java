package org.ringback.core.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.intake.Intake;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Turn;

/** X1 and X2: makes a call of a text conversation, or adds text to a voice call. */
final class TextArrivals {
    /** Real-time text and MSRP may share a call, and each may be offered anew. The oldest is let go. */
    private static final int MOST_CHANNELS = 4;

    private TextArrivals() {}

    static void arrived(Turn turn, TextEvent.Arrived event) {
        if (turn.find(CallId.ofText(event.session())).isEmpty()) {
            open(
                    turn,
                    event.session(),
                    event.ani(),
                    event.dialogKey(),
                    TextChannel.ofSession(event.carrier(), event.session(), false));
        }
    }

    static void joined(Turn turn, TextEvent.Joined event) {
        ofDialog(turn, event.dialogKey())
                .filter(Call::isLive)
                .findFirst()
                .ifPresentOrElse(
                        call -> {
                            join(turn, call, event);
                            turn.review(call.id());
                        },
                        () -> turn.onCommit(() -> TextIndex.of(turn).await(event)));
    }

    static void join(Turn turn, Call call, TextEvent.Joined event) {
        if (call.texts().channelOf(event.session()).isPresent()) {
            return;
        }
        Texts texts = call.texts().using(TextChannel.ofSession(event.carrier(), event.session(), !call.isText()));
        List<TextChannel> open = texts.channels();
        turn.put(call.withTexts(texts.withOffered(!call.isText())
                .withChannels(List.copyOf(open.subList(Math.max(0, open.size() - MOST_CHANNELS), open.size())))));
        if (!call.isText()) {
            turn.noteOnce(call.id(), Code.TEXT_BESIDE_VOICE.of(event.carrier().words()));
        }
    }

    /** The caller is writing, and the switch has no link. Their words must not wait for its return. */
    static Call openAlone(Turn turn, TextEvent.Joined event) {
        CallId id = open(
                turn,
                event.session(),
                event.ani(),
                event.dialogKey(),
                TextChannel.ofSession(event.carrier(), event.session(), true));
        turn.note(id, Code.TEXT_WITHOUT_ITS_CALL.of());
        return turn.call(id);
    }

    /** @param refused what was refused in the place of its text, if anything */
    static void standalone(Turn turn, TextEvent.Standalone message, @Nullable String refused) {
        Optional<Call> last = TextIndex.of(turn).lastFrom(turn, message.sender());
        String messageId = message.id().value();
        boolean repeat = turn.find(CallId.ofText(message.id())).isPresent()
                || last.stream()
                        .flatMap(call -> call.transcript().entries().stream())
                        .anyMatch(entry -> messageId.equals(entry.messageId()));
        if (repeat) {
            return;
        }
        TextChannel channel = new TextChannel(message.carrier(), null, message.sender(), message.replyTo(), false);
        CallId id = last.filter(Call::isLive)
                .map(Call::id)
                .orElseGet(() -> open(turn, message.id(), message.from(), message.dialogKey(), channel));
        TextEntry entry = TextEntry.of(turn.now, Tty.Party.CALLER, message.carrier(), message.text())
                .withMessageId(messageId)
                .withRefusal(refused);
        TextRules.heard(
                turn,
                turn.call(id).withTexts(texts -> texts.using(channel)),
                transcript -> refused == null ? transcript.adding(entry) : transcript.addingRefusal(entry));
        if (refused != null) {
            turn.noteOnce(id, Code.TEXT_OVER_LIMIT.of(refused));
        }
    }

    /** It is reviewed in the same turn, so that a callback to that phone is held from this moment (X3). */
    private static CallId open(
            Turn turn,
            TextSessionId session,
            @Nullable PhoneNumber ani,
            @Nullable DialogKey dialog,
            TextChannel channel) {
        CallId id = CallId.ofText(session);
        CallId textedBack = ani == null ? null : TextBack.answeredBy(turn, ani).orElse(null);
        Intake.arrived(turn, new CallEvent.Arrived(id, turn.now, ani, dialog));
        turn.put(turn.call(id).withTexts(texts -> texts.using(channel).withRepliesTo(textedBack)));
        turn.note(id, Code.TEXT_ARRIVED.of(channel.carrier().words()));
        if (textedBack != null) {
            turn.note(id, Code.TEXT_BACK_REPLY.of());
        }
        turn.review(id);
        return id;
    }

    private static Stream<Call> ofDialog(Turn turn, DialogKey dialog) {
        return turn.state.records.calls.values().stream()
                .filter(call -> dialog.equals(call.location().dialogKey()));
    }
}

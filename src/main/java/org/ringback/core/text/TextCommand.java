package org.ringback.core.text;

import java.util.Optional;
import java.util.stream.Stream;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.Intake;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.TextChannel;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.position.Roster;
import org.ringback.core.tty.TtyRules;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Turn;

/** What a call taker does with a text conversation. */
public sealed interface TextCommand extends Command.OnCall {

    /** It needs no link to the switch, and leaves the position's phone free to ring. */
    record Take(String by, CallId call, PositionId position) implements TextCommand {
        @Override
        public void carryOut(Turn turn, Call call) {
            requireOpen(call);
            Answer had = call.answer();
            if (had != null) {
                Refusal.unless(
                        position.equals(had.position()),
                        "Position " + had.position() + " has taken this conversation already.");
                return;
            }
            requireRoom(turn, position);
            // There is no audio to miss, so it counts as listened to.
            turn.put(call.withConversation(it -> it.connected(turn.now)
                    .hearing(hearing -> hearing.attached(turn.now))
                    .takenBy(new Answer(turn.now, position, true), by)));
            turn.note(call.id(), Code.TEXT_TAKEN.of(position), by);
        }
    }

    /** Anyone may move it, to their own position too, so that none is stranded at an empty desk. */
    record HandOver(String by, CallId call, PositionId to, boolean toOwn) implements TextCommand {
        @Override
        public void carryOut(Turn turn, Call call) {
            requireOpen(call);
            Answer first = requireTaken(call);
            Refusal.unless(!to.equals(first.position()), "Position " + to + " has this conversation already.");
            String person = toOwn ? by : Roster.of(turn).personAt(to);
            Refusal.unless(person != null, "Nobody is signed in at position " + to + ".");
            requireRoom(turn, to);
            turn.put(call.withConversation(it -> it.takenBy(new Answer(first.at(), to, first.timed()), person)));
            turn.note(call.id(), Code.TEXT_HANDED_OVER.of(to), by);
        }
    }

    record Write(String by, CallId call, String text) implements TextCommand {
        @Override
        public void carryOut(Turn turn, Call call) {
            TtyRules.write(turn, call, text, by);
        }
    }

    record End(String by, CallId call) implements TextCommand {
        @Override
        public void carryOut(Turn turn, Call call) {
            requireOpen(call);
            requireTaken(call);
            Refusal.unless(
                    call.texts().channels().stream().noneMatch(TextChannel::besideVoice),
                    "This text belongs to a voice call, and ends when that does.");
            turn.note(call.id(), Code.TEXT_ENDED_BY_PERSON.of(), by);
            Intake.ended(turn, turn.call(call.id()), new Ending(turn.now, Ending.Side.CENTRE, false));
        }
    }

    private static void requireOpen(Call call) {
        Refusal.unless(call.isText(), "This is a voice call. Use the phone.");
        Refusal.unless(call.isLive(), "The conversation has ended.");
    }

    private static Answer requireTaken(Call call) {
        return Optional.ofNullable(call.answer()).orElseThrow(() -> Refusal.conflict("Take the conversation first."));
    }

    private static void requireRoom(Turn turn, PositionId position) {
        int most = turn.policy.texts().atOnce();
        long held = turn.state.records.calls.values().stream()
                .filter(call -> call.isText() && call.isLive())
                .flatMap(call -> Stream.ofNullable(call.answer()))
                .filter(answer -> position.equals(answer.position()))
                .count();
        Refusal.unless(
                held < most,
                "Position " + position + " has " + Words.count(held, "text conversation") + ", and may have no more.");
    }
}

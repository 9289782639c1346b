package org.ringback.core.text;

import org.ringback.core.policy.Code;
import org.ringback.core.centre.CallReview;
import org.ringback.core.intake.Conversations;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.TtyTest;
import org.ringback.core.model.position.Position;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.policy.Rule;
import org.ringback.core.policy.Words;
import org.ringback.core.switches.Routing;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** Carries out what people type, or ask of the TTY. */
public final class TtyActions {
    private TtyActions() {}

    public static void change(Turn turn, Call call, Command.OnTty command) {
        if (command instanceof Command.SendTtyQuery) {
            Refusal.unless(call.tty().sending() == null, "Tones are going out now.");
            type(turn, call, turn.policy.tty().query());
            turn.note(call.id(), Code.QUERY_TO_BE_SENT.of(), command.by());
        } else if (command instanceof Command.Type typed) {
            type(turn, call, typed.text());
            turn.note(call.id(), Code.TYPED_FOR_CALLER.of(typed.text()), command.by());
        } else if (command instanceof Command.DeclineTtyQuery decline) {
            Refusal.unless(call.tty().withheld(), "No TTY query is awaiting a decision on this call.");
            OutcomeReview.decide(
                    turn,
                    call.withTty(call.tty().declined(decline.reason())),
                    Code.QUERY_DECLINED.of(Words.sentence(decline.reason())),
                    command);
        }
    }

    /** The call is on record before it is placed, so that one that the switch never makes is logged too. */
    public static void placeTest(Turn turn, Command.TestTty command) {
        Position position = turn.state.roster.position(command.position());
        Refusal.unless(
                position.phone() == Position.Phone.IDLE, "The phone at position " + position.id() + " is not free.");
        Refusal.unless(turn.state.emergenciesWaiting() == 0, "A 9-1-1 call is waiting.");
        turn.put(Call.arriving(command.call(), turn.now, null, turn.policy.numbers())
                .withLookup(Lookup.NOT_911)
                .withTtyTest(new TtyTest(command.by(), position.id(), command.silent())));
        turn.note(
                command.call(),
                Code.TTY_TEST_PLACED.of(position.id()),
                command.by());
        Routing.Route route = Routing.to(turn, position.id());
        turn.onCommit(state -> state.switches.calls.put(command.call(), route.on()));
        turn.emit(new Effect.PlaceTtyTest(route.on(), command.call(), route.device(), command.silent()));
        CallReview.review(turn, command.call());
    }

    private static void type(Turn turn, Call call, String text) {
        Refusal.unless(
                Conversations.isAttended(turn, call), "TTY needs an answered call or callback that is still up.");
        turn.put(call.withTty(call.tty().typed(text)));
    }
}

package org.ringback.core.tty;

import java.util.List;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.TtyTest;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Words;
import org.ringback.core.position.Roster;
import org.ringback.core.switches.Routing;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** What people type, or ask of the TTY. To a caller who has text, it goes as text (X2). */
public sealed interface TtyCommand extends Command {

    record SendQuery(String by, CallId call) implements TtyCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(call.tty().sending() == null, "Tones are going out now.");
            if (TtyRules.takesNoTones(turn, call)) {
                TtyRules.write(turn, call, turn.policy.texts().query(), by);
                return;
            }
            TtyRules.type(turn, call, turn.policy.tty().query());
            turn.note(call.id(), Code.QUERY_TO_BE_SENT.of(), by);
        }
    }

    record Type(String by, CallId call, String text) implements TtyCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            if (TtyRules.takesNoTones(turn, call)) {
                TtyRules.write(turn, call, text, by);
                return;
            }
            TtyRules.type(turn, call, text);
            turn.note(call.id(), Code.TYPED_FOR_CALLER.of(text), by);
        }
    }

    record Stop(String by, CallId call) implements TtyCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            List<String> outbox = call.tty().outbox();
            Refusal.unless(!outbox.isEmpty(), "Nothing that was typed is waiting or going out.");
            turn.put(call.withTty(call.tty().withOutbox(List.of())));
            turn.note(call.id(), Code.TYPED_STOPPED.of(String.join(" ", outbox)), by);
            turn.emit(new Effect.StopTty(call.id()));
        }
    }

    record DeclineQuery(String by, CallId call, String reason) implements TtyCommand, Command.OnCall {

        @Override
        public void carryOut(Turn turn, Call call) {
            Refusal.unless(call.tty().withheld(), "No TTY query is awaiting a decision on this call.");
            turn.put(call.withTty(call.tty().declined(reason)));
            turn.note(call.id(), Code.QUERY_DECLINED.of(Words.sentence(reason)), by);
        }
    }

    /** The call is on record before it is placed, so that one that the switch never makes is logged too. */
    record PlaceTest(String by, CallId call, PositionId position, boolean silent) implements TtyCommand {

        @Override
        public void applyTo(Turn turn) {
            Refusal.unless(
                    Roster.of(turn).position(position).phone() == Position.Phone.IDLE,
                    "The phone at position " + position + " is not free.");
            Refusal.unless(SwitchLinks.of(turn).emergenciesWaiting(turn.state) == 0, "A 9-1-1 call is waiting.");
            turn.put(Call.arriving(call, turn.now, null, turn.policy.numbers())
                    .withLocation(it -> it.withLookup(Lookup.NOT_911))
                    .withTtyTest(new TtyTest(by, position, silent)));
            turn.note(call, Code.TTY_TEST_PLACED.of(position), by);
            Routing.Route route = Routing.to(turn, position);
            turn.onCommit(() -> SwitchLinks.of(turn).calls.put(call, route.on()));
            turn.emit(new Effect.PlaceTtyTest(route.on(), call, route.device(), silent));
            turn.review(call);
        }
    }
}

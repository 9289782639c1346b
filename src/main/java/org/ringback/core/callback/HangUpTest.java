package org.ringback.core.callback;

import java.time.Duration;
import org.ringback.core.caller.Dialable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.Roster;
import org.ringback.core.switches.Routing;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/**
 * An engineer's test: the switch makes a 9-1-1 call that shows their number, and hangs up. The rules learn of it as of
 * any call, and its callback passes the same gate. It opens no incident, and its callback comes after every real one.
 */
public sealed interface HangUpTest extends Command {
    /** A callback that nobody has taken by then is cancelled, even if the test was interrupted. */
    Duration LASTS = Duration.ofSeconds(60);

    /** @param call one that {@link CallId#isHangUpTest} */
    record Place(String by, CallId call, PhoneNumber number) implements HangUpTest {
        @Override
        public void applyTo(Turn turn) {
            Dialable.obstacle(number, turn.policy.numbers()).ifPresent(barred -> {
                throw Refusal.conflict(number.display() + " cannot be rung back: " + barred.words() + ".");
            });
            Refusal.unless(!Roster.of(turn).linkedSwitches().isEmpty(), "There is no link to the switch just now.");
            Refusal.unless(SwitchLinks.of(turn).emergenciesWaiting(turn.state) == 0, "A 9-1-1 call is waiting.");
            Refusal.unless(CallbackQueue.of(turn).ready.isEmpty(), "A callback is waiting for a call taker.");
            // The number may be a routing key, which a newer call would take from the call that has it.
            Refusal.unless(
                    turn.state.records.calls.values().stream()
                            .noneMatch(other -> turn.isInProgress(other)
                                    && (number.equals(other.ani())
                                            || other.phones().contains(number))),
                    "A call from that number is still being dealt with.");
            Position free = Roster.of(turn).all().stream()
                    .filter(Position::isFree)
                    .findFirst()
                    .orElseThrow(() -> Refusal.conflict("No position is ready, with its phone free."));
            turn.emit(new Effect.PlaceHangUpTest(Routing.to(turn, free.id()).on(), call, number));
        }
    }

    /** The caller's side of the test gives up. */
    record HangUp(String by, CallId call) implements HangUpTest {
        @Override
        public void applyTo(Turn turn) {
            turn.emit(new Effect.EndHangUpTest(call));
        }
    }
}

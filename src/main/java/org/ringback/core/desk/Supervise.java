package org.ringback.core.desk;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.ringback.core.id.CallId;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.Conversation;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Code;
import org.ringback.core.position.Roster;
import org.ringback.core.switches.SwitchLinks;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Turn;

/** A7: a supervisor asks to listen to a call or its answered callback, or to join it, from their own position. */
public record Supervise(String by, PositionId position, DeskLegId leg) implements Command.OnCall {
    @Override
    public CallId call() {
        return requireNonNull(leg.call());
    }

    @Override
    public void carryOut(Turn turn, Call call) {
        obstacle(turn, call).ifPresent(why -> {
            throw Refusal.conflict(why);
        });
        DeskLegs legs = DeskLegs.of(turn);
        legs.requireFree(turn, position);
        SwitchLinks links = SwitchLinks.of(turn);
        SwitchId on = turn.answeredCallbackOf(call)
                .map(callback -> links.callbacks.get(callback.id()))
                .orElseGet(() -> links.calls.getOrDefault(call.id(), SwitchId.FIRST));
        Position there = Optional.ofNullable(Roster.of(turn).views(position).get(on))
                .orElseThrow(
                        () -> Refusal.conflict("The switch that has this call cannot ring position " + position + "."));
        turn.emit(new Effect.RingSupervisor(
                on, leg, there.device(), turn.policy.callbacks().ringTakerFor()));
        turn.note(call.id(), (joins() ? Code.RINGING_SUPERVISOR : Code.RINGING_TO_LISTEN).of(position), by);
        legs.ring(
                turn,
                position,
                by,
                leg,
                later -> later.find(call())
                        .filter(now -> obstacle(later, now).isEmpty())
                        .isPresent());
    }

    /**
     * Asterisk passes no end of a hold through a bridge of three, so a caller who was joined on hold could be left with
     * its music. One who is parked or queued is in no conversation to join.
     */
    private Optional<String> obstacle(Turn turn, Call call) {
        Conversation conversation = turn.conversationWith(call);
        if (conversation.state() == Conversation.State.HANDED_OVER) {
            return Optional.of("The caller has been handed over, and is no longer this centre's.");
        }
        if (!turn.hasAudio(call)) {
            return Optional.of("That needs an answered call or callback that is still up.");
        }
        return conversation
                .hold()
                .filter(hold -> joins() && hold.kind() != Hold.Kind.PHONE_LOST)
                .map(hold -> "The caller is on hold or waiting. Join once a call taker is with them.");
    }

    private boolean joins() {
        return leg.purpose() == DeskLegId.Purpose.JOIN;
    }
}

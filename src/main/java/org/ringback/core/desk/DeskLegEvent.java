package org.ringback.core.desk;

import java.util.Optional;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.policy.Code;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/** What the switch reports of a leg that a person asked for. A supervisor's goes only on the call's timeline. */
public record DeskLegEvent(DeskLegId leg, Kind kind) implements Event {
    /** What has happened to it. */
    public enum Kind {
        /** The switch refused, or could not reach the phone. */
        NEVER_MADE,
        RINGING,
        /** It has begun to dial or to listen, or is in the caller's bridge. */
        CONNECTED,
        /** A supervisor who joined is all the staff that the caller has. */
        ALONE,
        LEFT,
        NEVER_CONNECTED
    }

    @Override
    public void applyTo(Turn turn) {
        DeskLegs legs = DeskLegs.of(turn);
        // The switch reports an Originate as failed after a ring that nobody answered, too.
        if (kind == Kind.NEVER_MADE && !legs.stageOf(leg).equals(Optional.of(DeskLegs.Stage.ASKED))) {
            return;
        }
        turn.onCommit(() -> legs.move(leg, stage()));
        Optional.ofNullable(leg.call())
                .flatMap(turn::find)
                .ifPresent(call -> code().ifPresent(code ->
                        turn.note(call.id(), code.of(), legs.personOn(leg).orElse(null))));
    }

    private DeskLegs.Stage stage() {
        return switch (kind) {
            case NEVER_MADE -> DeskLegs.Stage.FAILED;
            case RINGING -> DeskLegs.Stage.RINGING;
            case CONNECTED, ALONE, LEFT, NEVER_CONNECTED -> DeskLegs.Stage.PAST_RINGING;
        };
    }

    private Optional<Code> code() {
        return switch (kind) {
            case RINGING -> Optional.empty();
            case CONNECTED ->
                Optional.of(leg.purpose() == DeskLegId.Purpose.JOIN ? Code.SUPERVISOR_JOINED : Code.SUPERVISOR_LISTENS);
            case ALONE -> Optional.of(Code.SUPERVISOR_ALONE);
            case LEFT -> Optional.of(Code.SUPERVISOR_LEFT);
            case NEVER_MADE, NEVER_CONNECTED -> Optional.of(Code.SUPERVISOR_NOT_CONNECTED);
        };
    }
}

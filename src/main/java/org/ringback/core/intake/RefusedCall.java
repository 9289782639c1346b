package org.ringback.core.intake;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.outcome.OutcomeReview;
import org.ringback.core.turn.Event;
import org.ringback.core.turn.Turn;

/**
 * O9: an attempt to reach 9-1-1 was turned away before the switch made a channel for it.
 *
 * @param why the reason, as the end of a sentence
 */
public record RefusedCall(Instant at, @Nullable PhoneNumber ani, DialogKey dialogKey, String why) implements Event {
    /** The switch times its calls, and the front door its refusals. */
    private static final Duration CLOCKS_DIFFER_BY = Duration.ofSeconds(1);

    @Override
    public void applyTo(Turn turn) {
        if (turn.state.records.calls.values().stream().anyMatch(this::isSameAttempt)) {
            return;
        }
        CallId id = new CallId(
                "refused-" + at.toEpochMilli() + "-" + dialogKey.key().substring(0, 6));
        Intake.arrived(turn, new CallEvent.Arrived(id, at, ani, dialogKey));
        Intake.ended(turn, turn.call(id), new Ending(at, Ending.Side.CENTRE, true));
        OutcomeReview.refused(turn, turn.call(id), why);
    }

    /** A refusal may be repeated, and a carrier may at once try again, with another offer or by another route. */
    private boolean isSameAttempt(Call call) {
        return dialogKey.equals(call.location().dialogKey())
                || (ani != null && ani.equals(call.ani()) && call.arrivedAt().isAfter(at.minus(CLOCKS_DIFFER_BY)));
    }
}

package org.ringback.core.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.core.id.DeskLegId.Purpose.JOIN;
import static org.ringback.core.id.DeskLegId.Purpose.LISTEN;

import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

class SuperviseRulesTest {
    private final Story story = new Story();

    @Test
    void a7_a_listener_is_on_the_timeline_and_is_no_contact() {
        story.answered();
        DeskLegId leg = ask(LISTEN);
        story.happens(new DeskLegEvent(leg, DeskLegEvent.Kind.CONNECTED))
                .after(9)
                .happens(new DeskLegEvent(leg, DeskLegEvent.Kind.LEFT));

        assertThat(story.last(Effect.RingSupervisor.class).device()).isEqualTo("PJSIP/1");
        assertThat(story.call().timeline())
                .filteredOn(decision -> decision.rule() == Rule.A7)
                .extracting(decision -> decision.by() + ": " + decision.text())
                .containsExactly(
                        "Sam: Ringing position 1 for a supervisor to listen in.",
                        "Sam: A supervisor is listening, and cannot be heard.",
                        "Sam: The supervisor has left.");
        assertThat(story.outcome()).isEqualTo(Outcome.OPEN_LINE);
        assertThat(story.call().isLive()).isTrue();
    }

    @Test
    void a7_only_an_answered_call_or_callback_that_is_this_centres_can_be_supervised() {
        story.rings(Story.NUMBER);
        assertThatThrownBy(() -> ask(JOIN)).hasMessageContaining("answered call");
        story.answeredAt("2").happens(new CallEvent.Transferred(story.id, Story.number("7195550177")));
        assertThatThrownBy(() -> ask(LISTEN)).hasMessageContaining("handed over");
        story.callerLeaves().answered().callerLeaves().takerPicksUp();
        assertThatThrownBy(() -> ask(LISTEN)).hasMessageContaining("answered call");

        story.dialEnds(Result.ANSWERED);
        ask(JOIN);

        assertThat(story.all(Effect.RingSupervisor.class)).hasSize(1);
    }

    @Test
    void a7_a_hold_stops_the_ring_for_a_join_and_not_for_a_listener() {
        story.answered();
        DeskLegId joiner = ask(JOIN);
        assertThat(story.after(1).all(Effect.StopRinging.class)).isEmpty();
        story.happens(new CallEvent.Held(story.id, Hold.Kind.PARKED))
                .after(0.1)
                .happens(new DeskLegEvent(joiner, DeskLegEvent.Kind.NEVER_CONNECTED))
                .happens(new DeskLegEvent(joiner, DeskLegEvent.Kind.NEVER_MADE));

        assertThatThrownBy(() -> ask(JOIN)).hasMessageContaining("on hold");
        ask(LISTEN);
        assertThat(story.after(5).all(Effect.StopRinging.class)).containsExactly(new Effect.StopRinging(joiner));
        assertThat(story.decisions(Rule.A7)).containsOnlyOnce("The supervisor was not connected.");
    }

    @Test
    void a7_a_phone_that_is_in_use_is_not_rung() {
        story.answered().position("1", Position.Phone.IN_USE);

        assertThatThrownBy(() -> ask(LISTEN)).hasMessage("The phone at position 1 is not free.");
    }

    private DeskLegId ask(DeskLegId.Purpose purpose) {
        DeskLegId leg = new DeskLegId(purpose, "leg", story.id);
        story.command(new Supervise("Sam", new PositionId("1"), leg));
        return leg;
    }
}

package org.ringback.core.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.core.Story;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

/** Hold, transfer and a failed position. */
class DeskRulesTest {
    private final Story story = new Story().answered();

    @Test
    void o6_a_hold_stops_the_silence_clock() {
        story.after(5);
        held(Hold.Kind.HELD).after(40);
        resumed().after(2.9);
        assertThat(story.outcome()).isNull();
        assertThat(story.all(Effect.SendTty.class)).isEmpty();

        assertThat(story.after(0.2).outcome()).isEqualTo(Outcome.OPEN_LINE);
    }

    @Test
    void o6_a_hold_cuts_the_query_short_and_it_is_not_repeated_meanwhile() {
        story.after(9);
        held(Hold.Kind.HELD);
        assertThat(story.all(Effect.StopTty.class)).isNotEmpty();
        assertThat(story.ttyGoesOut().after(30).all(Effect.SendTty.class)).hasSize(1);

        assertThat(resumed().all(Effect.SendTty.class)).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource(Hold.Kind.class)
    void o6_a_caller_who_leaves_while_waiting_is_rung_back_at_any_length(Hold.Kind kind) {
        story.speaks().after(300);
        held(kind).after(1).callerLeaves();

        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void o6_time_on_hold_is_not_talk() {
        story.speaks().after(10);
        held(Hold.Kind.HELD).after(50);

        assertThat(resumed().after(10).callerLeaves().outcome()).isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void o6_a_long_hold_reminds_and_then_alerts_through_a_restart() {
        story.speaks();
        held(Hold.Kind.HELD).after(30).restarts();
        held(Hold.Kind.PARKED).after(29);
        assertThat(story.prompts()).doesNotContain(Prompt.Kind.STILL_ON_HOLD);
        assertThat(story.after(1).prompts()).contains(Prompt.Kind.STILL_ON_HOLD);
        assertThat(story.after(59).alerts()).isEmpty();
        assertThat(story.after(1).alerts()).containsExactly(Rule.O6);

        assertThat(resumed().alerts()).isEmpty();
        assertThat(story.prompts()).doesNotContain(Prompt.Kind.STILL_ON_HOLD);
    }

    @Test
    void o7_a_caller_back_in_the_queue_comes_before_a_callback() {
        held(Hold.Kind.QUEUED);

        assertThat(story.abandoned("7195550102").after(6).rung()).isEmpty();
    }

    @Test
    void o7_a_caller_whom_a_failed_position_cuts_off_is_interrupted() {
        assertThat(story.speaks().after(90).ends(Ending.Side.CENTRE, true).outcome())
                .isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void o8_a_silent_caller_who_is_transferred_gets_no_tones_and_no_incident() {
        transferred().after(60);
        assertThat(story.call().isAt(new PositionId("2"))).isFalse();
        story.callerLeaves();

        assertThat(story.outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(story.call().disposition()).isEqualTo(Disposition.TRANSFERRED);
        assertThat(story.call().incidentId()).isNull();
        assertThat(story.all(Effect.SendTty.class)).isEmpty();
    }

    @Test
    void o8_a_transferred_caller_who_comes_back_to_the_queue_is_followed_up() {
        transferred();
        held(Hold.Kind.QUEUED).callerLeaves();

        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.rung()).hasSize(1);
    }

    private Story held(Hold.Kind kind) {
        return story.happens(new CallEvent.Held(story.id, kind));
    }

    private Story resumed() {
        return story.happens(new CallEvent.Resumed(story.id));
    }

    private Story transferred() {
        return story.happens(new CallEvent.Transferred(story.id, Story.number("7195550177")));
    }
}

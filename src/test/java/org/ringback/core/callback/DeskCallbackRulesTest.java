package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.turn.Effect;

class DeskCallbackRulesTest {
    private static final PositionId SECOND = new PositionId("2");

    @Test
    void c10_a_position_with_someone_signed_in_is_rung_first() {
        Story story = new Story()
                .happens(new PositionEvent.Reseated(Map.of(SECOND, "Lee")))
                .abandoned();

        assertThat(story.callback().position()).isEqualTo(SECOND);
    }

    @Test
    void c10_a_call_dialled_by_hand_is_the_attempt() {
        HandDial dial = new HandDial(SECOND, Story.number(Story.NUMBER));
        Story story = new Story().abandoned().happens(new HandDial.Began(dial));
        assertThat(story.all(Effect.Withdraw.class)).hasSize(1);
        story.legEnds()
                .happens(new HandDial.DialEnded(dial, Result.BUSY))
                .happens(new HandDial.LegEnded(dial))
                .after(60);

        assertThat(story.callbacks()).extracting(Callback::result).containsExactly(Result.BUSY);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void c10_a_call_to_another_number_is_not() {
        Story story = new Story()
                .bothBusy()
                .abandoned()
                .happens(new HandDial.Began(new HandDial(SECOND, Story.number("7195550102"))));

        assertThat(story.callback().state()).isEqualTo(Callback.State.WAITING);
    }
}

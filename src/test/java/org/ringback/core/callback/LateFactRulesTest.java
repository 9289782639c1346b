package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.cards.Reply;

/** Facts that come after a call has been judged, in orders that the simulation found. */
class LateFactRulesTest {
    private final Story story = new Story();

    @Test
    void r2_aCardAnswerThatSettlesAnUnheardCallLeavesItsCallbackHeld() {
        story.tapAttaches = false;
        story.withHistory().answered().after(20).takerLeaves();
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);

        story.command(new CardCommand.AnswerCard(
                "Lee", story.id, new CardCommand.CardAnswer("safeToTalk", Reply.Choice.NO, null)));
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.approve().after(2).rung()).hasSize(1);
    }

    @Test
    void c1_aCallerIsStillRungAfterACallbackWentToTheirRoutingKey() {
        String key = "7195550199";
        story.aliAnswers = false;
        story.file(key, Story.mobile("WPH2", "7195550102", 20).withPani(Story.number(key)));
        story.abandoned(key).after(6).takerPicksUp().dialEnds(Result.FAILED).legEnds();

        story.aliArrives().after(2);
        assertThat(story.rung())
                .extracting(ring -> ring.number().number().digits())
                .containsExactly(key, "7195550102");
    }

    @Test
    void o4_aPersonWhoJudgesTheCallCompletedEndsTheHold() {
        story.withHistory().abandoned().declare(Outcome.COMPLETED);
        assertThat(story.callback().state()).isEqualTo(Callback.State.CANCELLED);
    }
}

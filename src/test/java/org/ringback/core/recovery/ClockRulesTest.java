package org.ringback.core.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.centre.ClockStepped;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.SetDuty;
import org.ringback.core.turn.Effect;

/** What a step of the clock does to the calls in hand. */
class ClockRulesTest {
    private final Story story = new Story();

    private Story stepped(int hours) {
        story.now = story.now.plus(Duration.ofHours(hours));
        return story.happens(new ClockStepped(Duration.ofHours(hours)));
    }

    @Test
    void aSilentLineIsStillQueriedOnTimeAfterAStepBack() {
        story.answered().after(3);
        assertThat(stepped(-1).after(2).outcome()).isNull();
        assertThat(stepped(-1).after(2).outcome()).isNull();
        assertThat(story.after(2).outcome()).isEqualTo(Outcome.OPEN_LINE);
        assertThat(story.all(Effect.SendTty.class)).hasSize(1);
    }

    @Test
    void aDeadlineThatHadPassedStaysPassed() {
        story.answered().after(9);
        assertThat(stepped(-1).ttyGoesOut().after(1).outcome()).isEqualTo(Outcome.OPEN_LINE);
    }

    @Test
    void aCallbackWaitsNoLongerForAliOrForAPositionsRest() {
        story.aliAnswers = false;
        story.position("2", Position.Phone.IN_USE).abandoned();
        assertThat(stepped(-1).after(4).rung()).isEmpty();
        assertThat(story.after(2).rung()).hasSize(1);

        story.legEnds();
        assertThat(stepped(-1).after(4).rung()).hasSize(2);
    }

    @Test
    void aWrapUpEndsOnTime() {
        story.command(new SetDuty("Lee", new PositionId("1"), Duty.WRAP_UP, null, false));
        assertThat(stepped(-1).seat("1").activity()).isEqualTo(Activity.WRAP_UP);
        assertThat(story.after(Story.DEFAULTS.answering().longestWrapUp().toSeconds())
                        .seat("1")
                        .activity())
                .isEqualTo(Activity.READY);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void c5_aCallIsKeptJustAsLongSinceTheLogMayRepeatIt(int hours) {
        story.abandoned().takerPicksUp().dialEnds(Result.BUSY).close();
        // Whichever incident has the latest number stays until the clock has passed that.
        story.command(new IncidentCommand.Open(
                "Lee", new IncidentId("later"), "A noise.", Overrides.NONE.withTypeCode("952"), null));
        stepped(hours).happens(new SwitchEvent.Heartbeat(story.now, story.now)).after(120);
        assertThat(story.inHand().calls()).hasSize(1);

        story.after(2400)
                .happens(new SwitchEvent.Heartbeat(story.now, story.now))
                .after(60);
        assertThat(story.inHand().calls()).isEmpty();
    }
}

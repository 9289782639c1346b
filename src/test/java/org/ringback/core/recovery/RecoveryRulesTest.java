package org.ringback.core.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.turn.Effect;

/** What the rules make of calls that they learn of from the switch's log. */
class RecoveryRulesTest {
    private final Story story = new Story();

    private Story logged(String ani, int secondsAgo, int talked) {
        Instant at = story.now.minusSeconds(secondsAgo);
        story.id = new CallId("logged-" + secondsAgo);
        story.tapAttaches = false;
        story.happens(new CallEvent.Arrived(story.id, at, Story.number(ani), null));
        if (talked > 0) {
            story.happens(new CallEvent.Answered(story.id, new Answer(at, new PositionId("1"), true)));
        }
        return story.happens(
                new CallEvent.Ended(story.id, new Ending(at.plusSeconds(talked), Ending.Side.CALLER, false)));
    }

    @ParameterizedTest
    @CsvSource({"0, HANG_UP", "2, HANG_UP", "3, INTERRUPTED", "30, COMPLETED"})
    void o1_withNoTapContactIsAssumedByTheLengthOfTheCall(int talked, Outcome outcome) {
        assertThat(logged(Story.NUMBER, 120, talked).outcome()).isEqualTo(outcome);
    }

    @Test
    void c9_aCallFoundOverTenMinutesLateGetsItsIncidentAndAHeldCallback() {
        assertThat(logged(Story.NUMBER, 601, 0).callback().hold()).isEqualTo(HoldReason.RECOVERED_LATE);
        assertThat(story.rung()).isEmpty();
        assertThat(logged("7195550150", 599, 0).rung()).hasSize(1);
    }

    @Test
    void s6_anAnswerForARoutingKeyThatHadAlreadyPassedOnIsNotUsed() {
        story.aliAnswers = false;
        CallId first = logged("7195110100", 20, 0).id;
        logged("7195110100", 10, 0)
                .file("7195110100", Story.mobile("WPH2", "7195550102", 20))
                .aliArrives()
                .id = first;
        assertThat(story.aliArrives().call().lookup()).isEqualTo(Lookup.KEY_REUSED);
        assertThat(story.stored.records().callbacks()).hasSize(1);
    }

    @Test
    void c5_noCallIsForgottenWhileTheLogMayYetRepeatIt() {
        story.abandoned()
                .takerPicksUp()
                .dialEnds(Result.BUSY)
                .close()
                .restarts()
                .after(3600);
        assertThat(story.inHand().calls()).hasSize(1);
        story.happens(new SwitchEvent.Heartbeat(story.now, story.now)).after(60);
        assertThat(story.inHand().calls()).isEmpty();
        assertThat(story.all(Effect.AdvanceCallLog.class)).hasSize(1);
    }
}

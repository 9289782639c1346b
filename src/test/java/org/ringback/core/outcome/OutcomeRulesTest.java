package org.ringback.core.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.intake.RefusedCall;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.call.Verdict;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

class OutcomeRulesTest {
    private final Story story = new Story();

    @Test
    void o1_aCallThatEndsUnansweredIsAHangUp() {
        assertThat(story.abandoned().outcome()).isEqualTo(Outcome.HANG_UP);
        assertThat(story.decisions(Rule.O1))
                .containsExactly("Hang-up: it rang unanswered for 2 s, and the caller's side ended it.");
    }

    @ParameterizedTest
    @EnumSource(Ending.Side.class)
    void o1_anAnsweredCallWithNoContactIsAHangUpWhoeverEndedIt(Ending.Side side) {
        assertThat(story.answered().after(7).ends(side, false).outcome()).isEqualTo(Outcome.HANG_UP);
    }

    @Test
    void o1_contactIsAssumedAfterThreeSecondsOnlyWhereNoTapAttaches() {
        story.tapAttaches = false;
        assertThat(story.answered().after(2.999).call().hadContact()).isFalse();
        assertThat(story.after(0.001).call().hadContact()).isTrue();
        assertThat(story.after(27).takerLeaves().outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @ParameterizedTest
    @EnumSource(Ending.Side.class)
    void o10_aShortCallThatNobodyListenedToIsInterruptedWhoeverEndedIt(Ending.Side side) {
        story.tapAttaches = false;
        assertThat(story.answered().after(29.9).ends(side, false).outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.decisions(Rule.O10)).hasSize(1);
        assertThat(story.incident().response().typeCode()).isEqualTo("952");
        assertThat(story.after(2).rung()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"incident", "disposition", "finished"})
    void o10_whatACallTakerRecordsSettlesIt(String what) {
        story.tapAttaches = false;
        story.answered().after(10);
        switch (what) {
            case "incident" -> story.takerOpens("459");
            case "disposition" -> story.dispose(Disposition.NON_EMERGENCY);
            default -> story.mark(Mark.FINISHED);
        }
        assertThat(story.takerLeaves().outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void o10_aKeyIsNoProofThatAnyoneListened() {
        story.tapAttaches = false;
        assertThat(story.answered()
                        .happens(new CallEvent.KeyPressed(story.id, "#"))
                        .after(2)
                        .takerLeaves()
                        .outcome())
                .isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void o10_aCallThatTheFirstReleaseJudgedCompletedStaysSo() {
        story.tapAttaches = false;
        Call live = story.answered().after(10).call();
        Call old = live.withConversation(it -> it.ended(new Ending(story.now, Ending.Side.CENTRE, false)))
                .withJudgement(it ->
                        it.withVerdict(new Verdict(Outcome.COMPLETED, new Finding(Rule.O4, "Completed."), false)));
        story.stored.put(new Records(List.of(old), List.of(), List.of()));
        assertThat(story.restarts().mark(Mark.ADDRESS_VERIFIED).outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void o2_aTapThatAttachesLateStillFindsASilentLine() {
        story.tapAttaches = false;
        assertThat(story.answered()
                        .after(4)
                        .happens(new CallEvent.TapChanged(story.id, true))
                        .after(8)
                        .outcome())
                .isEqualTo(Outcome.OPEN_LINE);
    }

    @Test
    void o2_eightSilentSecondsMakeAnOpenLine() {
        assertThat(story.answered().after(7.999).outcome()).isNull();
        assertThat(story.after(0.001).outcome()).isEqualTo(Outcome.OPEN_LINE);
        assertThat(story.after(60).callerLeaves().outcome()).isEqualTo(Outcome.OPEN_LINE);
    }

    @Test
    void o2_anOpenLineThatLosesItsTapStaysOpen() {
        story.answered()
                .after(9)
                .happens(new CallEvent.TapChanged(story.id, false))
                .after(30);
        assertThat(story.outcome()).isEqualTo(Outcome.OPEN_LINE);
    }

    @Test
    void o2_oneFoundByTheClockIsJudgedAgainIfTheCallerSpeaksAndItsIncidentStaysOpen() {
        assertThat(story.answered().after(9).speaks().outcome()).isNull();
        assertThat(story.takerLeaves().outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(story.incident().isOpen()).isTrue();
        assertThat(story.callbacks()).isEmpty();
    }

    @Test
    void o2_oneThatACallTakerDeclaredChangesOnlyByAPerson() {
        assertThat(story.answered()
                        .declare(Outcome.OPEN_LINE)
                        .speaks()
                        .callerLeaves()
                        .outcome())
                .isEqualTo(Outcome.OPEN_LINE);
        assertThat(story.declare(Outcome.COMPLETED).outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void o2_aRingingCallCannotBeDeclaredAnything() {
        story.rings(Story.NUMBER);
        assertThatThrownBy(() -> story.declare(Outcome.OPEN_LINE)).isInstanceOf(Refusal.class);
    }

    @ParameterizedTest
    @CsvSource({
        "29.999, CALLER, false, INTERRUPTED",
        "30, CALLER, false, COMPLETED",
        "600, CALLER, true, INTERRUPTED",
        "600, UNKNOWN, true, INTERRUPTED",
        "5, CENTRE, false, COMPLETED"
    })
    void o3_aCallerWhoLeavesEarlyOrAbnormallyWasInterrupted(
            double seconds, Ending.Side by, boolean abnormal, Outcome expected) {
        assertThat(story.answered().speaks().after(seconds).ends(by, abnormal).outcome())
                .isEqualTo(expected);
    }

    @Test
    void o3_timeInTheQueueIsNotTalkTime() {
        story.rings(Story.NUMBER).after(45).answeredAt("1").speaks().after(3).callerLeaves();
        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void o3_anIncidentOpenedDuringTheCallShowsThatTheNeedWasKnown() {
        assertThat(story.answered()
                        .speaks()
                        .takerOpens("459")
                        .after(5)
                        .callerLeaves()
                        .outcome())
                .isEqualTo(Outcome.COMPLETED);
        assertThat(story.prompts()).isEmpty();
    }

    @Test
    void o3_aCallerAtRiskIsInterruptedAtAnyLengthUnlessMarkedFinished() {
        assertThat(story.withHistory()
                        .answered()
                        .speaks()
                        .after(600)
                        .callerLeaves()
                        .outcome())
                .isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.answered()
                        .speaks()
                        .after(5)
                        .mark(Mark.FINISHED)
                        .callerLeaves()
                        .outcome())
                .isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void o3_historyThatComesAfterTheEndStillCounts() {
        story.historyAnswers = false;
        assertThat(story.withHistory()
                        .answered()
                        .speaks()
                        .after(60)
                        .callerLeaves()
                        .outcome())
                .isEqualTo(Outcome.COMPLETED);
        assertThat(story.historyArrives().outcome()).isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void o4_aCompletedCallOpensNothing() {
        story.answered().speaks().after(5).takerLeaves();
        assertThat(story.call().incidentId()).isNull();
        assertThat(story.call().answerTime()).contains(Duration.ofSeconds(2));
        assertThat(story.prompts()).isEmpty();
    }

    @Test
    void o4_theScreenAsksWhetherTheCallerWasCutOffAndTheAutomaticOutcomeStaysOnTheTimeline() {
        assertThat(story.answered().speaks().after(90).callerLeaves().prompts())
                .containsExactly(Prompt.Kind.FINISHED_OR_CUT_OFF);
        story.declare(Outcome.INTERRUPTED);
        assertThat(story.prompts()).doesNotContain(Prompt.Kind.FINISHED_OR_CUT_OFF);
        assertThat(story.incident().response().priority()).isEqualTo(2);
        assertThat(story.rung()).hasSize(1);
        assertThat(story.decisions(Rule.O4)).hasSize(1);
    }

    private Story refused() {
        story.happens(new RefusedCall(story.now, Story.number(Story.NUMBER), new DialogKey("dialog", false), "of EVS"));
        story.id = story.last(Effect.ReadInvite.class).call();
        return story.happens(new LocationEvent.InviteRead(story.id, null));
    }

    @Test
    void o9_aRefusedCallIsAHangUpThatSaysWhyWithItsIncidentAndCallback() {
        assertThat(refused().after(1).rung()).hasSize(1);
        assertThat(story.restarts().after(5).outcome()).isEqualTo(Outcome.HANG_UP);
        assertThat(story.wording()).contains("refused", "because of EVS", Story.ADDRESS);
        assertThat(story.call().verdict().finding().rule()).isEqualTo(Rule.O9);
    }

    @Test
    void o9_aRefusedCallerAtRiskIsNotRung() {
        story.withHistory();

        assertThat(refused().after(30).rung()).isEmpty();
    }

    @Test
    void o9_aRepeatedRefusalOrOneWhoseSecondTryRangIsNoFurtherCall() {
        refused().after(5);
        refused().after(5).rings(Story.NUMBER);
        story.happens(new RefusedCall(story.now, Story.number(Story.NUMBER), new DialogKey("second", false), "of EVS"));

        assertThat(story.stored.records().calls()).hasSize(2);
    }
}

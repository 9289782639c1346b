package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.ringback.core.Story.NUMBER;
import static org.ringback.core.model.callback.Callback.State.CANCELLED;
import static org.ringback.core.model.callback.Callback.State.DIALLING;
import static org.ringback.core.model.callback.Callback.State.DONE;
import static org.ringback.core.model.callback.Callback.State.HELD;
import static org.ringback.core.model.callback.Callback.State.WAITING;

import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.core.Story;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Rule;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;

class CallbackRulesTest {
    private final Story story = new Story();

    @Test
    void c1_theCallTakerWhoHadTheCallIsRungFirst() {
        story.answered()
                .position("2", Position.Phone.IN_USE)
                .speaks()
                .callerLeaves()
                .after(0.1)
                .position("2", Position.Phone.IDLE);
        assertThat(story.rung())
                .extracting(Effect.Ring::device, ring -> ring.number().number(), Effect.Ring::ringFor)
                .containsExactly(tuple("PJSIP/2", Story.number(NUMBER), Duration.ofSeconds(15)));
    }

    @Test
    void c1_itWaitsForTheLineToCloseAndForAFreeCallTaker() {
        assertThat(story.bothBusy().answered().after(60).callbacks()).isEmpty();
        assertThat(story.callerLeaves().after(60).callback().state()).isEqualTo(WAITING);
        assertThat(story.position("1", Position.Phone.IDLE).callback().state()).isEqualTo(DIALLING);
    }

    @Test
    void c1_aCallbackThatRingsOutGoesToAnotherPositionAndNoPhoneIsRungInALoop() {
        story.abandoned().legEnds().legEnds();
        assertThat(story.rung()).extracting(Effect.Ring::device).containsExactly("PJSIP/1", "PJSIP/2");
        assertThat(story.after(3).rung()).hasSize(3);
        assertThat(story.callbacks()).hasSize(1);
    }

    @Test
    void c1_aCallThatAPersonCallsCompletedLosesItsCallbackAndGetsItBack() {
        assertThat(story.bothBusy()
                        .abandoned()
                        .declare(Outcome.COMPLETED)
                        .callback()
                        .state())
                .isEqualTo(CANCELLED);
        assertThat(story.declare(Outcome.HANG_UP).callbacks())
                .extracting(Callback::state)
                .containsExactly(CANCELLED, WAITING);
    }

    @Test
    void c2_nothingDialsACallerWithDomesticHistoryUntilAPersonApproves() {
        assertThat(story.withHistory().abandoned().after(7200).callback().hold())
                .isEqualTo(HoldReason.AT_RISK);
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
        assertThat(story.prompts()).contains(Prompt.Kind.TAKE_CARE);
        assertThatThrownBy(story::approve).isInstanceOf(Refusal.class).hasMessageContaining("DIALLING");
    }

    @ParameterizedTest
    @EnumSource(names = {"UNSAFE_TO_SPEAK", "SUSPECT_ON_LINE"})
    void c2_aCallTakersMarkPutsTheCallerAtRisk(Mark mark) {
        assertThat(story.answered()
                        .speaks()
                        .mark(mark)
                        .callerLeaves()
                        .callback()
                        .state())
                .isEqualTo(HELD);
    }

    @Test
    void c2_aCallCodedDomesticIsAtRisk() {
        assertThat(story.answered()
                        .speaks()
                        .takerOpens("VOP")
                        .callerLeaves()
                        .callback()
                        .state())
                .isEqualTo(HELD);
    }

    @Test
    void c2_aDeclinedCallbackKeepsItsReasonAndNeverComesBack() {
        story.withHistory()
                .abandoned()
                .command(new CallbackCommand.Decline("Lee", story.callback().id(), "Officers are a minute away"));
        assertThat(story.declare(Outcome.INTERRUPTED).after(60).callbacks())
                .extracting(Callback::state)
                .containsExactly(CANCELLED);
        assertThat(story.wording()).containsOnlyOnce("declined: Officers are a minute away.");
    }

    @Test
    void c2_anApprovalDoesNotCoverLaterNewsNorAReasonThatWasNotSeen() {
        assertThat(story.bothBusy()
                        .withHistory()
                        .abandoned()
                        .approve()
                        .domesticCallComesIn()
                        .callback()
                        .state())
                .isEqualTo(HELD);
        assertThat(story.approve().mark(Mark.SUSPECT_ON_LINE).callback().state())
                .isEqualTo(HELD);
        assertThatThrownBy(() -> story.command(
                        new CallbackCommand.Approve("Lee", story.callback().id(), HoldReason.UNCHECKED)))
                .hasMessageContaining("has changed");
    }

    @Test
    void c2_aWarningOnOneCallHoldsTheCallbacksOfOthersFromThatPhone() {
        story.bothBusy()
                .abandoned()
                .answered()
                .mark(Mark.SUSPECT_ON_LINE)
                .speaks()
                .takerLeaves();
        assertThat(story.stored.records().callbacks())
                .extracting(Callback::hold)
                .containsExactly(HoldReason.AT_RISK);
    }

    @Test
    void c1_aPositionThatLetOneRingOutIsNotPassedOverForEver() {
        story.abandoned("7195550150").legEnds().dialEnds(Result.BUSY).after(120);
        story.rings(NUMBER).answeredAt("1").callerLeaves();
        assertThat(story.last(Effect.Ring.class).device()).isEqualTo("PJSIP/1");
    }

    @Test
    void c9_aCallbackRecoveredLateIsHeld() {
        assertThat(story.bothBusy().abandoned().after(590).restarts().callback().state())
                .isEqualTo(WAITING);
        assertThat(story.after(20).restarts().callback().hold()).isEqualTo(HoldReason.RECOVERED_LATE);
    }

    @Test
    void c3_withNoIdentityInFiveSecondsItGoesAheadAndTheCallTakerIsTold() {
        story.aliAnswers = false;
        assertThat(story.abandoned().after(4.999).rung()).isEmpty();
        assertThat(story.after(0.001).rung()).hasSize(1);
        assertThat(story.prompts()).contains(Prompt.Kind.UNKNOWN_CALLER);
    }

    @Test
    void c3_aLateAliAnswerGivesAWirelessCallItsCallback() {
        story.aliAnswers = false;
        story.file("7195110100", Story.mobile("WPH1", "7195550102", 900))
                .abandoned("7195110100")
                .after(12);
        assertThat(story.callbacks()).isEmpty();
        assertThat(story.aliArrives().rung())
                .extracting(ring -> ring.number().number())
                .containsExactly(Story.number("7195550102"));
    }

    @Test
    void c3_uncheckedHistoryHoldsItUntilTheCheckComesBackClear() {
        story.historyAnswers = false;
        assertThat(story.abandoned().after(5).callback().hold()).isEqualTo(HoldReason.UNCHECKED);
        assertThat(story.historyArrives().callback().state()).isEqualTo(DIALLING);
    }

    @Test
    void c3_anApprovalGivenBlindDoesNotCoverALaterMatch() {
        story.historyAnswers = false;
        assertThat(story.bothBusy()
                        .withHistory()
                        .abandoned()
                        .after(5)
                        .approve()
                        .callback()
                        .state())
                .isEqualTo(WAITING);
        assertThat(story.historyArrives().callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void c3_aLateMatchStopsACallbackThatIsRingingTheCallTaker() {
        story.abandoned().domesticCallComesIn();
        assertThat(story.all(Effect.Withdraw.class)).containsExactly(new Effect.Withdraw(story.origination()));
        assertThat(story.legEnds().after(60).callback().state()).isEqualTo(HELD);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void c3_aLateMatchStopsACallbackThatIsOnItsWayToDisk() {
        story.diskAnswers = false;
        story.abandoned()
                .domesticCallComesIn()
                .happens(story.last(Effect.WhenSaved.class).then());
        assertThat(story.callback().state()).isEqualTo(HELD);
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void c3_aLateMatchOnlyWarnsOnceTheCallerIsDialled() {
        story.abandoned().takerPicksUp().domesticCallComesIn();
        assertThat(story.all(Effect.Withdraw.class)).isEmpty();
        assertThat(story.prompts()).contains(Prompt.Kind.TAKE_CARE);
        assertThat(story.decisions(Rule.C3)).singleElement().asString().startsWith("Take care");
    }

    @Test
    void c4_aWaitingCallerComesBeforeAnyCallback() {
        story.abandoned().rings("7195550150");
        assertThat(story.all(Effect.Withdraw.class)).hasSize(1);
        assertThat(story.legEnds().after(10).rung()).hasSize(1);
        assertThat(story.answeredAt("2").rung()).hasSize(2);
    }

    @Test
    void c4_halfTheCallTakersTakeCallbacksByPriorityAndThenAge() {
        story.bothBusy()
                .abandoned("7195550150")
                .abandoned("7195550151")
                .answered()
                .speaks()
                .callerLeaves();
        story.position("1", Position.Phone.IDLE).position("2", Position.Phone.IDLE);
        assertThat(story.rung()).hasSize(1);
        story.dialEnds(Result.BUSY).dialEnds(Result.BUSY);
        assertThat(story.rung())
                .extracting(ring -> ring.number().number().digits())
                .containsExactly(NUMBER, "7195550150", "7195550151");
    }

    @Test
    void c5_aCallbackThatMayHaveGoneOutDuringACrashIsNeverDialledAgainByItself() {
        story.abandoned()
                .restarts()
                .happens(new SwitchEvent.ChannelsListed(Set.of(), Set.of(), Set.of()))
                .position("1", Position.Phone.IDLE)
                .after(60);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.MAY_HAVE_GONE_OUT);
        assertThat(story.rung()).hasSize(1);
        assertThat(story.approve().rung()).hasSize(2);
    }

    @Test
    void c5_oneKnownToHaveGoneOutIsDoneAndNoResultIsMadeUp() {
        story.abandoned()
                .takerPicksUp()
                .restarts()
                .happens(new SwitchEvent.ChannelsListed(Set.of(), Set.of(), Set.of()));
        assertThat(story.callback().state()).isEqualTo(DONE);
        assertThat(story.callback().result()).isNull();
        assertThat(story.wording()).contains("its result was not seen");
    }

    @ParameterizedTest
    @EnumSource(names = {"BUSY", "NO_ANSWER", "FAILED"})
    void c6_theResultIsSupplementedAndThereIsNoSecondTry(Result result) {
        story.abandoned()
                .takerPicksUp()
                .dialEnds(result)
                .dialEnds(Result.FAILED)
                .legEnds()
                .after(300);
        assertThat(story.callback().result()).isEqualTo(result);
        assertThat(story.incident().supplements())
                .extracting(Supplement::text)
                .containsExactly(result.finding(Story.number(NUMBER)).text());
        assertThat(story.rung()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"VOICEMAIL, VOICEMAIL", "CALLER, REACHED", "POSSIBLE_SUSPECT, REACHED"})
    void c6_onlyACallTakerSaysWhoAnswered(AnsweredBy who, Result result) {
        Command said = new CallbackCommand.SayWhoAnswered(
                "Lee", story.abandoned().callback().id(), who);
        assertThatThrownBy(() -> story.command(said)).isInstanceOf(Refusal.class);
        assertThat(story.takerPicksUp()
                        .dialEnds(Result.ANSWERED)
                        .legEnds()
                        .callback()
                        .result())
                .isEqualTo(Result.ANSWERED);
        assertThat(story.command(said).callback().result()).isEqualTo(result);
    }

    @Test
    void c7_ringbackSendsNothingDownACallbackAndTellsTheCallTakerToLeaveNoMessage() {
        story.abandoned().takerPicksUp().dialEnds(Result.ANSWERED).after(120);
        assertThat(story.all(Effect.SendTty.class)).isEmpty();
        assertThat(story.call().prompts())
                .extracting(Prompt::text)
                .containsExactly("If a machine answers, hang up. Leave no message.");
    }
}

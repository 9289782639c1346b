package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

/** A callback's way from the queue to the caller's phone, with a call taker or with none. */
class OriginationRulesTest {
    private static final String OTHER = "7195550177";

    private final Story story = new Story();

    @TempDir
    Path folder;

    private Story unattended(String more) {
        return Story.under(folder, "callbacks: {unattended: {enabled: true" + more + "}}")
                .bothBusy();
    }

    @Test
    void c1_eachStepIsOnTheTimelineOnce() {
        story.abandoned().legEnds().takerPicksUp().dialEnds(Result.BUSY);
        assertThat(story.decisions(Rule.C1))
                .satisfiesExactly(
                        step -> assertThat(step).contains("is coming"),
                        step -> assertThat(step).contains("Ringing position 1"),
                        step -> assertThat(step).contains("1 did not pick up"),
                        step -> assertThat(step).contains("Ringing position 2"),
                        step -> assertThat(step).contains("2 picked up"));
        assertThat(story.decisions(Rule.C6)).singleElement().asString().contains("busy");
    }

    @Test
    void c1_aPositionThatLetItRingOutIsRungAgainAfterARest() {
        story.position("2", Position.Phone.IN_USE).abandoned().after(10).legEnds();
        assertThat(story.after(2.9).rung()).hasSize(1);
        assertThat(story.after(0.1).rung())
                .map(ring -> ring.origination().ring())
                .containsExactly(1, 2);
    }

    @Test
    void c1_aCallTakerWhoBecameBusyWhileItWasBeingSavedIsNotRung() {
        story.diskAnswers = false;
        story.abandoned().bothBusy().happens(story.last(Effect.WhenSaved.class).then());
        assertThat(story.rung()).isEmpty();
        assertThat(story.callback().state()).isEqualTo(Callback.State.WAITING);
    }

    @Test
    void c3_theTimelineSaysWhenItWentAheadWithoutAli() {
        story.aliAnswers = false;
        assertThat(story.abandoned().after(5).decisions(Rule.C3)).anyMatch(it -> it.contains("number alone"));
    }

    @Test
    void c3_aLatePossibleMatchWarnsOnADialledCallbackAndNothingElseDoes() {
        assertThat(story.abandoned().takerPicksUp().decisions(Rule.C3)).isEmpty();
        story.withHistoryAt("14 N Elk St").happens(new HistoryEvent.Changed());
        assertThat(story.decisions(Rule.C3)).singleElement().asString().startsWith("Take care");
    }

    @Test
    void c4_theTimelineSaysThatItGaveWay() {
        CallId first = story.abandoned().id;
        story.rings(OTHER).id = first;
        assertThat(story.decisions(Rule.C4)).singleElement().asString().contains("gives way");
    }

    @Test
    void c3_aWithdrawalIsRepeatedIfTheCallTakersPhoneRingsAfterIt() {
        story.abandoned().happens(new OriginationEvent.TakerRinging(story.origination()));
        assertThat(story.all(Effect.Withdraw.class)).isEmpty();
        story.domesticCallComesIn().happens(new OriginationEvent.TakerRinging(story.origination()));
        assertThat(story.all(Effect.Withdraw.class)).hasSize(2);
    }

    @Test
    void c5_aRingThatWasCutShortMayHaveReachedTheCallerSoAPersonDecides() {
        story.abandoned().happens(new OriginationEvent.CutShort(story.origination()));
        assertThat(story.callback().hold()).isEqualTo(HoldReason.MAY_HAVE_GONE_OUT);
    }

    @Test
    void c6_aCallbacksConversationEndsWithItsLegAndItsResultStands() {
        story.abandoned().takerPicksUp().dialEnds(Result.ANSWERED);
        assertThat(story.all(Effect.Listen.class)).hasSize(1);
        assertThat(story.callback().conversation().takers())
                .map(taker -> taker.answer().position().value())
                .containsExactly("1");
        assertThat(story.legEnds().callback().conversation().isUp()).isFalse();
        assertThat(story.decisions(Rule.C8)).isEmpty();
    }

    @Test
    void c8_theTimelineSaysThatItWentUnattendedAndWhetherItWasAnswered() {
        Story answered =
                unattended("").abandoned().after(30).dialEnds(Result.ANSWERED).legEnds();
        assertThat(answered.decisions(Rule.C8))
                .satisfiesExactly(
                        step -> assertThat(step).contains("dialled unattended"),
                        step -> assertThat(step).contains("reached no call taker"));
        assertThat(answered.origination().isUnattended()).isTrue();
        assertThat(unattended("").abandoned().after(30).legEnds().decisions(Rule.C8))
                .hasSize(1);
    }

    @Test
    void c8_aLateMatchOrACloseWithdrawsOneThatIsStillRinging() {
        Story ringing = unattended("").abandoned().after(30);
        assertThat(ringing.all(Effect.Withdraw.class)).isEmpty();
        assertThat(ringing.domesticCallComesIn().all(Effect.Withdraw.class)).hasSize(1);
        assertThat(unattended("").abandoned().after(30).close().all(Effect.Withdraw.class))
                .hasSize(1);
    }

    @Test
    void c8_oneThatHasBeenAnsweredIsNeverCutOff() {
        Story answered = unattended("").abandoned().after(30).dialEnds(Result.ANSWERED);
        assertThat(answered.domesticCallComesIn().all(Effect.Withdraw.class)).isEmpty();
    }

    @Test
    void c8_noMoreGoAtOnceThanTheCentreAllowsAndAttendedOnesAreNotCounted() {
        Story busy = unattended(", atOnce: 1")
                .position("1", Position.Phone.IDLE)
                .abandoned()
                .takerPicksUp()
                .bothBusy();
        busy.file(OTHER, Story.line("RESD")).abandoned(OTHER);
        busy.file("7195550178", Story.line("RESD")).abandoned("7195550178");
        assertThat(busy.after(60).all(Effect.DialUnattended.class)).hasSize(1);
    }

    @Test
    void c4_anUnattendedCallbackTakesUpNoCallTakersShare() {
        Story busy = unattended("").abandoned().after(30).abandoned(OTHER);
        assertThat(busy.position("1", Position.Phone.IDLE).rung()).hasSize(1);
    }

    @Test
    void c8_aCallWithEvidenceOfAnEmergencyWaitsForAPerson() {
        assertThat(unattended("").abandoned().mark(Mark.EMERGENCY).after(60).all(Effect.DialUnattended.class))
                .isEmpty();
    }

    @Test
    void c8_theCallTakerWhoAnswersAKeyForHelpIsOnTheCallback() {
        Story busy = unattended("").abandoned().after(30).dialEnds(Result.ANSWERED);
        busy.happens(new OriginationEvent.HelpAsked(busy.origination()))
                .happens(new OriginationEvent.TakerJoined(busy.origination(), new PositionId("1")));
        assertThat(busy.callback().position()).isEqualTo(new PositionId("1"));
        assertThat(busy.callback().dialling().askedForHelp()).isTrue();
        assertThat(busy.decisions(Rule.C8)).anyMatch(it -> it.contains("front of the queue"));
    }
}

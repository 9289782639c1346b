package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.turn.Effect;

/** Callbacks that a call taker asks for, and what they say of who answered. */
class ByHandRulesTest {
    private static final String OTHER = "7195550177";

    private final Story story = new Story();

    private Story ringBack(String position, String number) {
        return story.command(new CallbackCommand.RingBack(
                "Lee", story.id, new PositionId(position), number == null ? null : Story.number(number)));
    }

    private Story completed() {
        return story.answered().speaks().takerOpens("459").after(40).takerLeaves();
    }

    private Story notReady(String position) {
        return story.happens(new PositionEvent.Changed(new Position(
                new PositionId(position), "PJSIP/" + position, Position.Phone.IDLE, Duty.NOT_READY, null)));
    }

    private Story says(String by, AnsweredBy who) {
        return story.command(
                new CallbackCommand.SayWhoAnswered(by, story.callback().id(), who));
    }

    private Story answeredCallback() {
        return story.abandoned().takerPicksUp().dialEnds(Result.ANSWERED);
    }

    @Test
    void c1_aCallerWhoIsStillOnTheLineIsNotRungBackNorIsAnyoneFromABusyPhone() {
        story.answered();
        assertThatThrownBy(() -> ringBack("1", null)).hasMessageContaining("still on the line");
        story.speaks().takerLeaves().bothBusy();
        assertThatThrownBy(() -> ringBack("1", null)).hasMessageContaining("not free");
    }

    @Test
    void c1_aTestCallIsNotRungBack() {
        story.id = new CallId("test");
        story.happens(new CallEvent.Arrived(
                        story.id, story.now, Story.number(Story.NUMBER), new DialogKey("dialog", true)))
                .callerLeaves();
        assertThatThrownBy(() -> ringBack("1", null)).hasMessageContaining("test call");
    }

    @Test
    void r3_aNumberIsRungOnlyOnceItIsOnTheIncidentAndSoHasBeenChecked() {
        story.abandoned("9115550100");
        assertThatThrownBy(() -> ringBack("1", null)).hasMessageContaining("cannot be rung back");
        assertThatThrownBy(() -> ringBack("1", OTHER)).hasMessageContaining("incident first");
        story.command(new IncidentCommand.Amend(
                "Lee", story.incident().id(), Overrides.NONE.withCallbackNumber(Story.number(OTHER))));
        assertThat(ringBack("1", OTHER).rung())
                .map(ring -> ring.number().number().digits())
                .containsExactly(OTHER);
    }

    @Test
    void c5_aWaitingCallbackBecomesThatOfWhoeverAsksEvenIfTheyAreNotReady() {
        story.bothBusy().abandoned();
        assertThat(notReady("3").rung()).isEmpty();
        assertThat(ringBack("3", null).rung()).map(Effect.Ring::device).containsExactly("PJSIP/3");
        assertThat(story.callbacks()).hasSize(1);
        assertThat(story.incident().supplements()).map(Supplement::by).contains("Lee");
    }

    @Test
    void c5_aSecondRequestIsRefusedWhileOneIsUnderWayAndAllowedAfterIt() {
        story.abandoned();
        assertThatThrownBy(() -> ringBack("2", null)).hasMessageContaining("already under way");
        story.takerPicksUp().dialEnds(Result.BUSY).legEnds();
        assertThat(ringBack("2", null).callbacks()).map(Callback::attempt).containsExactly(1, 2);
    }

    @Test
    void c5_aCallWhoseCallbackIsHeldGetsNoSecondToAnotherNumber() {
        story.withHistory()
                .abandoned()
                .command(new IncidentCommand.Amend(
                        "Lee", story.incident().id(), Overrides.NONE.withCallbackNumber(Story.number(OTHER))));
        assertThatThrownBy(() -> ringBack("2", OTHER)).hasMessageContaining("already under way");
    }

    @Test
    void c4_aCallbackByHandWaitsForItsOwnCallTakersPhone() {
        story.withHistory();
        completed();
        ringBack("2", null).bothBusy().approve();
        assertThat(story.after(5).all(Effect.WhenSaved.class)).isEmpty();
        assertThat(story.position("2", Position.Phone.IDLE).rung())
                .map(Effect.Ring::device)
                .containsExactly("PJSIP/2");
    }

    @Test
    void c1_oneThatItsCallTakerLetsRingOutIsOfferedToAnother() {
        completed();
        assertThat(ringBack("2", null).legEnds().rung())
                .map(Effect.Ring::device)
                .containsExactly("PJSIP/2", "PJSIP/1");
    }

    @ParameterizedTest
    @CsvSource({"false, CANCELLED", "true, HELD"})
    void i8_aLaterCloseStopsACallbackByHandUnlessItCameFromCad(boolean inCad, Callback.State state) {
        story.withHistory();
        completed();
        ringBack("2", null)
                .after(1)
                .command(new IncidentCommand.Close("Kim", story.incident().id(), "Clear", inCad));
        assertThat(story.callback().state()).isEqualTo(state);
    }

    @Test
    void r2_aCloseFromBeforeAHeldCallbackDoesNotEndItWhenTheCallIsJudgedAgain() {
        story.withHistory()
                .answered()
                .speaks()
                .takerOpens("DOM")
                .close()
                .after(5)
                .callerLeaves()
                .after(60);
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);

        assertThat(story.declare(Outcome.OPEN_LINE).callback().state()).isEqualTo(Callback.State.HELD);
    }

    @Test
    void i8_anEarlierCloseDoesNotStopACallbackByHand() {
        completed().close().after(1);
        assertThat(ringBack("2", null).rung()).hasSize(1);
    }

    @Test
    void c6_onlyWhoeverSaidWhoAnsweredCanCorrectIt() {
        answeredCallback();
        says("Lee", AnsweredBy.CHILD);
        assertThatThrownBy(() -> says("Kim", AnsweredBy.CALLER)).hasMessageContaining("has been said");
        assertThatThrownBy(() -> says("Lee", AnsweredBy.CHILD)).hasMessageContaining("has been said");
        assertThat(says("Lee", AnsweredBy.CALLER).callback().answeredBy()).isEqualTo(AnsweredBy.CALLER);
        assertThat(story.callback().revision()).isEqualTo(2);
    }

    @Test
    void c6_aPersonCanSayWhoAnsweredOnceItHasEndedUnseenButNotOfABusyLine() {
        story.abandoned().takerPicksUp();
        assertThatThrownBy(() -> says("Lee", AnsweredBy.CALLER)).hasMessageContaining("not answered");
        story.legEnds();
        assertThat(says("Lee", AnsweredBy.CALLER).callback().result()).isEqualTo(Result.REACHED);

        story.abandoned(OTHER).takerPicksUp().dialEnds(Result.BUSY);
        assertThatThrownBy(() -> says("Lee", AnsweredBy.CALLER)).hasMessageContaining("not answered");
    }

    @Test
    void i4_onlyAnOrganisationCanFailToFindTheCaller() {
        answeredCallback();
        assertThatThrownBy(() -> says("Lee", AnsweredBy.CANNOT_FIND_CALLER)).hasMessageContaining("PBX");
    }

    @ParameterizedTest
    @CsvSource({"POSSIBLE_SUSPECT, true", "OTHER_ADULT, false"})
    void r1_aPossibleSuspectWhoAnswersPutsTheCallerAtRisk(AnsweredBy who, boolean atRisk) {
        answeredCallback();
        assertThat(says("Lee", who).call().risk().isAtRisk()).isEqualTo(atRisk);
    }

    @Test
    void c2_itIsTooLateToDeclineOnceTheCallerIsDialled() {
        story.abandoned().takerPicksUp();
        assertThatThrownBy(() -> story.command(
                        new CallbackCommand.Decline("Lee", story.callback().id(), "No need")))
                .hasMessageContaining("too late");
    }
}

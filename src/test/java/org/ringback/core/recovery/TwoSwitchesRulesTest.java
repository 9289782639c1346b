package org.ringback.core.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.conference.ConferenceCommand;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.SwitchId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.ThirdPartyLeg;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.model.position.Position.Phone;
import org.ringback.core.model.position.Seat;
import org.ringback.core.policy.Rule;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.position.SetDuty;
import org.ringback.core.tty.TtyCommand;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;

/** Positions 1 and 2 are members on both switches, unless a test says otherwise. */
class TwoSwitchesRulesTest {
    private static final SwitchId A = SwitchId.FIRST;
    private static final SwitchId B = new SwitchId("north");
    private static final String OTHER = "7195550150";
    private static final SwitchEvent.ChannelsListed EMPTY =
            new SwitchEvent.ChannelsListed(Set.of(), Set.of(), Set.of());

    private Story story = new Story();
    private int calls;

    @BeforeEach
    void linkBoth() {
        story.file(OTHER, Story.line("RESD"));
        expectBoth();
        links(A, EMPTY);
        links(B, EMPTY);
    }

    private void expectBoth() {
        Stream.of(A, B).forEach(each -> on(each, new SwitchEvent.Expected(Duration.ofSeconds(30))));
    }

    private Story on(SwitchId by, Event fact) {
        return story.happens(new SwitchEvent.Reported(by, fact));
    }

    private void links(SwitchId by, SwitchEvent.ChannelsListed listed) {
        on(by, listed);
        member(by, "1", Phone.IDLE, Duty.READY);
        member(by, "2", Phone.IDLE, Duty.READY);
    }

    private void member(SwitchId by, String name, Phone phone, Duty duty) {
        on(
                by,
                new PositionEvent.Changed(
                        new Position(new PositionId(name), "PJSIP/" + by.value() + name, phone, duty, null)));
    }

    private Story rings(SwitchId by, String ani) {
        story.id = new CallId("leg-" + ++calls);
        return on(by, new CallEvent.Arrived(story.id, story.now, Story.number(ani), null));
    }

    /** As the link does, with each try that fails. */
    private void staysDown(int seconds, SwitchId... which) {
        for (int second = 0; second <= seconds; second++) {
            Stream.of(which).forEach(each -> on(each, new SwitchEvent.LinkLost()));
            story.after(1);
        }
    }

    private Call call(CallId id) {
        return story.centre.call(id).orElseThrow();
    }

    private List<String> dutiesAsked() {
        return story.all(Effect.SetDuty.class).stream()
                .map(asked -> asked.wanted().device() + " " + asked.wanted().duty())
                .toList();
    }

    @Test
    void aCensusEndsOnlyItsOwnSwitchsCalls() {
        CallId onA = rings(A, Story.NUMBER).id;
        CallId onB = rings(B, OTHER).id;
        staysDown(3, B);
        links(B, EMPTY);
        assertThat(call(onA).isLive()).isTrue();
        assertThat(call(onB).isLive()).isFalse();
    }

    @Test
    void aCensusLeavesTheOthersCallbackAndItsThirdPartyAlone(@TempDir Path folder) {
        story = Story.under(folder, "directory: [{name: Spanish, kind: interpreter, number: '7195550170'}]");
        linkBoth();
        member(A, "1", Phone.UNREACHABLE, Duty.READY);
        member(A, "2", Phone.UNREACHABLE, Duty.READY);
        rings(A, Story.NUMBER).callerLeaves().takerPicksUp().dialEnds(Result.ANSWERED);
        story.command(new ConferenceCommand.AddThirdParty("Lee", story.id, "Spanish", false));

        on(A, EMPTY);
        assertThat(story.callback().state()).isEqualTo(Callback.State.DIALLING);
        assertThat(story.call().conversation().thirdParties()).singleElement().matches(ThirdPartyLeg::isUnderWay);
        on(B, EMPTY);
        assertThat(story.callback().state()).isEqualTo(Callback.State.DONE);
        assertThat(story.call().conversation().thirdParties()).noneMatch(ThirdPartyLeg::isUnderWay);
    }

    @Test
    void afterARestartWhatNoSwitchClaimsEndsOnlyWhenBothHaveSpoken() {
        CallId up = rings(B, Story.NUMBER).id;
        CallId gone = rings(B, OTHER).id;
        story.restarts();
        expectBoth();
        links(A, EMPTY);
        assertThat(List.of(call(up), call(gone))).allMatch(Call::isLive);

        links(B, new SwitchEvent.ChannelsListed(Set.of(up), Set.of(), Set.of()));
        on(A, EMPTY);
        assertThat(call(up).isLive()).isTrue();
        assertThat(call(gone).isLive()).isFalse();
    }

    @Test
    void afterARestartACallbackStaysWithTheSwitchThatHasItsLeg() {
        rings(B, Story.NUMBER).callerLeaves().takerPicksUp().restarts();
        expectBoth();
        links(B, new SwitchEvent.ChannelsListed(Set.of(), Set.of(story.origination()), Set.of()));
        links(A, EMPTY);
        assertThat(story.callback().state()).isEqualTo(Callback.State.DIALLING);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void aCallbackGoesByTheCallsOwnSwitchAndThenByTheNext() {
        rings(B, Story.NUMBER).callerLeaves().legEnds();
        assertThat(story.rung())
                .extracting(Effect.Ring::on, Effect.Ring::device)
                .containsExactly(tuple(B, "PJSIP/north1"), tuple(A, "PJSIP/2"));
    }

    @Test
    void aCallbackIsStillMadeWhenTheCallsSwitchIsDown() {
        story.bothBusy();
        rings(B, Story.NUMBER).callerLeaves();
        staysDown(0, B);
        assertThat(story.position("2", Phone.IDLE).rung())
                .extracting(Effect.Ring::on)
                .containsExactly(A);
    }

    @Test
    void c4_aCallerLeftWaitingOnALostSwitchHoldsUpNoCallbackOnTheOther() {
        rings(B, OTHER);
        assertThat(rings(A, Story.NUMBER).callerLeaves().rung()).isEmpty();
        staysDown(0, B);
        assertThat(story.rung()).extracting(Effect.Ring::on).containsExactly(A);
    }

    @Test
    void c4_aCallbackLeftOnALostSwitchTakesNoneOfTheOthersShare() {
        rings(B, OTHER).callerLeaves();
        rings(A, Story.NUMBER).callerLeaves();
        assertThat(story.rung()).hasSize(1);
        staysDown(0, B);
        assertThat(story.rung()).extracting(Effect.Ring::device).containsExactly("PJSIP/north1", "PJSIP/2");
    }

    @Test
    void c8_anUnattendedCallbackGoesByASwitchThatHasCallTakers(@TempDir Path folder) {
        story = Story.under(folder, "callbacks: {unattended: {enabled: true}}");
        linkBoth();
        story.bothBusy();
        member(B, "1", Phone.UNREACHABLE, Duty.READY);
        member(B, "2", Phone.UNREACHABLE, Duty.READY);
        assertThat(rings(B, Story.NUMBER).callerLeaves().after(300).all(Effect.DialUnattended.class))
                .extracting(Effect.DialUnattended::on)
                .containsExactly(A);
    }

    @Test
    void aSwitchThatStaysAwayIsGivenUpOnAndItsCallerIsRungBackThroughTheOther() {
        CallId onA = rings(A, OTHER).answeredAt("2").speaks().id;
        rings(B, Story.NUMBER);
        staysDown(29, B);
        assertThat(story.call().isLive()).isTrue();

        staysDown(0, B);
        assertThat(story.outcome()).isEqualTo(Outcome.HANG_UP);
        assertThat(story.decisions(Rule.C9)).singleElement().asString().contains("out of sight for 30 s");
        assertThat(story.rung()).extracting(Effect.Ring::on).containsExactly(A);
        assertThat(call(onA).isLive()).isTrue();
    }

    @Test
    void aCallerWhoIsStillHeardIsNotGivenUpOn() {
        rings(B, Story.NUMBER).answeredAt("2").speaks();
        staysDown(100, B);
        assertThat(story.call().isLive()).isTrue();
        story.happens(new CallEvent.TapChanged(story.id, false));
        staysDown(30, B);
        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void c5_aCallbackThatWasRingingOnASwitchGivenUpOnGoesToAPerson() {
        rings(B, Story.NUMBER).callerLeaves();
        staysDown(60, B);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.MAY_HAVE_GONE_OUT);
        assertThat(story.rung()).hasSize(1);
        assertThat(story.seat("1").activity()).isEqualTo(Activity.READY);
    }

    @Test
    void timeWithEveryLinkDownCountsAgainstNoSwitch() {
        rings(B, Story.NUMBER);
        staysDown(20, B);
        staysDown(100, A, B);
        links(A, EMPTY);
        staysDown(20, B);
        assertThat(story.call().isLive()).isTrue();
    }

    @Test
    void aRestartWhileOneSwitchIsDeadStillSettlesWhatWasInHand() {
        rings(B, Story.NUMBER).restarts();
        expectBoth();
        links(A, EMPTY);
        staysDown(30, B);
        assertThat(story.rung()).extracting(Effect.Ring::on).containsExactly(A);
    }

    @Test
    void aPositionOnBothIsOneSeatThatIsBusyIfItIsBusyOnEither() {
        member(B, "1", Phone.IN_USE, Duty.READY);
        member(A, "2", Phone.UNREACHABLE, Duty.READY);
        assertThat(story.centre.floor().seats())
                .extracting(Seat::activity)
                .containsExactly(Activity.ON_OTHER_LINE, Activity.READY);
        assertThat(rings(A, Story.NUMBER).callerLeaves().rung())
                .extracting(Effect.Ring::device)
                .containsExactly("PJSIP/north2");
    }

    @Test
    void aLostSwitchTakesAwayOnlyThePositionsThatItAloneHas() {
        member(B, "3", Phone.IDLE, Duty.READY);
        List<Seat> before = story.after(5).centre.floor().seats();
        staysDown(0, B);
        assertThat(story.centre.floor().inSight()).isTrue();
        assertThat(story.centre.floor().seats()).isEqualTo(before.subList(0, 2));

        links(B, EMPTY);
        on(A, new PositionEvent.Removed(new PositionId("1")));
        assertThat(story.centre.floor().seats()).isEqualTo(before.subList(0, 2));
        staysDown(0, A, B);
        assertThat(story.centre.floor().inSight()).isFalse();
    }

    @Test
    void aDutyIsSetOnEachSwitchThatHasThePosition() {
        member(B, "3", Phone.IDLE, Duty.READY);
        Stream.of("1", "3")
                .forEach(name -> story.command(new SetDuty("Lee", new PositionId(name), Duty.SIGNED_OUT, null, false)));
        assertThat(dutiesAsked())
                .containsExactly("PJSIP/1 SIGNED_OUT", "PJSIP/north1 SIGNED_OUT", "PJSIP/north3 SIGNED_OUT");
    }

    @Test
    void theEchoesOfQuickChangesSetOffNoMore() {
        for (SwitchId each : List.of(A, B)) {
            member(each, "1", Phone.IDLE, Duty.SIGNED_OUT);
            member(each, "1", Phone.IDLE, Duty.READY);
        }
        assertThat(story.after(10).seat("1").activity()).isEqualTo(Activity.READY);
        assertThat(dutiesAsked()).isEmpty();
    }

    @Test
    void aDutyChangedOnOneSwitchIsCopiedToTheOtherOnce() {
        member(B, "1", Phone.IDLE, Duty.SIGNED_OUT);
        story.after(2);
        // The first switch refuses, and reports the position as it was.
        member(A, "1", Phone.IDLE, Duty.READY);
        assertThat(story.after(10).seat("1").activity()).isEqualTo(Activity.SIGNED_OUT);
        assertThat(dutiesAsked()).containsExactly("PJSIP/1 SIGNED_OUT");
    }

    @Test
    void aSwitchThatComesBackIsGivenTheDutyThatItMissed() {
        staysDown(0, B);
        member(A, "1", Phone.IDLE, Duty.SIGNED_OUT);
        links(B, EMPTY);
        assertThat(story.after(2).seat("1").activity()).isEqualTo(Activity.SIGNED_OUT);
        assertThat(dutiesAsked()).containsExactly("PJSIP/north1 SIGNED_OUT");
    }

    @Test
    void aTtyTestIsPlacedAndKeptOnTheSwitchThatHasThePhone() {
        member(B, "3", Phone.IDLE, Duty.READY);
        CallId test = new CallId("test-1");
        story.command(new TtyCommand.PlaceTest("Lee", test, new PositionId("3"), true));
        on(A, EMPTY);
        assertThat(story.last(Effect.PlaceTtyTest.class).on()).isEqualTo(B);
        assertThat(call(test).isLive()).isTrue();
    }

    @Test
    void c5_onlyTheLostSwitchsCallsAreKeptForItsLogToRepeat() {
        Stream.of(A, B).forEach(each -> on(each, new SwitchEvent.Heartbeat(story.now, story.now)));
        rings(A, OTHER).answeredAt("1").speaks().after(60).takerLeaves();
        CallId onB = rings(B, Story.NUMBER).answeredAt("1").speaks().after(60).takerLeaves().id;
        staysDown(0, B);
        story.after(3600);
        on(A, new SwitchEvent.Heartbeat(story.now, story.now)).after(60);
        assertThat(story.inHand().calls()).extracting(Call::id).containsExactly(onB);
        assertThat(story.all(Effect.AdvanceCallLog.class))
                .extracting(Effect.AdvanceCallLog::on)
                .containsExactly(A, B, A);
    }
}

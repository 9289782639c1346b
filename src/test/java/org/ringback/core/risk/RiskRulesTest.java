package org.ringback.core.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.core.Story;
import org.ringback.core.attention.AcknowledgeAlerts;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.centre.Centre;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.call.Risk;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Rule;
import org.ringback.core.risk.gate.RiskAssessor;
import org.ringback.core.turn.Effect;

class RiskRulesTest extends RiskStories {
    @ParameterizedTest
    @EnumSource(names = {"UNSAFE_TO_SPEAK", "SUSPECT_ON_LINE", "HELP_KEY"})
    void r1_aMarkHoldsThePhonesCallbacksAfterItsCallHasLeftMemoryAndTheServerHasRestarted(Mark mark) {
        completedWith(mark).after(23 * HOUR);
        assertThat(story.inHand().calls()).isEmpty();
        story.centre = new Centre(Story.DEFAULTS);
        story.position("1", Position.Phone.IDLE).abandoned().after(60);
        assertHeld(HoldReason.AT_RISK);
        assertThat(story.rung()).isEmpty();
        assertThat(story.decisions(Rule.R1)).hasSize(1);
    }

    @Test
    void r1_aGroundLapsesAfterADayAndACallThatOnlyInheritedItDoesNotRenewIt() {
        completedWith(Mark.UNSAFE_TO_SPEAK).after(23 * HOUR);
        story.answered().speaks().after(40).takerLeaves();
        assertThat(story.call().risk().isAtRisk()).isTrue();
        assertThat(story.after(HOUR).abandoned().rung()).hasSize(1);
    }

    @Test
    void r1_aCallThatIsStillInHandLapsesAllTheSame(@TempDir Path folder) {
        Story brief = Story.under(folder, "history: {riskLasts: 1min}");
        brief.answered().speaks().mark(Mark.UNSAFE_TO_SPEAK).after(100).takerLeaves();
        assertThat(brief.after(59).answered().speaks().call().risk().isAtRisk()).isTrue();
        assertThat(brief.takerLeaves().abandoned().rung()).hasSize(1);
    }

    @Test
    void r1_theDayRunsFromAMarkThatWasMadeAfterTheCall() {
        story.answered().speaks().after(40).takerLeaves().after(300).mark(Mark.UNSAFE_TO_SPEAK);
        story.after(24 * HOUR - 100).abandoned();
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r1_anotherPhonesMarkHoldsNothing() {
        completedWith(Mark.SUSPECT_ON_LINE).abandoned("7195550199");
        assertThat(story.rung()).hasSize(1);
        assertThat(story.decisions(Rule.R1)).isEmpty();
    }

    @Test
    void r1_aSilentRedialAfterThePoundKeyGetsNoTones() {
        story.answered().happens(new CallEvent.KeyPressed(story.id, "#")).callerLeaves();
        assertThat(story.after(1).answered().after(60).all(Effect.SendTty.class))
                .isEmpty();
        assertThat(story.prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
    }

    @Test
    void r1_aCallInHandPassesItsGroundsOnWithNoDatabase() {
        story.historyAnswers = false;
        story.answered().speaks().takerOpens("DOM").takerLeaves().abandoned();
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r1_aCallerAtRiskFromAnEarlierCallIsInterruptedAtAnyLength() {
        completedWith(Mark.UNSAFE_TO_SPEAK).after(HOUR);
        assertThat(story.answered().speaks().after(200).callerLeaves().outcome())
                .isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void r1_aLaterCallsMarkReachesAnEarlierCallButDoesNotChangeHowItWent() {
        CallId first = story.answered().speaks().after(40).callerLeaves().id;
        completedWith(Mark.UNSAFE_TO_SPEAK).id = first;
        assertThat(story.call().risk().isAtRisk()).isTrue();
        assertThat(story.outcome()).isEqualTo(Outcome.COMPLETED);
    }

    @Test
    void r1_aCallsOwnMarkOrOlderHistoryThatComesAfterItsEndMakesItInterrupted() {
        story.answered().speaks().after(40).callerLeaves().after(5);
        assertThat(story.mark(Mark.UNSAFE_TO_SPEAK).outcome()).isEqualTo(Outcome.INTERRUPTED);

        Story other = new Story().answered().speaks().after(40).callerLeaves().after(5);
        assertThat(other.domesticCallComesIn().outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(other.withHistory().happens(new HistoryEvent.Changed()).outcome())
                .isEqualTo(Outcome.INTERRUPTED);
    }

    @Test
    void r1_aRecordFiledLaterWhereThePhoneWasHoursAgoHoldsItsCallback() {
        story.file(KEY, fixAt(38.5))
                .rings(KEY)
                .answeredAt("1")
                .speaks()
                .after(10)
                .takerLeaves()
                .after(3 * HOUR);
        domesticAt(38.5);
        story.file(KEY, tower()).abandoned(KEY);
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r1_theDeskThatIsRungForAPbxIsAPhoneLikeAnyOther(@TempDir Path folder) {
        Story pbx = Story.under(folder, "numbers: {lines: [{number: 719-555-02XX, kind: pbx, desk: 719-555-0101}]}");
        pbx.answered()
                .speaks()
                .mark(Mark.SUSPECT_ON_LINE)
                .takerLeaves()
                .after(HOUR)
                .abandoned("7195550233");
        assertThat(pbx.callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void r3_historyThatALaterCallHasFoundStopsTheCallbackThoughThatCallStillAwaitsAli() {
        story.withHistoryAt("500 Vetch St")
                .file(Story.NUMBER, Story.line("PBXB"))
                .bothBusy()
                .abandoned();
        CallId first = story.id;
        story.aliAnswers = false;
        story.after(1).rings(Story.NUMBER).answeredAt("1");
        story.command(new CardCommand.AnswerCard(
                "Lee", story.id, new CardCommand.CardAnswer("address", null, "500 Vetch St")));

        story.position("2", Position.Phone.IDLE).after(10).id = first;

        assertThat(story.rung()).isEmpty();
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void s6_whatARoutingKeyLedToIsNotTheCallersAndNothingIsFiledUnderIt() {
        story.priors.add(new PriorIncident(
                new IncidentId("old"), "DOM", story.now, HistoryQuery.NOTHING.and(Story.number(Story.NUMBER), null)));
        completedWith(Mark.UNSAFE_TO_SPEAK).after(HOUR).aliAnswers = false;
        story.file(Story.NUMBER, tower().withPani(Story.number(Story.NUMBER)))
                .abandoned()
                .aliArrives();
        assertThat(story.rung()).extracting(it -> it.number().number().digits()).containsExactly(MOBILE);
        assertThat(story.incident().asPrior().keys().numbers()).containsExactly(Story.number(MOBILE));
    }

    @Test
    void c3_whatTheNumberAloneLeadsToHoldsTheCallbackOnceAliIsOverdue() {
        completedWith(Mark.UNSAFE_TO_SPEAK).after(HOUR).aliAnswers = false;
        assertThat(story.abandoned().after(60).rung()).isEmpty();
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r2_aHeldCallbackOutlastsTheCallThatHeldIt() {
        completedWith(Mark.SUSPECT_ON_LINE).after(9 * 60).abandoned().after(30 * HOUR);
        story.command(new AcknowledgeAlerts("Lee", story.id)).restarts().position("1", Position.Phone.IDLE);
        assertHeld(HoldReason.AT_RISK);
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void r2_aRebidThatFallsBackToTheTowerTakesNoMatchAway() {
        story.withHistory()
                .file(KEY, Story.mobile("WDL2", MOBILE, 15))
                .rings(KEY)
                .answeredAt("1")
                .speaks();
        assertThat(rebidGives(tower()).call().history().status()).isEqualTo(History.Status.FOUND);
        assertThat(story.callerLeaves().after(5).rung()).isEmpty();
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r2_everyFixIsCheckedAndADomesticIncidentIsFiledUnderThemAll() {
        story.file(KEY, fixAt(38.0)).rings(KEY).answeredAt("1").speaks().takerOpens("DOM");
        IntStream.rangeClosed(1, 9).forEach(step -> rebidGives(fixAt(38 + step / 10.0)));
        rebidGives(tower());
        assertThat(story.incident().asPrior().keys().positions()).hasSize(10);
        domesticAt(38.6);
        assertThat(story.happens(new HistoryEvent.Changed()).call().history().status())
                .isEqualTo(History.Status.FOUND);
    }

    @Test
    void r2_pastTheBoundTheFirstFixesAndTheLatestAreKept() {
        List<Point> trail = IntStream.range(0, 300)
                .mapToObj(step -> new Point(step / 10.0, 1))
                .toList();
        assertThat(HistoryQuery.NOTHING.at(trail).bounded().positions())
                .hasSize(250)
                .containsAll(trail.subList(0, 10))
                .containsAll(trail.subList(60, 300));
    }

    @Test
    void r2_anIncidentStaysFiledUnderAnAddressThatWasCorrected() {
        opens("dom", "3 Yew Ct")
                .command(new IncidentCommand.Amend(
                        "Lee", new IncidentId("dom"), Overrides.NONE.withAddress("9 Fir Ave")));
        assertThat(story.stored
                        .records()
                        .incident(new IncidentId("dom"))
                        .asPrior()
                        .keys()
                        .addresses())
                .containsExactly("3 Yew Ct", "9 Fir Ave");
    }

    @Test
    void r2_aHeldCallbackStaysHeldAfterAnUndoAndTheNextCallIsRung() {
        CallId held = story.withHistory().abandoned().id;
        story.priors.clear();
        assertThat(story.happens(new HistoryEvent.Changed()).after(5).rung()).isEmpty();
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
        assertThat(RiskAssessor.explain(story.call())).isPresent();
        assertHeld(HoldReason.AT_RISK);
        assertThat(story.close().abandoned().rung())
                .extracting(it -> it.origination().callback().call())
                .doesNotContain(held)
                .hasSize(1);
    }

    @Test
    void r2_anApprovalCoversNoLaterGround() {
        story.bothBusy().withHistory().abandoned().approve();
        assertThat(story.callback().state()).isEqualTo(Callback.State.WAITING);
        story.mark(Mark.UNSAFE_TO_SPEAK);
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r2_aPhoneWithManyGroundsKeepsTheLatestOfEachKind() {
        List<Ground> many = IntStream.range(0, 80)
                .mapToObj(at -> new Ground(Ground.Kind.HELP_KEY, "call " + at, story.now.plusSeconds(at), false))
                .toList();
        Ground old = new Ground(Ground.Kind.DOMESTIC_HISTORY, "old", Instant.EPOCH, true);
        assertThat(Ground.union(List.of(old), many))
                .hasSize(51)
                .contains(old, many.get(79))
                .doesNotContain(many.get(29));
    }

    @Test
    void r2_aHoldThatTheFirstReleaseStoredWithoutItsGroundStays() {
        story.withHistory().abandoned().priors.clear();
        Call bare = story.call()
                .withRisk(Risk.NONE)
                .withHistory(story.call().history().withMatches(List.of()));
        story.stored.put(new Records(List.of(bare), List.of(), List.of()));
        assertThat(story.restarts().position("1", Position.Phone.IDLE).after(10).rung())
                .isEmpty();
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r2_aClueToTheLocationIsCheckedButIsNoPlaceToSendOfficers() {
        story.withHistoryAt("500 Vetch St").answered().speaks().takerOpens("459");
        story.command(new CardCommand.AnswerCard(
                "Lee", story.id, new CardCommand.CardAnswer("locationClue", null, "by 500 Vetch St")));
        assertThat(story.call().history().status()).isEqualTo(History.Status.FOUND);
        assertThat(story.incident().address()).isEqualTo(Story.ADDRESS);
    }

    @Test
    void r5_aPlaceThatCannotBeReadIsNamedAsUncheckedAndHoldsNothing() {
        story.bothBusy().abandoned();
        story.command(
                new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withAddress("the old quarry")));
        assertThat(story.call().history().status()).isEqualTo(History.Status.UNKNOWN);
        assertThat(story.decisions(Rule.R5))
                .singleElement()
                .asString()
                .contains("not checked")
                .doesNotContain("No domestic");
        assertThat(story.position("1", Position.Phone.IDLE).rung()).hasSize(1);
        story.command(
                new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withAddress("2 Quarry Rd")));
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
    }

    @ParameterizedTest
    @CsvSource({"WPH2, true, UNKNOWN", "WPH2, false, NONE", "WDL2, true, UNKNOWN", "WPH1, true, NONE"})
    void r5_aFixIsUncheckedAgainstRecordsThatHaveNoPosition(String service, boolean unplaced, History.Status status) {
        story.unplacedRecords = unplaced;
        story.file(KEY, Story.mobile(service, MOBILE, 20)).abandoned(KEY);
        assertThat(story.call().history().status()).isEqualTo(status);
        assertThat(story.rung()).hasSize(1);
    }
}

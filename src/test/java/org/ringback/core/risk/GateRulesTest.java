package org.ringback.core.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;
import org.ringback.lab.Folders;

class GateRulesTest extends RiskStories {
    private static final String OTHER = "7195550177";

    @Test
    void r3_aRetryIsCheckedAfresh() {
        story.abandoned().takerPicksUp().dialEnds(Result.BUSY).legEnds().after(1);
        assertThat(story.withHistory().mark(Mark.EMERGENCY).after(60).rung()).hasSize(1);
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r3_aRecordThatNobodyAnnouncedStopsACallbackAndAQuery() {
        story.bothBusy().abandoned().after(30).withHistory();
        assertThat(story.position("1", Position.Phone.IDLE).rung()).isEmpty();
        assertHeld(HoldReason.AT_RISK);

        Story silent = new Story().answered().after(4).withHistory();
        assertThat(silent.after(30).all(Effect.SendTty.class)).isEmpty();
    }

    @Test
    void r3_aRepeatOfTheQueryIsCheckedAfreshToo() {
        story.answered().after(9).ttyGoesOut().withHistory();
        assertThat(story.after(30).all(Effect.SendTty.class)).hasSize(1);
    }

    @Test
    void r3_aDomesticCallsLatePlaceHoldsAnotherCallersCallbackWithNoDatabase() {
        CallId waiting = story.bothBusy().abandoned().id;
        story.aliAnswers = false;
        story.historyAnswers = false;
        story.file("7195550150", Story.line("RESD"))
                .rings("7195550150")
                .answeredAt("1")
                .takerOpens("DOM")
                .aliArrives();
        story.id = waiting;
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r3_aRingIsWithdrawnForARecordAtAPlaceOfThePhonesEarlierCall() {
        story.file(KEY, Story.mobile("WDL2", MOBILE, 15))
                .rings(KEY)
                .answeredAt("1")
                .speaks()
                .takerLeaves()
                .after(HOUR);
        story.file(KEY, Story.mobile("WDL2", MOBILE, 15).withCivic(new Civic("9", "FIR AVE", null, null, null)))
                .abandoned(KEY);
        story.historyAnswers = false;
        assertThat(opens("elsewhere", "3 Yew Ct").all(Effect.Withdraw.class)).isEmpty();
        assertThat(opens("dom", Story.ADDRESS).all(Effect.Withdraw.class)).hasSize(1);
        story.legEnds();
        assertHeld(HoldReason.AT_RISK);
    }

    @Test
    void r3_anAnswerFromBeforeANewRecordPermitsNothing() {
        story.bothBusy().abandoned().after(10).historyAnswers = false;
        Event.OnCall outdated =
                story.position("1", Position.Phone.IDLE).historyAnswer(story.last(Effect.CheckHistory.class));
        assertThat(opens("dom", "3 Yew Ct").happens(outdated).rung()).isEmpty();
        assertThat(story.historyArrives().rung()).hasSize(1);
    }

    @Test
    void r3_whereTheLastCheckCannotBeMadeAPersonDecidesOnceForEachOutage() {
        story.bothBusy().abandoned().after(10).historyAnswers = false;
        assertThat(story.position("1", Position.Phone.IDLE)
                        .after(4.9)
                        .callback()
                        .hold())
                .isNull();
        story.after(0.1);
        assertHeld(HoldReason.UNCHECKED);
        story.bothBusy()
                .approve()
                .historyArrives()
                .after(1)
                .position("1", Position.Phone.IDLE)
                .after(5);
        assertHeld(HoldReason.UNCHECKED);
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void r3_anApprovalDuringAnOutageNeedNotBeGivenTwiceButStillWaitsForTheCheck() {
        story.historyAnswers = false;
        story.answered().mark(Mark.UNSAFE_TO_SPEAK).callerLeaves().approve();
        assertThat(story.after(4.9).rung()).isEmpty();
        assertThat(story.after(0.1).rung()).hasSize(1);
    }

    @Test
    void r3_aCallbackWaitsForTheCheckOfThePhonesOtherCall() {
        CallId first = story.bothBusy().abandoned().id;
        story.historyAnswers = false;
        Effect.CheckHistory second = story.abandoned().last(Effect.CheckHistory.class);
        story.historyAnswers = true;
        assertThat(story.position("1", Position.Phone.IDLE).after(1).rung()).isEmpty();
        assertThat(story.happens(story.historyAnswer(second)).rung())
                .extracting(it -> it.origination().callback().call())
                .containsExactly(first);
    }

    @Test
    void r3_aQueryIsLeftToTheCallTakerWhileHistoryCannotBeCheckedAndGoesOnceItIsClear() {
        story.historyAnswers = false;
        assertThat(story.answered().after(20).all(Effect.SendTty.class)).isEmpty();
        assertThat(story.prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
        assertThat(story.historyArrives().all(Effect.SendTty.class)).hasSize(1);
    }

    @Test
    void r3_aPossibleMatchLeavesTheQueryToTheCallTaker() {
        story.withHistoryAt("14 Elk, Pine Hollow").answered().after(20);
        assertThat(story.call().history().status()).isEqualTo(History.Status.POSSIBLE);
        assertThat(story.call().risk().isAtRisk()).isFalse();
        assertThat(story.all(Effect.SendTty.class)).isEmpty();
        assertThat(story.prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
    }

    @Test
    void r3_aLineWithNothingToCheckByIsStillQueried() {
        assertThat(story.rings("9115550100").answeredAt("1").after(9).all(Effect.SendTty.class))
                .hasSize(1);
        assertThat(story.all(Effect.CheckHistory.class)).isEmpty();
    }

    @Test
    void r3_aChangeOfTheDomesticTypesChecksTheCallsInHandAgain(@TempDir Path folder) {
        story.priors.add(new PriorIncident(
                new IncidentId("old"), "FAM", story.now, HistoryQuery.NOTHING.and(null, Story.ADDRESS)));
        story.bothBusy().abandoned();
        story.centre.adopt(
                Settings.policy(Folders.write(folder.resolve("policy.yaml"), "history: {typeCodes: [DOM, VOP, FAM]}")),
                story.now);
        story.after(0);
        assertHeld(HoldReason.AT_RISK);
    }

    /** Lets time pass, with each history check answered this long after it was asked for. */
    private void checksTake(double seconds, int rounds) {
        story.historyAnswers = false;
        int answered = story.all(Effect.CheckHistory.class).size();
        story.position("1", Position.Phone.IDLE).position("2", Position.Phone.IDLE);
        for (int round = 0; round < rounds; round++) {
            List<Effect.CheckHistory> asked = story.all(Effect.CheckHistory.class);
            story.after(seconds).diskAnswers = false;
            int saves = story.all(Effect.WhenSaved.class).size();
            asked.subList(answered, asked.size()).forEach(check -> story.happens(story.historyAnswer(check)));
            answered = asked.size();
            story.after(0.01).diskAnswers = true;
            story.all(Effect.WhenSaved.class).stream().skip(saves).forEach(save -> story.happens(save.then()));
        }
    }

    @Test
    void r3_anApprovalInAnOutageDoesNotCoverAPlaceThatIsAddedAfterIt() {
        story.historyAnswers = false;
        assertThat(story.abandoned().after(6).approve().rung()).hasSize(1);
        story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withAddress("3 Yew Ct")));
        assertThat(story.all(Effect.Withdraw.class)).hasSize(1);
        story.legEnds();
        assertHeld(HoldReason.UNCHECKED);
    }

    @Test
    void c5_theResultOfATryThatWentToARoutingKeyReachesTheIncident() {
        story.aliAnswers = false;
        CallId first = story.abandoned().after(6).takerPicksUp().id;
        OriginationId toTheKey = story.origination();
        LocationRecord mobile = tower().withPani(Story.number(Story.NUMBER));
        story.happens(new LocationEvent.Located(first, mobile)).file(Story.NUMBER, mobile).aliAnswers = true;
        story.abandoned().happens(new OriginationEvent.DialEnded(toTheKey, Result.BUSY)).id = first;
        assertThat(story.wording()).contains("719-555-0101 was busy");
    }

    @Test
    void r3_noQueryGoesByItselfWhileAliMayYetShowTheCallerToBeAtRisk() {
        story.file(KEY, tower())
                .rings(KEY)
                .answeredAt("1")
                .happens(new CallEvent.KeyPressed(story.id, "#"))
                .callerLeaves()
                .aliAnswers = false;
        assertThat(story.rings(KEY).answeredAt("1").after(13).prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
        assertThat(story.aliArrives().after(30).all(Effect.SendTty.class)).isEmpty();
    }

    @Test
    void t1_theQueryGoesOnceALateAliHasAnsweredOrFailed() {
        story.aliAnswers = false;
        assertThat(story.answered().after(13).all(Effect.SendTty.class)).isEmpty();
        assertThat(story.happens(new LocationEvent.NotLocated(story.id, Lookup.NO_ANSWER))
                        .all(Effect.SendTty.class))
                .hasSize(1);
    }

    @Test
    void r3_twoCallbacksThatShareANumberDoNotWithdrawEachOther() {
        story.position("3", Position.Phone.IN_USE)
                .position("4", Position.Phone.IN_USE)
                .bothBusy()
                .abandoned(OTHER)
                .abandoned();
        story.command(new IncidentCommand.Amend(
                "Lee", story.incident().id(), Overrides.NONE.withCallbackNumber(Story.number(OTHER))));
        story.after(1);
        checksTake(0.05, 10);
        assertThat(story.rung()).hasSize(2);
        assertThat(story.all(Effect.Withdraw.class)).isEmpty();
    }

    @Test
    void r3_whenEveryCheckIsLateTheCallbackStaysWithAPersonWhoseApprovalSendsIt() {
        story.bothBusy().abandoned().after(10);
        checksTake(5.5, 20);
        assertHeld(HoldReason.UNCHECKED);
        assertThat(story.alerts()).contains(Rule.C2);
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().after(5).rung()).hasSize(1);
    }

    @Test
    void c1_aCallbackByHandGoesOnceThatNumberIsOffTheLine() {
        CallId other = story.rings(OTHER).answeredAt("1").speaks().id;
        story.answered().speaks().takerOpens("459").takerLeaves();
        story.command(new IncidentCommand.Amend(
                "Lee", story.incident().id(), Overrides.NONE.withCallbackNumber(Story.number(OTHER))));
        story.command(new CallbackCommand.RingBack("Lee", story.id, new PositionId("2"), Story.number(OTHER)));
        assertThat(story.after(20).rung()).isEmpty();
        story.id = other;
        assertThat(story.takerLeaves().rung()).hasSize(1);
    }

    @Test
    void r3_aChangeOfHistoryReachesEveryCallOfAFloodAFewAtATime() {
        story.bothBusy();
        IntStream.range(0, 100).forEach(line -> story.abandoned("7195552" + (100 + line)));
        int before = story.all(Effect.CheckHistory.class).size();
        story.happens(new HistoryEvent.Changed());
        assertThat(story.all(Effect.CheckHistory.class).size() - before).isBetween(1, 25);
        assertThat(story.after(1).all(Effect.CheckHistory.class)).hasSize(before + 100);
    }
}

package org.ringback.core.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.Story.NUMBER;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.id.CallId;
import org.ringback.core.location.LocationCommand;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.Lookup;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.position.Position;

class RepeatCallRulesTest {
    private final Story story = new Story();

    @Test
    void i7_fiftyRedialsMakeOneIncidentAndTakeUpOneCallTaker() {
        story.position("3", Position.Phone.IDLE)
                .position("4", Position.Phone.IDLE)
                .abandoned()
                .takerPicksUp();
        IntStream.range(1, 50).forEach(redial -> story.abandoned());
        assertThat(story.stored.records().incidents())
                .singleElement()
                .satisfies(it -> assertThat(it.callIds()).hasSize(50));
        assertThat(story.wording()).contains("Call 20 from this number").containsOnlyOnce("Location:");
        assertThat(story.incident().summary()).anyMatch(line -> line.text().contains("50 calls"));
        assertThat(story.rung()).hasSize(1);
        assertThat(story.dialEnds(Result.BUSY)
                        .takerPicksUp()
                        .dialEnds(Result.BUSY)
                        .legEnds()
                        .after(600)
                        .rung())
                .hasSize(2);
    }

    @Test
    void i7_aCallJoinsOnlyAnOpenIncidentWithinTenMinutesOfTheLast() {
        story.bothBusy().abandoned().after(599).abandoned().after(599).abandoned();
        assertThat(story.incident().callIds()).hasSize(3);
        assertThat(story.after(601).abandoned().incident().callIds()).hasSize(1);
        assertThat(story.close().abandoned().stored.records().incidents()).hasSize(3);
    }

    @Test
    void i7_handsetsWithoutServiceAreNeverJoined() {
        assertThat(story.abandoned("9115550101")
                        .abandoned("9115550101")
                        .stored
                        .records()
                        .incidents())
                .hasSize(2);
    }

    @Test
    void i7_twoMobilesThatHadOneRoutingKeyAreNeverJoined() {
        story.bothBusy()
                .file("7195110100", Story.mobile("WPH2", "7195550102", 20))
                .abandoned("7195110100");
        story.file("7195110100", Story.mobile("WPH2", "7195550103", 20)).abandoned("7195110100");
        assertThat(story.stored.records().callbacks())
                .extracting(it -> it.number().digits())
                .containsExactly("7195550102", "7195550103");
        assertThat(story.stored.records().incidents()).hasSize(2);
    }

    @Test
    void i7_whatAPersonAddsForOneOfTwoMobilesOnAKeyNeverLandsOnTheOthersIncident() {
        story.bothBusy().aliAnswers = false;
        CallId first = story.abandoned().id;
        story.abandoned().after(3);
        story.command(new IncidentCommand.Amend(
                "Lee", story.incident().id(), Overrides.NONE.withTypeCode("DOM").withAddress("9 Yew Ct")));
        story.happens(new LocationEvent.Located(first, Story.mobile("WPH2", "7195550102", 20)))
                .happens(new LocationEvent.Located(story.id, Story.mobile("WPH2", "7195550103", 20)));
        assertThat(story.stored.records().incidents())
                .map(it -> it.callbackNumber() + " " + it.response().typeCode() + " " + it.address())
                .containsExactly("7195550102 952 null", "7195550103 DOM 9 Yew Ct");
    }

    @Test
    void i7_aRedialJoinsOnceAliHasShownTheNumberToBeAPhonesOwn() {
        story.bothBusy().aliAnswers = false;
        CallId first = story.abandoned().id;
        story.abandoned().happens(new LocationEvent.Located(first, Story.line("RESD")));
        assertThat(story.incident().callIds()).containsExactly(first, story.id);
    }

    @Test
    void i7_aCallThatARebidShowsToBeAnotherPhonesLeavesWithItsOwnCallback() {
        story.bothBusy().aliAnswers = false;
        CallId first = story.abandoned().id;
        story.happens(new LocationEvent.NotLocated(first, Lookup.NO_ANSWER)).answered();
        story.happens(new LocationEvent.NotLocated(story.id, Lookup.NO_ANSWER)).after(9);
        assertThat(story.incident().callIds()).hasSize(2);
        story.command(new LocationCommand.Rebid("Lee", story.id))
                .happens(new LocationEvent.Located(story.id, Story.mobile("WPH2", "7195550103", 20)))
                .callerLeaves();
        assertThat(story.stored.records().incidents())
                .map(Incident::callIds)
                .containsExactly(List.of(first), List.of(story.id));
        assertThat(story.callback().number().digits()).isEqualTo("7195550103");
    }

    @Test
    void c5_aRedialThatIsCutOffBeforeAliAnswersDoesNotCancelItsOwnCallback() {
        story.bothBusy().abandoned().aliAnswers = false;
        story.answered().speaks().after(3).callerLeaves().after(1).aliArrives();
        assertThat(story.position("1", Position.Phone.IDLE).after(2).rung()).hasSize(1);
    }

    @Test
    void c5_aCompletedCallCancelsNoCallbackThatALaterHangUpShares() {
        story.bothBusy().abandoned().aliAnswers = false;
        CallId completed = story.answered().speaks().after(3).takerLeaves().id;
        story.aliAnswers = true;
        story.abandoned().happens(new LocationEvent.Located(completed, Story.line("RESD")));
        assertThat(story.position("1", Position.Phone.IDLE).after(2).rung()).hasSize(1);
    }

    @Test
    void i7_twoMobilesOnAKeyThatLateAliTellsApartEachHaveTheirOwnCallback() {
        story.bothBusy().aliAnswers = false;
        CallId first = story.abandoned().id;
        story.abandoned();
        story.happens(new LocationEvent.Located(first, Story.mobile("WPH2", "7195550102", 20)))
                .happens(new LocationEvent.Located(story.id, Story.mobile("WPH2", "7195550103", 20)));
        assertThat(story.stored.records().incidents())
                .map(Incident::callIds)
                .containsExactly(List.of(first), List.of(story.id));
        assertThat(story.stored.records().callbacks())
                .filteredOn(it -> !it.isFinished())
                .map(it -> it.number() + " " + it.incidentId())
                .containsExactly("7195550102 inc-call-1", "7195550103 inc-call-2");
    }

    @Test
    void s6_anAnswerTooLateToTrustStillShowsARoutingKeyWhichIsNeitherRungNorJoinedBy() {
        story.bothBusy().aliAnswers = false;
        List<CallId> calls = List.of(story.abandoned().id, story.abandoned().id);
        LocationRecord someones = Story.mobile("WPH2", "7195550102", 20).withPani(Story.number(NUMBER));
        story.after(31);
        calls.forEach(call -> story.happens(new LocationEvent.Located(call, someones)));
        assertThat(story.position("1", Position.Phone.IDLE).after(60).rung()).isEmpty();
        assertThat(story.stored.records().incidents()).hasSize(2);
        assertThat(story.wording()).contains("No callback: ").doesNotContain("555-0102");
    }

    @Test
    void c5_aCallerWhoGetsThroughIsNotRungBack() {
        Callback first = story.bothBusy().abandoned().callback();
        story.answered()
                .speaks()
                .after(60)
                .takerLeaves()
                .position("1", Position.Phone.IDLE)
                .after(60);
        assertThat(story.rung()).isEmpty();
        story.id = first.callId();
        assertThat(story.callback().state()).isEqualTo(Callback.State.CANCELLED);
        assertThat(story.wording()).contains("has got through since");
        assertThat(story.incident().isOpen()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"history", "PBX", "evidence"})
    void c5_whereTheSecondCallerMayBeSomeoneElseAPersonDecides(String doubt) {
        if (doubt.equals("history")) {
            story.withHistory();
        }
        CallId first = story.file(NUMBER, Story.line(doubt.equals("PBX") ? "PBXB" : "RESD"))
                .bothBusy()
                .abandoned()
                .id;
        if (doubt.equals("evidence")) {
            story.mark(Mark.EMERGENCY);
        }
        story.answered()
                .speaks()
                .after(60)
                .takerLeaves()
                .position("1", Position.Phone.IDLE)
                .after(60)
                .id = first;
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.rung()).isEmpty();
    }
}

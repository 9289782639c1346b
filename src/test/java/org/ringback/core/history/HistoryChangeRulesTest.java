package org.ringback.core.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Rule;
import org.ringback.core.recovery.MemoryEvent;
import org.ringback.core.turn.Effect;

/** Which calls in hand a change of history reaches. */
class HistoryChangeRulesTest {
    private static final IncidentId FIGHT = new IncidentId("fight");

    private final Story story = new Story().bothBusy();

    private static Story fightAt(Story which, String address) {
        return which.command(new IncidentCommand.Open(
                "Lee", FIGHT, "A fight.", Overrides.NONE.withTypeCode("DOM").withAddress(address), null));
    }

    private List<CallId> checkedAfter(Runnable change) {
        int before = story.all(Effect.CheckHistory.class).size();
        change.run();
        return story.all(Effect.CheckHistory.class).stream()
                .skip(before)
                .map(Effect.CheckHistory::call)
                .toList();
    }

    @Test
    void h2_aNewRecordThatIsKnownOnlyByTheBlockHoldsNothing() {
        story.abandoned().historyAnswers = false;
        assertThat(fightAt(story, "0 Block of Elk St").callback().state()).isEqualTo(Callback.State.WAITING);
    }

    @Test
    void r3_aNewRecordThatMatchesACallOutdatesItsLastCheck() {
        story.abandoned();
        assertThat(checkedAfter(() -> fightAt(story, Story.ADDRESS))).containsExactly(story.id);
    }

    @Test
    void r4_anErasureHasTheCallsThatItMatchedCheckedAgainAndNoOthers() {
        story.withHistoryAt("3 Yew Ct")
                .file("7195550177", Story.line("RESD").withCivic(new Civic("3", "YEW CT", null, null, null)))
                .abandoned("7195550177");
        story.abandoned().domesticCallComesIn();
        assertThat(checkedAfter(() ->
                        story.happens(new HistoryEvent.Restricted(Map.of(new IncidentId("new"), Restriction.ERASED)))))
                .containsExactly(story.id);
    }

    @Test
    void r1_aCallFromLongAgoIsJudgedByNewHistoryOnlyIfItsCallbackIsStillOwed(@TempDir Path folder) {
        Story brief = Story.under(folder, "history: {riskLasts: 1min}").bothBusy();
        CallId over = brief.answered().speaks().after(40).takerLeaves().id;
        brief.file("7195550177", Story.line("RESD"))
                .abandoned("7195550177")
                .after(61)
                .domesticCallComesIn();
        assertThat(brief.callback().hold()).isEqualTo(HoldReason.AT_RISK);
        brief.id = over;
        assertThat(brief.call().risk().needsCare()).isFalse();
    }

    @Test
    void h2_theFailureOfAnOutdatedCheckIsIgnoredAndThatOfTheLatestIsOnTheTimeline() {
        story.historyAnswers = false;
        int latest = story.abandoned().call().history().check();
        assertThat(story.happens(new HistoryEvent.Failed(story.id, latest - 1)).decisions(Rule.H1))
                .isEmpty();
        assertThat(story.happens(new HistoryEvent.Failed(story.id, latest)).decisions(Rule.H1))
                .singleElement()
                .asString()
                .contains("could not be checked");
    }

    @Test
    void h1_noHistoryIsNotOnTheTimelineUntilAliHasAnswered() {
        story.aliAnswers = false;
        assertThat(story.rings(Story.NUMBER).decisions(Rule.H1)).isEmpty();
        assertThat(story.aliArrives().decisions(Rule.H1))
                .singleElement()
                .asString()
                .contains("number or address");
    }

    @Test
    void r3_aChangeOfHistoryHasALiveCallCheckedAtOnceHoweverManyOthersAreInHand() {
        IntStream.range(10, 50).forEach(line -> story.abandoned("30355501" + line));
        List<CallId> live = IntStream.range(50, 60)
                .mapToObj(line -> story.rings("30355501" + line).id)
                .toList();
        assertThat(checkedAfter(() -> story.happens(new HistoryEvent.Changed())))
                .containsAll(live);
    }

    @Test
    void r4_anIncidentThatComesBackFromTheArchiveIsSealedAsItIsNow() {
        IncidentId id = story.abandoned().incident().id();
        Story later = new Story().happens(new HistoryEvent.Restricted(Map.of(id, Restriction.SEALED)));
        later.happens(new MemoryEvent.Loaded(story.stored.records()));
        assertThat(later.centre.incident(id).orElseThrow().restriction()).isEqualTo(Restriction.SEALED);
    }

    @ParameterizedTest
    @CsvSource({"RESD, true", "PBXB, true", "WPH1, false"})
    void r2_aFixedLineKeepsItsOwnNumberAsAKeyWhenAliGivesAnotherToRingButAMobileDoesNot(String service, boolean kept) {
        story.aliAnswers = false;
        story.file(Story.NUMBER, Story.line(service).withCallbackNumber(Story.number("7195550177")))
                .abandoned()
                .aliArrives();
        assertThat(story.call().history().query().numbers().contains(Story.number(Story.NUMBER)))
                .isEqualTo(kept);
    }
}

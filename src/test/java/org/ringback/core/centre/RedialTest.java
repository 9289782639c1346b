package org.ringback.core.centre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.Story.NUMBER;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Fix;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.position.Position;
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.turn.Effect;
import org.ringback.core.turn.Event;

/** I7: a phone that redials without end is one incident, loses none of its protection, and costs no more each time. */
class RedialTest {
    private static final String KEY = "7195110100";

    enum Day {
        NOBODY_FREE,
        AT_RISK,
        EACH_RUNG_BACK,
        EACH_ANSWERED,
        DATABASE_DOWN
    }

    private static Story redials(Story story, int times) {
        for (int each = 0; each < times; each++) {
            story.rings(NUMBER).after(0.1).callerLeaves();
        }
        return story;
    }

    private static void redial(Story story, Day day) {
        if (day == Day.EACH_ANSWERED) {
            story.rings(NUMBER).answeredAt("2").speaks().after(0.1).takerLeaves();
        } else {
            redials(story, 1);
        }
        if (day == Day.EACH_RUNG_BACK) {
            story.takerPicksUp().dialEnds(Result.BUSY).legEnds();
        }
    }

    /** Bytes allocated stand for work, and unlike time they are the same on a busy machine. */
    private static long workOf(int times, Story story, Day day) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        story.meter = thread::getCurrentThreadAllocatedBytes;
        story.metered = 0;
        for (int each = 0; each < times; each++) {
            redial(story, day);
        }
        return story.metered / times;
    }

    @ParameterizedTest
    @EnumSource
    void theThreeHundredthRedialCostsLittleMoreThanTheFiftieth(Day day) {
        Story story = day == Day.EACH_RUNG_BACK ? new Story() : new Story().bothBusy();
        if (day == Day.AT_RISK) {
            story.withHistory();
        }
        story.historyAnswers = day != Day.DATABASE_DOWN;
        workOf(day == Day.DATABASE_DOWN ? 110 : 40, story, day);
        long early = workOf(20, story, day);
        workOf(230, story, day);
        assertThat(workOf(20, story, day)).isLessThan(early * 3 / 2);
    }

    @Test
    void allJoinOneIncidentThatShowsTheCountAndHasOneCallback() {
        Story story = redials(new Story().bothBusy(), 60);
        assertThat(story.stored.incidents).hasSize(1);
        assertThat(story.incident().callIds()).hasSize(60);
        assertThat(story.incident().summary()).anyMatch(line -> line.text().contains("60 calls"));
        assertThat(story.stored.callbacks).hasSize(1);
    }

    @Test
    void aRedialThatBringsNothingNewAddsNoSupplementButANewPlaceDoes() {
        Story story = redials(new Story().bothBusy().file(NUMBER, Story.mobile("WPH2", NUMBER, 20)), 30);
        int before = story.incident().supplements().size();
        assertThat(redials(story, 10).incident().supplements()).hasSize(before);

        story.file(NUMBER, Story.mobile("WPH2", NUMBER, 20).withFix(new Fix(39.5, -104.7, 20.0, null)));
        assertThat(redials(story, 1)
                        .incident()
                        .supplements()
                        .subList(before, story.incident().supplements().size()))
                .anyMatch(it -> it.text().contains("39.5"));
    }

    @Test
    void r1_aMarkOnAnEarlyCallStillHoldsTheCallbackOfALateOne() {
        Story story =
                new Story().bothBusy().answered().mark(Mark.UNSAFE_TO_SPEAK).callerLeaves();
        redials(story, 40).position("1", Position.Phone.IDLE).after(30);
        assertThat(story.call().risk().isAtRisk()).isTrue();
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void r2_theIncidentIsFiledUnderEveryPositionAndARecordAtAnEarlyOneHoldsItsCallback() {
        Story story = new Story().bothBusy();
        for (int each = 0; each < 30; each++) {
            Fix fix = new Fix(38 + each / 100.0, -104.7, 20.0, null);
            story.file(KEY, Story.mobile("WPH2", NUMBER, 20).withFix(fix)).abandoned(KEY);
        }
        assertThat(story.incident().callerKeys().positions()).hasSize(30);

        Point third = story.incident().callerKeys().positions().get(2);
        story.priors.add(
                new PriorIncident(new IncidentId("new"), "DOM", story.now, HistoryQuery.NOTHING.at(List.of(third))));
        story.position("1", Position.Phone.IDLE).after(30);
        assertThat(story.rung()).isEmpty();
        assertThat(story.stored.callbacks.values()).singleElement().matches(it -> it.state() == Callback.State.HELD);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 30})
    void i6_aNewDomesticIncidentAtAnEarlyCallsPositionRaisesThePriority(int times) {
        Story story = new Story().bothBusy();
        Fix home = new Fix(38.02, -104.7, 20.0, null);
        for (int each = 0; each < times; each++) {
            Fix fix = each == 2 ? home : new Fix(39 + each / 100.0, -104.7, 20.0, null);
            story.file(KEY, Story.mobile("WPH2", NUMBER, 20).withFix(fix)).abandoned(KEY);
        }
        IncidentId redialled = story.incident().id();
        assertThat(story.incident().response().priority()).isEqualTo(3);

        String neighbour = "7195550177";
        IncidentId domestic = new IncidentId("own");
        story.file(neighbour, Story.mobile("WPH2", neighbour, 20).withFix(home))
                .rings(neighbour)
                .answeredAt("2")
                .speaks();
        story.priors.add(
                new PriorIncident(domestic, "DOM", story.now, HistoryQuery.NOTHING.at(List.of(Point.of(home)))));
        story.takerOpens("DOM").after(5);

        assertThat(story.stored.incident(redialled).cited()).contains(domestic);
        assertThat(story.stored.incident(redialled).response().priority()).isEqualTo(2);
    }

    @Test
    void i5_anEarlyCallThatWasInterruptedKeepsThePriorityUp() {
        Story story = new Story()
                .bothBusy()
                .abandoned()
                .abandoned()
                .answered()
                .speaks()
                .after(3)
                .callerLeaves();
        assertThat(redials(story, 30).incident().response().priority()).isEqualTo(2);
    }

    @Test
    void c5_aSupersededCallGetsNoCallbackOfItsOwnOnceAnotherHasAnsweredIt() {
        Story story = new Story().bothBusy().abandoned();
        CallId first = story.id;
        CallId third = redials(story, 2).id;
        redials(story, 20).command(new OutcomeCommand.SetOutcome("Lee", first, Outcome.COMPLETED));
        story.position("1", Position.Phone.IDLE)
                .takerPicksUp()
                .dialEnds(Result.BUSY)
                .legEnds();

        story.happens(new Event.Wake(third)).after(30);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void aPhoneThatRedialsForHoursKeepsOnlyItsLastMinutesInMemory() {
        Story story = new Story().bothBusy();
        for (int each = 0; each < 150; each++) {
            story.abandoned().after(58);
        }
        assertThat(story.inHand().calls()).hasSizeLessThan(25);
        assertThat(story.incident().callIds()).hasSize(150);
        assertThat(story.stored.callbacks).hasSize(1);
    }

    @Test
    void afterASurgeARestartChecksAFewCallsAtOnceAndEveryOneInTheEnd() {
        Story story = new Story().bothBusy();
        IntStream.range(0, 100).forEach(each -> story.abandoned("71955501%02d".formatted(each)));
        story.effects.clear();
        assertThat(story.restarts().all(Effect.CheckHistory.class)).hasSizeBetween(1, 30);
        assertThat(story.after(5).all(Effect.CheckHistory.class).stream()
                        .map(Effect.CheckHistory::call)
                        .distinct())
                .hasSize(100);
    }
}

package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.Rule;

/** Which calls are owed a callback or another try, and which share one. */
class CallbackNeedRulesTest {
    private final Story story = new Story();

    @TempDir
    Path folder;

    private static Story tries(Story which, Result result) {
        return which.takerPicksUp().dialEnds(result).legEnds();
    }

    @Test
    void o5_theCallbackSaysWhichDispositionEndedIt() {
        story.bothBusy().answered().callerLeaves().dispose(Disposition.UNINTENTIONAL);
        assertThat(story.callback().account().text()).contains("No callback", "unintentional");
    }

    @Test
    void s6_aCallbackIsCancelledIfItsNumberIsNoLongerCallable() {
        story.withHistory()
                .answered()
                .speaks()
                .takerLeaves()
                .command(new CallbackCommand.RingBack("Lee", story.id, new PositionId("2"), null));
        story.restartsUnder(
                Story.under(folder, "numbers: {lines: [{number: 719-555-0101, kind: payphone, outgoingOnly: true}]}")
                        .centre
                        .policy());
        assertThat(story.callback().state()).isEqualTo(Callback.State.CANCELLED);
        assertThat(story.callback().account().rule()).isEqualTo(Rule.S6);
    }

    @ParameterizedTest
    @CsvSource({"BUSY, 2", "NO_ANSWER, 2", "FAILED, 1", "ANSWERED, 1"})
    void c6_aCentresSecondTryIsForBusyOrNoAnswer(Result first, int rings) {
        Story twice = Story.under(folder, "callbacks: {attempts: 2}");
        assertThat(tries(twice.abandoned(), first).after(60).rung()).hasSize(rings);
    }

    @Test
    void c6_aCallbackThatWasNeverDialledUsesUpNoTry() {
        Story twice = Story.under(folder, "callbacks: {attempts: 2}").bothBusy().abandoned();
        twice.declare(Outcome.COMPLETED).declare(Outcome.HANG_UP).position("1", Position.Phone.IDLE);
        assertThat(tries(twice, Result.BUSY).after(30).rung()).hasSize(2);
    }

    @Test
    void c6_ofAnIncidentsCallsOnlyTheLastRungIsTriedAgain() {
        CallId first = tries(story.abandoned(), Result.BUSY).id;
        CallId second = story.after(5).abandoned().takerPicksUp().mark(Mark.EMERGENCY).id;
        story.dialEnds(Result.BUSY).legEnds().after(30);
        assertThat(story.stored.records().callbacks())
                .map(Callback::callId)
                .containsExactlyInAnyOrder(first, second, second);
    }

    @Test
    void c5_aRedialSharesTheWaitingCallbackAndItsTimelineSaysSo() {
        CallbackId waiting = story.bothBusy().abandoned().callback().id();
        assertThat(story.abandoned().callbacks()).isEmpty();
        assertThat(story.call().link().sharedCallback()).isEqualTo(waiting);
        assertThat(story.decisions(Rule.C5)).singleElement().asString().contains("shares");
    }

    @Test
    void c5_aRedialGetsItsOwnCallbackWhenTheOneThatItSharedIsCancelled() {
        CallId first = story.bothBusy().abandoned().id;
        CallId second = story.abandoned().id;
        story.id = first;
        story.declare(Outcome.COMPLETED).id = second;
        assertThat(story.callback().state()).isEqualTo(Callback.State.WAITING);
        assertThat(story.call().link().sharedCallback()).isNull();
    }

    @Test
    void c5_aCompletedCallFromTheNumberCancelsItAndTheTimelineSaysWhy() {
        CallId first = story.bothBusy().abandoned().id;
        story.answered().speaks().after(40).takerLeaves().id = first;
        assertThat(story.callback().state()).isEqualTo(Callback.State.CANCELLED);
        assertThat(story.decisions(Rule.C5)).singleElement().asString().contains("got through");
    }

    @Test
    void c5_aLaterCallThatIsStillUpOrWasNeverHeardCancelsNothing() {
        CallbackId waiting = story.bothBusy().abandoned().callback().id();
        story.answered().speaks().after(40);
        assertThat(story.centre.callback(waiting).orElseThrow().state()).isEqualTo(Callback.State.WAITING);

        Story unheard = new Story().bothBusy().abandoned();
        unheard.tapAttaches = false;
        assertThat(unheard.answered().after(40).takerLeaves().outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(unheard.centre.callback(waiting).orElseThrow().state()).isEqualTo(Callback.State.WAITING);
    }

    @Test
    void c2_aDeclineStandsWhenItComesWhileTheCallTakersPhoneRings() {
        story.abandoned()
                .command(new CallbackCommand.Decline("Lee", story.callback().id(), "Officers are there"));
        assertThat(story.legEnds().after(60).callback().state()).isEqualTo(Callback.State.CANCELLED);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void c2_aCallbackToAnOldCallIsHeldAtOnceForARecordThatHasComeSince() {
        story.bothBusy().answered().speaks().after(40).takerLeaves().after(601).withHistory();
        assertThat(story.declare(Outcome.INTERRUPTED).callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void c5_aCallbackByHandFollowsItsCallOntoAnIncidentThatIsOpenedLater() {
        story.answered()
                .speaks()
                .after(40)
                .takerLeaves()
                .command(new CallbackCommand.RingBack("Lee", story.id, new PositionId("2"), null));
        assertThat(story.takerOpens("459").callback().incidentId())
                .isEqualTo(story.incident().id());
    }
}

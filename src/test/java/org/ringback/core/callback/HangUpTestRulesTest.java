package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.position.Position;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.turn.Effect;

/** The rules' side of {@code doctor --test-call}. */
class HangUpTestRulesTest {
    private static final CallId TEST = CallId.ofHangUpTest("abc");
    private static final String OTHER = "7195550102";

    private static Story place(Story story, String number) {
        return story.command(new HangUpTest.Place("Doctor", TEST, Story.number(number)));
    }

    /** As the switch reports it. */
    private static Story arrives(Story story) {
        story.id = TEST;
        return story.happens(new CallEvent.Arrived(TEST, story.now, Story.number(Story.NUMBER), null));
    }

    private static Story hungUp(Story story) {
        return arrives(story).after(1).callerLeaves();
    }

    @Test
    void itIsRungBackOnceWithNoIncidentAndNoRowInTheReports() {
        Story story = hungUp(place(new Story(), Story.NUMBER));
        assertThat(story.all(Effect.PlaceHangUpTest.class)).hasSize(1);
        assertThat(story.rung())
                .singleElement()
                .extracting(it -> it.number().number())
                .isEqualTo(Story.number(Story.NUMBER));

        story.mark(Mark.EMERGENCY)
                .takerPicksUp()
                .dialEnds(Result.BUSY)
                .legEnds()
                .after(120);

        assertThat(story.callbacks()).hasSize(1);
        assertThat(story.inHand().incidents()).isEmpty();
        assertThat(CallRow.of(story.call())).isEmpty();
        assertThatThrownBy(() -> story.takerOpens("952")).hasMessageContaining("takes no incident");
    }

    @Test
    void r3_theGateHoldsItsCallbackAsAnyOther() {
        Story story = hungUp(new Story().withHistory());

        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
        assertThat(story.after(120).rung()).isEmpty();
    }

    @Test
    void itRingsNoOtherNumberThatAliGives() {
        Story story =
                hungUp(new Story().file(Story.NUMBER, Story.line("RESD").withCallbackNumber(Story.number(OTHER))));

        assertThat(story.call().caller().numberToDial()).contains(Story.number(OTHER));
        assertThat(story.after(30).rung()).isEmpty();
    }

    @Test
    void aCallbackThatNobodyTakesIsCancelledAfterAMinuteEvenAcrossARestart() {
        Story story = hungUp(new Story().bothBusy()).after(30).restarts().bothBusy();
        assertThat(story.callback().state()).isEqualTo(Callback.State.WAITING);

        story.after(30).position("1", Position.Phone.IDLE).after(5);

        assertThat(story.callbacks()).extracting(Callback::state).containsExactly(Callback.State.CANCELLED);
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void c4_aRealCallbackGoesBeforeItAndIsNotKeptWaitingByIt() {
        Story queued = hungUp(new Story().bothBusy()).abandoned(OTHER).position("1", Position.Phone.IDLE);
        assertThat(queued.rung())
                .extracting(it -> it.number().number().digits())
                .containsExactly(OTHER);

        // With two signed in, the share is one call taker.
        Story talking =
                hungUp(new Story()).takerPicksUp().dialEnds(Result.ANSWERED).abandoned(OTHER);
        assertThat(talking.rung())
                .extracting(it -> it.number().number().digits())
                .containsExactly(Story.NUMBER, OTHER);
    }

    @Test
    void c4_noRealCallbackGivesWayToItsRing() {
        Story story = arrives(new Story().abandoned(OTHER)).after(1);

        assertThat(story.rung()).hasSize(1);
        assertThat(story.all(Effect.Withdraw.class)).isEmpty();
    }

    @Test
    void itIsRefusedWhileItCouldBeInTheWayOrCouldNotBeRungBack() {
        assertThatThrownBy(() -> place(new Story().rings(OTHER), Story.NUMBER)).hasMessage("A 9-1-1 call is waiting.");
        assertThatThrownBy(() -> place(new Story().bothBusy().abandoned(OTHER), Story.NUMBER))
                .hasMessageContaining("callback is waiting");
        assertThatThrownBy(() -> place(new Story().answered(), Story.NUMBER)).hasMessageContaining("from that number");
        assertThatThrownBy(() -> place(new Story().bothBusy(), Story.NUMBER)).hasMessageContaining("No position");
        assertThatThrownBy(() -> place(new Story(), "7195110100")).hasMessageContaining("cannot be rung back");
    }

    @Test
    void aRealCallIsNeverTakenForOne() {
        assertThat(new CallId("hang-up-test-1798215600.7").isHangUpTest()).isFalse();

        Story story = hungUp(new Story()).abandoned(Story.NUMBER);

        assertThat(story.incident().callIds()).containsExactly(story.id);
        assertThat(story.callbacks()).hasSize(1);
    }
}

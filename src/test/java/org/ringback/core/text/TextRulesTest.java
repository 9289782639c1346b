package org.ringback.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.core.model.history.History;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Duty;
import org.ringback.core.policy.Rule;
import org.ringback.core.position.SetDuty;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.tty.TtyCommand;
import org.ringback.core.tty.TtyEvent;
import org.ringback.core.turn.Effect;

class TextRulesTest extends TextStories {

    @Test
    void x1_aTextIsLocatedCheckedAndTimedUntilAPersonTakesIt() {
        story.withHistory();
        texts("he is in the house").after(7);
        assertThat(lines()).containsExactly("he is in the house");
        assertThat(story.call().caller().ownAddress()).contains(Story.ADDRESS);
        assertThat(story.call().history().status()).isEqualTo(History.Status.FOUND);
        assertThat(story.call().answerTime()).isEmpty();

        assertThat(take("1").call().answerTime()).contains(Duration.ofSeconds(7));
        assertThat(story.after(60).prompts()).isEmpty();
        assertThat(story.all(Effect.Listen.class)).isEmpty();
    }

    @Test
    void x1_aWaitingTextAlertsTheSupervisorUntilItIsTakenAndSoDoesOneLeftWithNoReply() {
        assertThat(texts("help").after(19).alerts()).isEmpty();
        assertThat(story.after(2).alerts()).containsExactly(Rule.X1);
        assertThat(take("1").alerts()).isEmpty();
        assertThat(story.takerOpens("THEFT").after(100).alerts()).containsExactly(Rule.X1);
        assertThat(write("Where are you?").alerts()).isEmpty();
    }

    @Test
    void x1_aPositionHoldsThreeAndTheFirstToTakeOneHasIt() {
        for (int each = 0; each < 3; each++) {
            texts("help");
            take("1");
        }
        assertThatThrownBy(() -> take("2")).hasMessageContaining("Position 1 has taken");
        CallId third = story.id;
        texts("help");
        assertThatThrownBy(() -> take("1")).hasMessageContaining("3 text conversations");
        take("2");
        assertThatThrownBy(() -> story.command(new TextCommand.HandOver("Lee", story.id, new PositionId("1"), true)))
                .hasMessageContaining("3 text conversations");

        story.command(new TextCommand.End("Lee", third));
        story.command(new TextCommand.HandOver("Lee", story.id, new PositionId("1"), true));
        assertThat(story.call().answer().position().value()).isEqualTo("1");
    }

    @Test
    void x1_aHandOverNeedsSomeoneThereAndKeepsTheAnswerTime() {
        texts("help").after(4);
        take("1").after(30);
        TextCommand.HandOver toTwo = new TextCommand.HandOver("Lee", story.id, new PositionId("2"), false);
        assertThatThrownBy(() -> story.command(toTwo)).hasMessageContaining("Nobody is signed in");

        story.command(new SetDuty("Kim", new PositionId("2"), Duty.READY, null, true))
                .command(toTwo);
        assertThat(story.call().taker()).isEqualTo("Kim");
        assertThat(story.call().answerTime()).contains(Duration.ofSeconds(4));
    }

    @Test
    void x1_aTextHoldsNoPhoneAndKeepsNoCallbackWaiting(@TempDir Path folder) {
        story = Story.under(folder, "answering: {wrapUp: 20s}");
        texts("one");
        take("1").mark(Mark.FINISHED);
        assertThat(story.seat("1").activity()).isEqualTo(Activity.READY);
        end();
        assertThat(story.all(Effect.SetDuty.class)).isEmpty();

        texts("still waiting");
        assertThat(story.file("7195550102", Story.line("RESD"))
                        .abandoned("7195550102")
                        .rung())
                .hasSize(1);
    }

    @Test
    void x1_nothingButAPersonOrTheProviderEndsAConversation() {
        texts("help")
                .happens(new SwitchEvent.ChannelsListed(Set.of(), Set.of(), Set.of()))
                .after(86_400);
        assertThat(story.call().isLive()).isTrue();
        assertThat(story.all(Effect.EndText.class)).isEmpty();

        take("1");
        assertThat(end().all(Effect.EndText.class)).containsExactly(new Effect.EndText(session));
        assertThatThrownBy(() -> says("wait")).hasMessageContaining("over");
    }

    @Test
    void x1_eachLineShowsWhetherTheNextHopTookIt() {
        texts("help");
        assertThatThrownBy(() -> write("Where?")).hasMessageContaining("Take the conversation first");
        take("1");
        Stream.of("one", "two", "three").forEach(this::write);
        story.happens(TextEvent.Delivered.taken(sent().get(0)))
                .happens(TextEvent.Delivered.taken(sent().get(1)))
                .happens(TextEvent.Delivered.refused(sent().get(1), "408"))
                .restarts();

        assertThat(story.call().transcript().entries())
                .extracting(TextEntry::delivery)
                .containsExactly(
                        null, TextEntry.Delivery.TAKEN, TextEntry.Delivery.REFUSED, TextEntry.Delivery.UNKNOWN);
    }

    @Test
    void x1_aSendersMessagesAreOneConversationThroughARestartAndARepeatIsDropped() {
        sendsMessage("a", "need police");
        story.restarts();
        sendsMessage("b", "12 Larch St");
        sendsMessage("b", "12 Larch St");
        assertThat(lines()).containsExactly("need police", "12 Larch St");
        take("1");
        assertThat(write("Coming").last(Effect.SendText.class).replyTo()).isEqualTo("sip:gateway");

        end();
        assertThat(sendsMessage("b", "12 Larch St").call().isLive()).isFalse();
        assertThat(sendsMessage("c", "he is back").call().isWaiting()).isTrue();
        assertThat(lines()).containsExactly("he is back");
    }

    @Test
    void x1_whatPassesALimitIsRefusedAndNoted() {
        texts("help");
        for (int each = 0; each < 3; each++) {
            story.happens(new TextEvent.OverLimit(session, "a picture of over 5 MB"));
        }
        assertThat(story.call().transcript().entries()).hasSize(2);
        assertThat(story.decisions(Rule.X1))
                .filteredOn(it -> it.contains("over 5 MB"))
                .hasSize(1);

        IntStream.range(0, 5).forEach(each -> says("x".repeat(8000)));
        assertThatThrownBy(() -> says("more")).hasMessageContaining("full");
        assertThat(story.decisions(Rule.X1)).anyMatch(it -> it.contains("full"));
        take("1");
        assertThat(write("Please call.").all(Effect.SendText.class)).hasSize(1);
    }

    @Test
    void x2_typingIsContactAndErasedWordsStayInTheRecord() {
        callsWithRealTimeText();
        types("he has a gun");
        types("\b\b\bknife").after(60);

        assertThat(story.outcome()).isNull();
        assertThat(lines()).containsExactly("he has a knife");
        assertThat(story.call().transcript().entries().get(0).text()).contains("gun");
        assertThat(story.stored.records().calls()).hasSize(1);
        assertThat(write("Where?").last(Effect.SendText.class).text()).isEqualTo("Where?\n");
    }

    @Test
    void x2_aSilentLineIsQueriedInTextTwiceAndNeverInBaudot() {
        callsWithRealTimeText().after(60);
        assertThat(story.outcome()).isEqualTo(Outcome.OPEN_LINE);
        assertThat(sent()).hasSize(2).allMatch(it -> it.text().contains("Where is your emergency?"));

        story.command(new TtyCommand.Type("Lee", story.id, "HELLO GA"))
                .command(new TtyCommand.SendQuery("Lee", story.id));
        assertThat(sent()).hasSize(4);
        assertThat(story.all(Effect.SendTty.class)).isEmpty();
        assertThat(story.callerLeaves().call().wasNeverQueried()).isFalse();
        assertThat(story.all(Effect.EndText.class)).hasSize(1);
    }

    @Test
    void r3_theQueryInTextIsLeftToTheCallTakerForACallerAtRisk() {
        story.withHistory();
        assertThat(callsWithRealTimeText().after(20).prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
        assertThat(sent()).isEmpty();
        assertThat(write("Hello?").prompts()).doesNotContain(Prompt.Kind.SEND_TTY_QUERY);
    }

    @Test
    void x2_textThatIsAddedInMidCallStopsTheTones() {
        session = new TextSessionId("late");
        story.ringsWith(null, false).answeredAt("2").after(9);
        assertThat(story.all(Effect.SendTty.class)).hasSize(1);

        assertThat(story.happens(joined()).all(Effect.StopTty.class)).isNotEmpty();
        story.happens(new TtyEvent.SendingEnded(story.id, "911", false)).after(5);
        assertThat(story.all(Effect.SendTty.class)).hasSize(1);
        assertThat(sent()).hasSize(1);
    }

    @Test
    void x2_afterARestartTheVoiceGoesOnAndStillGetsNoBaudot() {
        callsWithRealTimeText().restarts().after(60);
        assertThat(story.call().isLive()).isTrue();
        assertThat(story.decisions(Rule.X2)).anyMatch(it -> it.contains("not working"));
        assertThat(story.all(Effect.SendTty.class)).isEmpty();
        assertThatThrownBy(() -> write("Hello?")).hasMessageContaining("has ended");
    }

    @Test
    void x2_textThatWasDeclinedLeavesAPlainVoiceCall() {
        callsWithRealTimeText();
        assertThat(providerEnds("no port is free").after(9).all(Effect.SendTty.class))
                .hasSize(1);
    }

    @Test
    void x2_textMayComeBeforeItsCallOrWithNoCallAtAll() {
        session = new TextSessionId("early");
        story.happens(joined()).ringsWith(null, false);
        types("hi");
        assertThat(lines()).containsExactly("hi");

        story = new Story().happens(joined());
        story.id = CallId.ofText(session);
        types("hi");
        assertThat(story.call().isWaiting()).isTrue();
        take("1");
        assertThatThrownBy(this::end).hasMessageContaining("voice call");
    }

    @Test
    void x2_aLossIsMarkedWhereItWas() {
        callsWithRealTimeText();
        types("14 ").happens(new TextEvent.Lost(session));
        types(" St");
        assertThat(lines()).containsExactly("14 \uFFFD St");
    }

    @Test
    void x3_aConversationThatEndsWithNothingRecordedGetsA952WithItsWordsAndAHeldCallback() {
        texts("he is in the house").after(100);
        take("1");
        providerEnds(null);

        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.incident().response().typeCode()).isEqualTo("952");
        assertThat(story.incident().text()).contains("he is in the house");
        assertThat(story.after(600).callback().hold()).isEqualTo(HoldReason.TEXTED);
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void x3_soDoesOneThatTheCentreEndsAndOneThatWasRefused() {
        texts("help");
        take("1");
        assertThat(end().callback().state()).isEqualTo(Callback.State.HELD);

        story = new Story();
        texts("");
        assertThat(providerEnds("there was no port").outcome()).isEqualTo(Outcome.HANG_UP);
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
    }

    @Test
    void x3_onceTheNeedIsRecordedAnOrderlyEndCompletesIt() {
        texts("my bike is gone");
        take("1").takerOpens("THEFT").after(600);
        assertThat(providerEnds(null).outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(story.callbacks()).isEmpty();
    }

    @Test
    void x3_aRestartBreaksASessionEvenOnceTheNeedIsRecorded() {
        texts("help");
        take("1").takerOpens("ASSAULT").restarts();
        assertThat(story.outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
    }

    @Test
    void x3_aTexterWhoStopsReplyingForTwoMinutesGetsA952AndTheConversationStaysOpen() {
        texts("help").after(50);
        take("1");
        write("Where are you?").after(100);
        assertThat(write("Hello?").after(19).call().incidentId()).isNull();
        assertThat(story.after(2).incident().response().typeCode()).isEqualTo("952");
        assertThat(story.call().isLive()).isTrue();

        int supplements = story.incident().supplements().size();
        "in the attic".chars().forEach(key -> types(Character.toString(key)));
        assertThat(story.outcome()).isNull();
        assertThat(story.incident().isOpen()).isTrue();
        assertThat(story.incident().supplements()).hasSizeLessThanOrEqualTo(supplements + 1);
    }

    @Test
    void x3_aTextThatNobodyTakesGetsIts952Too() {
        assertThat(texts("help").after(121).incident().text()).contains("help");
    }

    @Test
    void x3_aTextHoldsThePhonesOtherCallbacksForADayAndOutdatesAnApproval() {
        CallId hangUp = story.bothBusy().abandoned().id;
        texts("cannot talk");
        story.id = hangUp;
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        story.approve();
        texts("do not call");
        story.id = hangUp;
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);

        story = new Story();
        texts("help");
        take("1").mark(Mark.FINISHED);
        end().after(3600).restarts();
        assertThat(story.abandoned().callback().hold()).isEqualTo(HoldReason.TEXTED);
    }
}

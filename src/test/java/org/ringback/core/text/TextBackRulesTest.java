package org.ringback.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.position.Position;
import org.ringback.core.turn.Effect;

class TextBackRulesTest extends TextStories {

    @BeforeEach
    void turnItOn(@TempDir Path folder) {
        story = Story.under(folder, "texts: {textBack: {enabled: true}}\ncallbacks: {attempts: 2}")
                .file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 20));
    }

    private Story ringsOut(Result result) {
        return story.takerPicksUp().dialEnds(result).legEnds();
    }

    @ParameterizedTest
    @CsvSource({"BUSY, 1", "NO_ANSWER, 1", "FAILED, 0", "ANSWERED, 0"})
    void x4_aMobileThatIsBusyOrDoesNotAnswerGetsOneText(Result result, int texts) {
        story.abandoned();
        ringsOut(result);
        assertThat(sent()).hasSize(texts).allMatch(it -> it.to().digits().equals(Story.NUMBER));
    }

    @Test
    void x4_voicemailGetsOneTooAndASecondTryOrARestartNoMore() {
        story.abandoned();
        ringsOut(Result.ANSWERED)
                .command(new CallbackCommand.SayWhoAnswered(
                        "Lee", story.callback().id(), AnsweredBy.VOICEMAIL));
        assertThat(sent()).hasSize(1);

        story.restarts().position("1", Position.Phone.IDLE).abandoned();
        ringsOut(Result.NO_ANSWER).after(31);
        ringsOut(Result.NO_ANSWER);
        assertThat(sent()).hasSize(1);
    }

    @Test
    void x4_itIsOffByDefaultAndNeverGoesToALandline() {
        story.file(Story.NUMBER, Story.line("RESD")).abandoned();
        ringsOut(Result.NO_ANSWER);
        assertThat(sent()).isEmpty();

        story = new Story()
                .file(Story.NUMBER, Story.mobile("WPH2", Story.NUMBER, 20))
                .abandoned();
        ringsOut(Result.NO_ANSWER);
        assertThat(sent()).isEmpty();
    }

    @Test
    void r3_anApprovedCallbackLetsNoTextThrough() {
        story.answered().mark(Mark.UNSAFE_TO_SPEAK).callerLeaves().approve();
        ringsOut(Result.NO_ANSWER);
        assertThat(sent()).isEmpty();
        assertThat(story.wording()).contains("No text was sent");
    }

    @Test
    void r3_aRecordThatNobodyAnnouncedStopsTheText() {
        story.abandoned().takerPicksUp();
        story.priors.add(new PriorIncident(
                new IncidentId("new"), "DOM", story.now, HistoryQuery.NOTHING.and(Story.number(Story.NUMBER), null)));
        story.dialEnds(Result.NO_ANSWER).legEnds();
        assertThat(sent()).isEmpty();
    }

    @Test
    void r3_noTextGoesWhileHistoryIsUnchecked() {
        story.abandoned().takerPicksUp().historyAnswers = false;
        story.dialEnds(Result.NO_ANSWER).legEnds().after(20);
        assertThat(sent()).isEmpty();
        assertThat(story.after(1).historyArrives().all(Effect.SendText.class)).hasSize(1);
    }

    @Test
    void x4_oneThatWasDueAtARestartIsNotSent() {
        story.abandoned().takerPicksUp().diskAnswers = false;
        story.dialEnds(Result.NO_ANSWER).legEnds().diskAnswers = true;
        assertThat(story.restarts().after(60).wording()).contains("not sent again");
        assertThat(sent()).isEmpty();
    }

    @Test
    void x4_aReplyAnHourLaterOpensAConversationOnThatIncidentAndClosesNothing() {
        IncidentId incident = story.abandoned().incident().id();
        ringsOut(Result.NO_ANSWER).after(31);
        ringsOut(Result.NO_ANSWER).after(3600);

        assertThat(sendsMessage("a", "I am fine").call().incidentId()).isEqualTo(incident);
        assertThat(story.call().isWaiting()).isTrue();
        take("1").dispose(Disposition.MISDIAL);
        assertThat(end().incident().isOpen()).isTrue();
        assertThat(story.incident().request(DispatchRequest.Kind.CANCEL)).isEmpty();
    }

    @Test
    void x4_aReplyAfterTheCloseIsAConversationOfItsOwn() {
        IncidentId closed = story.abandoned().incident().id();
        ringsOut(Result.NO_ANSWER).close();
        assertThat(sendsMessage("a", "help").after(121).incident().id()).isNotEqualTo(closed);
    }

    @Test
    void x4_aRefusalIsToldToTheIncident() {
        story.abandoned();
        ringsOut(Result.BUSY).happens(TextEvent.Delivered.refused(sent().get(0), "403 from the trunk"));
        assertThat(story.wording()).contains("403 from the trunk");
    }
}

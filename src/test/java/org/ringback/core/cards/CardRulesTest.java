package org.ringback.core.cards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.policy.Cards;
import org.ringback.core.policy.Rule;
import org.ringback.feature.reviews.CaseFile;
import org.ringback.feature.reviews.Grade;
import org.ringback.feature.reviews.Review;
import org.ringback.feature.reviews.TakerSummary;

class CardRulesTest {
    private Story story = new Story();

    private Story talking() {
        return story.answered().speaks();
    }

    private void answer(String question, Reply.Choice choice, String text) {
        story.command(new CardCommand.AnswerCard("Lee", story.id, new CardCommand.CardAnswer(question, choice, text)));
    }

    private void yes(String... questions) {
        Stream.of(questions).forEach(question -> answer(question, Reply.Choice.YES, null));
    }

    private void dispatcher(String question, Reply.Choice choice, String text) {
        story.command(new CardCommand.AnswerDispatchCard(
                "Dee", story.incident().id(), new CardCommand.CardAnswer(question, choice, text)));
    }

    private void recode(String code, RecodeReason reason) {
        story.command(new IncidentCommand.Recode("Dee", story.incident().id(), code, reason, null));
    }

    private String card() {
        return story.call().interview().card();
    }

    private String response() {
        return story.incident().response().typeCode() + " "
                + story.incident().response().priority();
    }

    @Test
    void a6_anyCallAsksForNameNumberSuspectWeaponsAndHazardsAndNoQuestionOffersAnonymity() {
        talking();
        Cards cards = Story.DEFAULTS.cards();
        assertThat(cards.deck().get(card()).sections().get(0).asked())
                .contains("name", "number", "suspect", "weapon", "hazards");
        assertThat(cards.questions().values())
                .noneMatch(question -> question.ask().contains("anonym"));
    }

    @Test
    void h4_theFittingCardOpensAsTheCallGoesOn() {
        story.withHistory().answered();
        assertThat(card()).isEqualTo("safetyUnknown");
        story.after(9);
        assertThat(card()).isEqualTo("silent");
        story.speaks();
        yes("safeToTalk");
        assertThat(card()).isEqualTo("safe");
        story.mark(Mark.SUSPECT_ON_LINE);
        assertThat(card()).isEqualTo("suspectOnLine");
        story.callerLeaves();
        assertThat(card()).isEqualTo("interrupted");
    }

    @Test
    void h4_lateHistoryDoesNotTakeACallTakerOffTheCardThatTheyChose() {
        story.aliAnswers = false;
        story.withHistory();
        talking();
        yes("childCaller");
        story.aliArrives();
        assertThat(card()).isEqualTo("child");
    }

    @Test
    void h4_aCallerWhoCannotTalkSafelyGetsCard2AndIsNotRungBack() {
        talking();
        answer("safeToTalk", Reply.Choice.NO, null);
        assertThat(card()).isEqualTo("unsafe");
        assertThat(story.callerLeaves().callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void h4_answersBecomeIncidentTextOnceEachAndACorrectionIsASupplement() {
        talking();
        answer("name", null, "Ana Reyes");
        assertThat(story.call().incidentId()).isNull();
        answer("weapon", Reply.Choice.YES, "a kitchen knife");
        answer("suspect", null, "Tom Reyes");
        answer("suspect", null, "Tom Reyes");
        answer("weapon", Reply.Choice.NO, null);
        assertThat(story.incident().text()).isEqualTo("Caller: Ana Reyes.\nWeapon involved: yes; a kitchen knife.");
        assertThat(story.wording())
                .containsOnlyOnce("Ana Reyes")
                .containsOnlyOnce("Suspect: Tom Reyes.")
                .containsOnlyOnce("Weapon involved: no.");
        assertThat(story.incident().asPrior().parties()).map(Party::name).containsExactly("Ana Reyes", "Tom Reyes");
    }

    @Test
    void h4_aCallerCutOffOnTheFirstCardIsStillRungBack() {
        talking();
        yes("weapon");
        assertThat(story.after(5).callerLeaves().outcome()).isEqualTo(Outcome.INTERRUPTED);
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void h4_anAddressOnTheCardIsCheckedAndDispatchedTo() {
        story.withHistoryAt("9 Fir Court");
        talking();
        answer("address", null, "9 Fir Ct");
        assertThat(story.callerLeaves().callback().hold()).isEqualTo(HoldReason.AT_RISK);
        assertThat(story.incident().address()).isEqualTo("9 Fir Ct");
    }

    @Test
    void h4_aCentreEditsAQuestionAndAMistakeInItsCardsIsNamed(@TempDir Path folder) {
        story = Story.under(folder, "cards: {questions: {children: {ifYes: [urgent]}}}");
        talking();
        yes("children");
        assertThat(response()).isEqualTo("952 2");
        assertThatThrownBy(() -> Story.under(
                        folder, "cards: {deck: {medical: {sections: [{title: Breathing, questions: [awake]}]}}}"))
                .hasMessageContainingAll("cards.deck.medical", "awake");
    }

    @Test
    void h4_anAnswerThatDoesNotFitItsQuestionIsRefused() {
        talking();
        assertThatThrownBy(() -> answer("weapon", null, "a gun")).hasMessageContaining("YES, NO or UNKNOWN");
        assertThatThrownBy(() -> yes("name")).hasMessageContaining("takes text");
        assertThatThrownBy(() -> yes("wepon")).hasMessageContaining("no question wepon");
    }

    @ParameterizedTest
    @CsvSource({
        "weapon",
        "assault",
        "assaultFeared",
        "escalating",
        "threats",
        "pastViolence",
        "doubt",
        "strangulationSigns"
    })
    void h5_anyUrgentAnswerOutweighsALowerCase(String urgent) {
        talking();
        yes("domestic", "suspectGone", urgent);
        assertThat(response()).isEqualTo("DOM 2");
    }

    @ParameterizedTest
    @CsvSource({"suspectGone,DOM", "orderOnly,VOP", "wordsOnly,DOM", "overheardOnly,DOM"})
    void h5_onlyALowerCaseWithNoDoubtGivesPriority3(String lower, String code) {
        talking();
        yes("domestic");
        assertThat(response()).isEqualTo("DOM 2");
        yes(lower);
        assertThat(response()).isEqualTo(code + " 3");
        answer("weapon", Reply.Choice.UNKNOWN, null);
        assertThat(response()).isEqualTo(code + " 2");
    }

    @Test
    void h5_historyOrAnUnfinishedCheckKeepsPriority2() {
        story.historyAnswers = false;
        story.withHistory();
        talking();
        yes("domestic", "wordsOnly");
        assertThat(response()).isEqualTo("DOM 2");
        story.historyArrives();
        assertThat(response()).isEqualTo("DOM 2");
    }

    @Test
    void h5_aNewUrgentAnswerOutlastsAPersonsLowPriorityAndNoneLowersAHighOne() {
        talking();
        yes("domestic");
        story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withPriority(4)));
        yes("weapon");
        assertThat(response()).isEqualTo("DOM 2");
        story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withPriority(1)));
        yes("threats");
        assertThat(response()).isEqualTo("DOM 1");
    }

    @Test
    void h5_anUrgentAnswerIsEvidenceThatNoDispositionSetsAside() {
        talking();
        yes("weapon");
        assertThatThrownBy(() -> story.dispose(Disposition.MISDIAL)).hasMessageContaining("sign of need");
        assertThat(story.dispose(Disposition.PRANK).callerLeaves().rung()).hasSize(1);
    }

    @Test
    void h5_theDispatchersCardRaisesThePriorityToo() {
        talking();
        yes("domestic", "wordsOnly");
        dispatcher("escalating", Reply.Choice.YES, null);
        assertThat(response()).isEqualTo("DOM 2");
    }

    @Test
    void h3_aProbationCheckIsRecordedUnderWhoeverMadeIt() {
        talking().takerOpens("DOM");
        dispatcher("probationCheck", null, "Tom Reyes, on parole");
        assertThat(story.decisions(Rule.H3)).containsExactly("Probation or parole check: Tom Reyes, on parole.");
        assertThat(story.incident().lastAct()).startsWith("Dee: Probation");
    }

    @Test
    void h6_answersCodeItDomOrVopAndNoAnswerTakesThatAway() {
        talking().takerOpens("415");
        yes("domestic");
        assertThat(response()).isEqualTo("DOM 2");
        yes("orderViolated");
        assertThat(response()).isEqualTo("VOP 2");
        answer("orderViolated", Reply.Choice.NO, null);
        answer("domestic", Reply.Choice.NO, null);
        assertThat(response()).isEqualTo("DOM 2");
    }

    @Test
    void h6_onlyTheLackOfADomesticRelationshipRecodesItAwayAndRecodingBackIsAlwaysOpen() {
        talking();
        yes("domestic");
        assertThatThrownBy(() -> recode("415", RecodeReason.NO_ASSAULT))
                .hasMessageContaining("with or without an assault");
        assertThatThrownBy(() -> story.command(
                        new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withTypeCode("415"))))
                .hasMessageContaining("no domestic relationship");
        recode("415", RecodeReason.NO_DOMESTIC_RELATIONSHIP);
        assertThat(response()).isEqualTo("415 3");
        story.close();
        recode("VOP", null);
        assertThat(story.incident().asPrior().typeCode()).isEqualTo("VOP");
    }

    @Test
    void h6_historyFollowsTheFinalCodeButACallbackThatItHeldStaysHeld() {
        story.domesticCallComesIn().abandoned();
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
        story.priors.clear();
        story.command(new IncidentCommand.Recode(
                "Dee", new IncidentId("new"), "415", RecodeReason.NO_DOMESTIC_RELATIONSHIP, null));
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
        assertThat(story.after(10).callback().hold()).isEqualTo(HoldReason.AT_RISK);
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void h7_signsOfStrangulationHeadTheTextHoweverLateAndOneAnswerSendsForHelp() {
        talking().takerOpens("DOM");
        yes("strangulationSigns", "ambulance");
        assertThat(story.incident().headedText())
                .startsWith("SIGNS OF STRANGULATION")
                .endsWith("What the caller said.");
        assertThat(story.incident().request(DispatchRequest.Kind.AMBULANCE)).isPresent();
    }

    @Test
    void h8_aCallThatInvolvesAnOfficerAlertsTheSupervisor() {
        talking();
        yes("prominent");
        assertThat(story.after(5).alerts()).containsExactly(Rule.H8);
    }

    @Test
    void h9_anArrestStaysInHandAndAlertsUntilItsReportHasGone() {
        talking().takerOpens("DOM").takerLeaves().close();
        IncidentId id = story.incident().id();
        story.command(new IncidentCommand.RecordArrest("Dee", id, "Tom Reyes", null));
        assertThat(story.incident().arrests().get(0).dueAt()).isEqualTo(story.now.plus(Duration.ofHours(2)));
        assertThat(story.after(1799).alerts()).isEmpty();
        assertThat(story.after(1).alerts()).containsExactly(Rule.H9);
        assertThat(story.after(7200).inHand().incidents()).hasSize(1);
        story.command(new IncidentCommand.ConfirmPretrial("Dee", id, 1, "by fax"));
        assertThat(story.alerts()).isEmpty();
        assertThat(story.wording()).contains("went to the pretrial service, late: by fax.");
        assertThat(story.after(3600).inHand().incidents()).isEmpty();
    }

    @Test
    void h9_theClockRunsOnAcrossARestart() {
        talking().takerOpens("DOM").takerLeaves().close();
        story.command(new IncidentCommand.RecordArrest("Dee", story.incident().id(), "Tom Reyes", null));
        assertThat(story.after(1799).restarts().alerts()).isEmpty();
        assertThat(story.after(1).alerts()).containsExactly(Rule.H9);
    }

    @Test
    void h10_theChecklistHasWhatCanBeProvenAndASupervisorHasTheLastWord() {
        talking();
        yes("domestic", "hurt");
        story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withPriority(3)));
        CaseFile file = new CaseFile(
                story.takerLeaves().call(), story.incident(), story.callbacks(), Story.DEFAULTS, story.now);
        Review saved = Review.of(file, null)
                .graded(
                        Map.of(
                                "RECEIVING.rapport",
                                Optional.of(Grade.NOT_MET),
                                "RECEIVING.code",
                                Optional.of(Grade.NOT_POSSIBLE)),
                        Map.of());
        Review review = Review.of(file, saved);
        assertThat(review.items())
                .map(item -> item.id() + " " + item.grade())
                .contains(
                        "RECEIVING.injuries MET",
                        "RECEIVING.children null",
                        "RECEIVING.priority NOT_MET",
                        "RECEIVING.followedUp NOT_APPLICABLE",
                        "RECEIVING.code NOT_POSSIBLE",
                        "DISPATCHING.code MET",
                        "DATA_CHANNEL.pretrial NOT_APPLICABLE");
        TakerSummary summary =
                TakerSummary.of(List.of(review, Review.of(file, null))).get(0);
        assertThat(List.of(summary.calls(), summary.notMet(), summary.notPossible()))
                .containsExactly(2, 3, 1);
        assertThat(summary.mostMissed()).map(TakerSummary.Miss::calls).containsExactly(2L, 1L);
    }
}

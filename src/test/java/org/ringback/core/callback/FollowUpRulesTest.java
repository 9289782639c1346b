package org.ringback.core.callback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.core.Story.NUMBER;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.attention.AcknowledgeAlerts;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.AnsweredBy;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.position.Position;
import org.ringback.core.policy.LineKind;
import org.ringback.core.policy.Rule;
import org.ringback.core.tty.TtyCommand;
import org.ringback.core.tty.TtyEvent;
import org.ringback.core.turn.Command;
import org.ringback.core.turn.Effect;

class FollowUpRulesTest {
    private final Story story = new Story();

    @TempDir
    Path folder;

    private Story tries(Story which, Result result) {
        return which.takerPicksUp().dialEnds(result).legEnds();
    }

    private List<DispatchRequest.Kind> owed(Story which) {
        return which.incident().requests().stream()
                .filter(DispatchRequest::isOwed)
                .map(DispatchRequest::kind)
                .toList();
    }

    @Test
    void o5_aDispositionEndsTheFollowUpAndAsksForTheIncidentToBeCancelled() {
        story.bothBusy().answered().speaks().callerLeaves().dispose(Disposition.MISDIAL);
        assertThat(story.callback().state()).isEqualTo(Callback.State.CANCELLED);
        assertThat(story.incident().isOpen()).isTrue();
        assertThat(owed(story)).containsExactly(DispatchRequest.Kind.CANCEL);
    }

    @Test
    void o5_aPrankIsHandledAsRealAndEvidenceOutranksAnyDisposition() {
        assertThat(story.bothBusy()
                        .answered()
                        .speaks()
                        .dispose(Disposition.PRANK)
                        .callerLeaves()
                        .callback()
                        .state())
                .isEqualTo(Callback.State.WAITING);
        story.dispose(Disposition.ABUSIVE).mark(Mark.EMERGENCY);
        assertThat(story.callback().state()).isEqualTo(Callback.State.WAITING);
        assertThat(owed(story)).isEmpty();
        assertThatThrownBy(() -> story.dispose(Disposition.MISDIAL)).hasMessageContaining("sign of need");
    }

    @Test
    void o5_aMisdialNeedsACallerWhoSaidSo() {
        assertThatThrownBy(() -> story.abandoned().dispose(Disposition.UNINTENTIONAL))
                .hasMessageContaining("Nobody answered");
        assertThatThrownBy(() -> story.answered().dispose(Disposition.MISDIAL)).hasMessageContaining("No contact");
    }

    @Test
    void i3_contactNAsksForABroadcastAndThenACancel() {
        story.file(NUMBER, Story.line("COIN"))
                .abandoned()
                .command(new IncidentCommand.Amend(
                        "Lee", story.incident().id(), Overrides.NONE.withContact(Response.Contact.N)));
        assertThat(owed(story)).containsExactly(DispatchRequest.Kind.BROADCAST);
        story.command(new IncidentCommand.FinishRequest("Kim", story.incident().id(), DispatchRequest.Kind.BROADCAST));
        assertThat(owed(story)).containsExactly(DispatchRequest.Kind.CANCEL);
        assertThat(owed(story.mark(Mark.EMERGENCY))).isEmpty();
    }

    @Test
    void i4_anOrganisationThatCannotFindTheCallerGivesACancelRequest() {
        tries(story.file(NUMBER, Story.line("PBXB")).abandoned(), Result.ANSWERED)
                .command(new CallbackCommand.SayWhoAnswered(
                        "Lee", story.callback().id(), AnsweredBy.CANNOT_FIND_CALLER));
        assertThat(story.wording()).contains("Cancel requested: the organisation cannot find the caller");
        assertThat(story.incident().isOpen()).isTrue();
    }

    @Test
    void i6_aNewGroundOutranksWhatAPersonSetEvenOnAnIncidentThatWasUrgentAlready() {
        story.withHistory()
                .answered()
                .after(8)
                .command(new IncidentCommand.Amend(
                        "Lee",
                        story.incident().id(),
                        Overrides.NONE.withPriority(5).withContact(Response.Contact.N)));
        assertThat(story.after(1).incident().response().priority()).isEqualTo(5);
        assertThat(story.happens(new CallEvent.KeyPressed(story.id, "#"))
                        .incident()
                        .response())
                .isEqualTo(new Response("952", 2, Response.Contact.Y, 2));
    }

    @Test
    void i8_anUnattendedIncidentAlertsTheSupervisorUntilADispatcherActs() {
        assertThat(story.abandoned().after(119).alerts()).isEmpty();
        assertThat(story.after(1).alerts()).containsExactly(Rule.I8);
        assertThat(story.command(new IncidentCommand.MarkDispatched(
                                "Kim", story.incident().id(), "12 and 14"))
                        .alerts())
                .isEmpty();
    }

    @Test
    void i8_aCloseFromCadLeavesTheCallbackRunning() {
        story.bothBusy()
                .abandoned()
                .command(new IncidentCommand.Close("CAD", story.incident().id(), "Cleared", true));
        assertThat(story.position("1", Position.Phone.IDLE).rung()).hasSize(1);
    }

    @Test
    void i8_ofTwoPeopleWhoActOnWhatTheyBothSawTheSecondIsToldWhoDidWhat() {
        IncidentId id = story.abandoned().incident().id();
        story.command(new Command.AsSeen(0, new IncidentCommand.Amend("Lee", id, Overrides.NONE.withPriority(1))));
        assertThatThrownBy(() -> story.command(new Command.AsSeen(0, new IncidentCommand.Close("Kim", id, "Nothing"))))
                .hasMessageContaining("Lee: Changed: priority 3 to 1");
    }

    @Test
    void i9_oneKeyOpensA952OnAnyLine() {
        story.ringsOn(LineKind.ADMINISTRATIVE)
                .answeredAt("1")
                .speaks()
                .command(new IncidentCommand.OpenUnknownTrouble("Lee", story.id, "Someone is screaming"));
        assertThat(story.incident().response().typeCode()).isEqualTo("952");
        assertThat(story.incident().text()).contains("Someone is screaming.");
    }

    @Test
    void a6_oneKeyRequestsAnAmbulanceOnce() {
        story.answered().speaks().command(new IncidentCommand.RequestAmbulance("Lee", story.id));
        assertThat(story.incident().response()).isEqualTo(new Response("MED", 2, Response.Contact.Y, 2));
        assertThat(owed(story)).containsExactly(DispatchRequest.Kind.AMBULANCE);
        assertThatThrownBy(() -> story.command(new IncidentCommand.RequestAmbulance("Kim", story.id)))
                .hasMessageContaining("Lee");
    }

    @Test
    void c1_aCallTakerCanRingACompletedCallBackByHandButNotPastTheGate() {
        story.answered().speaks().after(60).takerLeaves();
        assertThatThrownBy(() -> story.command(
                        new CallbackCommand.RingBack("Lee", story.id, new PositionId("2"), Story.number("9005550100"))))
                .hasMessageContaining("cannot be rung back");
        story.command(new CallbackCommand.RingBack("Lee", story.id, new PositionId("2"), null));
        assertThat(story.rung()).extracting(Effect.Ring::device).containsExactly("PJSIP/2");
        assertThat(tries(story, Result.BUSY).after(300).callbacks())
                .singleElement()
                .extracting(Callback::incidentId)
                .isNull();
    }

    @Test
    void c2_aCallbackByHandIsHeldLikeAnyOther() {
        story.withHistory()
                .answered()
                .speaks()
                .takerLeaves()
                .command(new CallbackCommand.RingBack("Lee", story.id, new PositionId("2"), null));
        assertThat(story.rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void c2_anUndecidedCallbackAlertsTheSupervisorAfterAMinute() {
        assertThat(story.withHistory().abandoned().after(59).alerts()).isEmpty();
        assertThat(story.restarts().after(1).alerts()).containsExactly(Rule.C2);
        assertThat(story.command(new AcknowledgeAlerts("Sam", story.id))
                        .after(30)
                        .alerts())
                .isEmpty();
    }

    @Test
    void c2_anAlertThatTheSupervisorWasNotShownIsNotAcknowledged() {
        assertThat(story.withHistory().abandoned().after(120).alerts()).containsExactly(Rule.C2, Rule.I8);

        assertThat(story.command(new AcknowledgeAlerts("Sam", story.id, 1)).alerts())
                .containsExactly(Rule.I8);
        assertThatThrownBy(() -> story.command(new AcknowledgeAlerts("Lee", story.id, 1)))
                .hasMessageContaining("Sam");
    }

    @Test
    void c6_withEvidenceItTriesEveryThirtySecondsUntilAPersonStopsIt() {
        tries(story.abandoned().mark(Mark.EMERGENCY), Result.BUSY).after(29);
        assertThat(story.rung()).hasSize(1);
        tries(tries(story.after(1), Result.NO_ANSWER).after(30), Result.FAILED);
        story.command(new CallbackCommand.Decline("Lee", story.callback().id(), "Officers are there"))
                .after(600);
        assertThat(story.rung()).hasSize(3);
        assertThat(story.wording()).contains("Try 3: ");
    }

    @Test
    void c6_forACallerAtRiskEachTryNeedsItsOwnApproval() {
        tries(story.withHistory().abandoned().mark(Mark.EMERGENCY).approve(), Result.BUSY)
                .after(300);
        assertThat(story.rung()).hasSize(1);
        assertThat(story.approve().rung()).hasSize(2);
    }

    @Test
    void c6_aCentreMayAskForMoreTries() {
        Story twice = Story.under(folder, "callbacks: {attempts: 2}");
        assertThat(tries(tries(twice.abandoned(), Result.BUSY).after(30), Result.BUSY)
                        .after(300)
                        .rung())
                .hasSize(2);
    }

    private Story unattended() {
        return Story.under(folder, "callbacks: {unattended: {enabled: true}}").bothBusy();
    }

    @Test
    void c8_itIsOffUnlessTheCentreTurnsItOnAndNeverRingsACallerWhoIsNotKnownToBeClear() {
        Story unknown = unattended();
        unknown.aliAnswers = false;
        assertThat(List.of(story.bothBusy(), unknown, unattended().withHistory()))
                .allSatisfy(each -> assertThat(each.abandoned().after(300).all(Effect.DialUnattended.class))
                        .isEmpty());
        assertThat(unattended().withHistory().abandoned().approve().after(300).all(Effect.DialUnattended.class))
                .isEmpty();
    }

    @Test
    void c8_anyEndingButAKeyForHelpGoesBackToAPerson() {
        Story busy = unattended().abandoned().after(27.9);
        assertThat(busy.all(Effect.DialUnattended.class)).isEmpty();
        busy.after(0.1)
                .dialEnds(Result.ANSWERED)
                .happens(new CallEvent.KeyPressed(busy.id, "2"))
                .legEnds()
                .after(300);
        assertThat(busy.all(Effect.DialUnattended.class)).hasSize(1);
        assertThat(busy.incident().isOpen()).isTrue();
        assertThat(busy.position("1", Position.Phone.IDLE).rung()).hasSize(1);
    }

    @Test
    void c8_aKeyForHelpIsEvidence() {
        Story busy = unattended().abandoned().after(30).dialEnds(Result.ANSWERED);
        busy.happens(new OriginationEvent.HelpAsked(busy.origination()));
        assertThat(busy.incident().response().priority()).isEqualTo(2);
        busy.happens(new OriginationEvent.TakerJoined(busy.origination(), new PositionId("1")))
                .legEnds()
                .after(300);
        assertThat(busy.callbacks()).extracting(Callback::state).containsExactly(Callback.State.DONE);
    }

    @Test
    void t2_aQueryThatNobodyDecidesOnAlertsTheSupervisorAndTheCallIsReported() {
        assertThat(story.withHistory().answered().after(22.9).alerts()).isEmpty();
        assertThat(story.after(0.1).alerts()).containsExactly(Rule.T2);
        assertThat(story.callerLeaves().call().wasNeverQueried()).isTrue();
        assertThat(new Story()
                        .answered()
                        .after(8)
                        .ttyGoesOut()
                        .callerLeaves()
                        .call()
                        .wasNeverQueried())
                .isFalse();
    }

    @Test
    void t3_whatIsTypedOnACallbackJoinsTheTranscriptAndLeavesTheOutcomeAlone() {
        story.abandoned().takerPicksUp().dialEnds(Result.ANSWERED).happens(new TtyEvent.Typed(story.id, "HELLO GA"));
        story.command(new TtyCommand.Type("Lee", story.id, "911 HERE GA"))
                .after(1)
                .ttyGoesOut();
        assertThat(story.call().transcript().ttyLines())
                .extracting(Tty.Line::text)
                .containsExactly("HELLO GA", "911 HERE GA");
        assertThat(story.outcome()).isEqualTo(Outcome.HANG_UP);
    }

    @Test
    void t3_theScreenSaysWhileTheTapIsMissing() {
        story.answered()
                .speaks()
                .happens(new CallEvent.TapChanged(story.id, false))
                .after(1);
        assertThat(story.prompts()).containsExactly(Prompt.Kind.NOT_LISTENING);
        assertThat(story.happens(new CallEvent.TapChanged(story.id, true)).prompts())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "SILENCE, There was silence.",
        "STEADY_NOISE, There was steady noise.",
        "SUDDEN_LOUD, There was a sudden loud sound.",
        ", No audio at all arrived"
    })
    void i2_theTextSaysWhatWasHeardAndRulesNothingOut(Sound sound, String words) {
        story.answered();
        if (sound != null) {
            story.happens(new CallEvent.Heard(story.id, sound));
        }
        assertThat(story.after(8).incident().text()).contains(words, "That does not rule out an emergency.");
    }
}

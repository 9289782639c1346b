package org.ringback.core.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.core.Story.NUMBER;
import static org.ringback.core.Story.line;
import static org.ringback.core.Story.mobile;
import static org.ringback.core.model.incident.Response.Contact.N;
import static org.ringback.core.model.incident.Response.Contact.Y;

import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Records;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Effect;
import org.ringback.lab.Folders;

class IncidentRulesTest {
    private static final String KEY = "7195110100";

    private final Story story = new Story();

    @Test
    void i1_theIncidentOpensAtOnceOnWhatIsKnownAndLateAliJudgesItAgain() {
        story.aliAnswers = false;
        story.file(NUMBER, line("COIN")).abandoned();
        String first = story.incident().text();
        assertThat(story.incident().response()).isEqualTo(new Response("952", 3, N, 0));
        assertThat(first).contains("No location record has come yet.", "awaits a location");

        story.aliArrives();
        assertThat(story.incident().response()).isEqualTo(new Response("952PP", 3, Y, 2));
        assertThat(story.incident().text()).isEqualTo(first);
        assertThat(story.incident().supplements().get(0).text())
                .contains("Location: " + Story.ADDRESS, "Changed: type 952 to 952PP; contact N to Y; officers 0 to 2.");
    }

    @Test
    void i1_nothingIsDialledUntilTheIncidentIsOnDisk() {
        story.diskAnswers = false;
        assertThat(story.abandoned().after(60).rung()).isEmpty();
        assertThat(story.happens(story.last(Effect.WhenSaved.class).then()).rung())
                .hasSize(1);
    }

    @Test
    void i1_aCallThatHasAnIncidentSupplementsIt() {
        story.answered().speaks().takerOpens("DOM").after(100).callerLeaves();
        assertThat(story.stored.records().incidents()).hasSize(1);
        assertThat(story.incident().response()).isEqualTo(new Response("DOM", 2, Y, 2));
        assertThat(story.incident().text()).isEqualTo("What the caller said.");
        assertThat(story.wording()).contains("Interrupted");
    }

    @Test
    void i1_aRepeatedEventChangesNothing() {
        Records before = story.abandoned().stored.records();
        story.happens(new CallEvent.Arrived(story.id, story.now, Story.number(NUMBER), null))
                .callerLeaves()
                .aliArrives()
                .historyArrives();
        assertThat(story.stored.records()).isEqualTo(before);
    }

    @Test
    void i2_theTextTellsTheDispatcherTheWholeCall() {
        assertThat(story.answered().speaks().after(4).callerLeaves().incident().text())
                .isEqualTo("""
                        Location: 14 ELK ST, PINE HOLLOW, CO.
                        What happened: Interrupted before the call was finished: the caller's side ended it 4 s after \
                        the answer. Speech was heard. The line is closed.
                        Phone: From a home or business line, 719-555-0101.
                        History: No domestic history for this number or address.
                        Callback: A callback to 719-555-0101 is coming.""");
    }

    @Test
    void i2_anOpenLineSaysSoAndThenSaysWhoEndedIt() {
        assertThat(story.answered().after(8).incident().text())
                .contains("No speech was heard.", "The line is still open.", "No callback while the line is open.");
        assertThat(story.callerLeaves().wording())
                .contains("The line is closed: the caller's side ended it.", "is coming");
    }

    @Test
    void i3_aPayphoneGetsA952ppAndAPersonCanChangeTypeAndContact() {
        assertThat(story.file(NUMBER, line("COIN")).abandoned().incident().response())
                .isEqualTo(new Response("952PP", 3, Y, 2));
        story.command(new IncidentCommand.Amend(
                        "Lee",
                        story.incident().id(),
                        Overrides.NONE.withTypeCode("415").withContact(N)))
                .aliArrives();
        assertThat(story.incident().response()).isEqualTo(new Response("415", 3, N, 0));
        assertThat(story.incident().supplements())
                .singleElement()
                .extracting(Supplement::by)
                .isEqualTo("Lee");
    }

    @Test
    void i3_aCentreMayBroadcastPayphoneCallsInstead(@TempDir Path folder) {
        Story broadcasting = Story.under(folder, "incidents: {dispatchToPayphones: false}")
                .file(NUMBER, line("COIN"))
                .abandoned();
        assertThat(broadcasting.incident().response()).isEqualTo(new Response("952PP", 3, N, 0));
        assertThat(broadcasting.wording()).contains("broadcast to all units");
    }

    @Test
    void i4_aPbxCallSaysSoAndRingsTheOrganisationsAliNumber() {
        story.file(NUMBER, line("PBXB").withCallbackNumber(Story.number("7195550100")))
                .abandoned();
        assertThat(story.incident().text()).contains("PBX");
        assertThat(story.rung()).extracting(ring -> ring.number().number()).containsExactly(Story.number("7195550100"));
    }

    @Test
    void i5_officersGoToAPhaseTwoFixButNotToATower() {
        assertThat(story.file(KEY, mobile("WPH2", NUMBER, 22))
                        .abandoned(KEY)
                        .incident()
                        .response())
                .isEqualTo(new Response("952", 3, Y, 2));
        assertThat(story.wording()).contains("within 22 m");
        assertThat(story.close()
                        .file(KEY, mobile("WPH1", NUMBER, 22))
                        .abandoned(KEY)
                        .incident()
                        .response())
                .isEqualTo(new Response("952", 3, N, 0));
        assertThat(story.wording()).contains("awaits a location");
    }

    @Test
    void i5_aCentreMaySetAWidestFix(@TempDir Path folder) {
        Story strict = Story.under(folder, "incidents: {widestFixMeters: 100, officers: 3}");
        assertThat(strict.file(KEY, mobile("WPH2", NUMBER, 100))
                        .abandoned(KEY)
                        .incident()
                        .response()
                        .officers())
                .isEqualTo(3);
        assertThat(strict.close()
                        .file(KEY, mobile("WPH2", NUMBER, 101))
                        .abandoned(KEY)
                        .incident()
                        .response()
                        .contact())
                .isEqualTo(N);
    }

    @Test
    void i5_anAddressThatAPersonAddsGetsOfficers() {
        story.abandoned("7195550150")
                .command(new IncidentCommand.Amend(
                        "Lee", story.incident().id(), Overrides.NONE.withAddress("9 Fir Ct")));
        assertThat(story.incident().response()).isEqualTo(new Response("952", 3, Y, 2));
        assertThat(story.wording()).containsOnlyOnce("Location: 9 Fir Ct.");
    }

    @Test
    void i6_domesticHistoryRaisesThePriorityAndPromptsForATraceUntilTheAddressIsVerified() {
        assertThat(story.withHistory().abandoned().incident().response()).isEqualTo(new Response("952", 2, Y, 2));
        assertThat(story.prompts()).contains(Prompt.Kind.CARRIER_TRACE);
        assertThat(story.mark(Mark.ADDRESS_VERIFIED).prompts()).doesNotContain(Prompt.Kind.CARRIER_TRACE);
    }

    @Test
    void i6_evidenceOfAnEmergencyMakesContactYButSendsNobodyToATower() {
        story.file(KEY, mobile("WPH1", NUMBER, 900)).abandoned(KEY).mark(Mark.EMERGENCY);
        assertThat(story.incident().response()).isEqualTo(new Response("952", 2, Y, 0));
    }

    @Test
    void i6_outweighsAnEarlierDecisionNotToDispatchButNotALaterOne() {
        IncidentCommand.Amend stayPut =
                new IncidentCommand.Amend("Lee", story.abandoned().incident().id(), Overrides.NONE.withContact(N));
        assertThat(story.command(stayPut)
                        .mark(Mark.EMERGENCY)
                        .incident()
                        .response()
                        .contact())
                .isEqualTo(Y);
        assertThat(story.command(stayPut).incident().response().contact()).isEqualTo(N);
    }

    @Test
    void i8_closingStopsTheCallbackAndIsDoneOnce() {
        story.withHistory().abandoned().close();
        assertThat(story.incident().isOpen()).isFalse();
        assertThat(story.callback().state()).isEqualTo(Callback.State.CANCELLED);
        assertThat(story.incident().supplements()).contains(new Supplement(story.now, "Closed: Nothing found.", "Lee"));
        assertThatThrownBy(story::close).isInstanceOf(Refusal.class);
    }

    @Test
    void i8_aCallerCutOffAfterTheCloseGetsAHeldCallback() {
        assertThat(story.answered()
                        .after(9)
                        .speaks()
                        .close()
                        .after(5)
                        .callerLeaves()
                        .callback()
                        .hold())
                .isEqualTo(HoldReason.INCIDENT_CLOSED);
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void i6_outweighsALowPriorityThatAPersonSetBeforeIt() {
        story.abandoned()
                .command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withPriority(5)));
        assertThat(story.incident().response().priority()).isEqualTo(5);
        assertThat(story.mark(Mark.EMERGENCY).incident().response().priority()).isEqualTo(2);
    }

    @Test
    void i2_anEndingThatWasNotSeenIsNotDescribedAsIfItHadBeen() {
        story.rings(NUMBER).after(300).restarts().happens(new SwitchEvent.ChannelsListed(Set.of(), Set.of(), Set.of()));
        assertThat(story.incident().text())
                .contains("What happened: Hang-up, as far as is known: no answer was seen")
                .doesNotContain("300");
    }

    @Test
    void aNewPolicyDoesNotJudgeOldCallsAgain(@TempDir Path folder) {
        Records before =
                story.answered().speaks().after(40).callerLeaves().stored.records();
        story.restartsUnder(
                        Settings.policy(Folders.write(folder.resolve("p.yaml"), "outcomes: {interruptedUnder: 45s}")))
                .after(60);
        assertThat(story.stored.records()).isEqualTo(before);
    }

    @Test
    void aSettledCaseLeavesMemoryWholeAndAnUnfinishedOneStays() {
        story.abandoned("7195550150").takerPicksUp().dialEnds(Result.BUSY).close();
        Records settled = story.stored.records();
        story.withHistory().abandoned().after(3600);
        assertThat(story.all(Effect.Forget.class)).containsExactly(new Effect.Forget(settled));
        assertThat(story.inHand().calls()).containsExactly(story.call());
    }
}

package org.ringback.core.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.model.position.Position;
import org.ringback.storage.format.Documents;

/** G5: many calls about one event. Nobody is free to ring back, unless a test says so. */
class SceneRulesTest extends SceneStories {
    @Test
    void g5_threePhonesCloseInPlaceAndTimeSuggestASceneThatChangesNothing() {
        hangsUp(0);
        hangsUp(100);
        assertThat(scenes()).isEmpty();
        rings(nextNumber(), 200, 20);
        assertThat(scene().state()).isEqualTo(SceneStatus.State.SUGGESTED);
        assertThat(scene().calls()).isEqualTo(3);
        assertThat(scene().middle().metersTo(new Point(37.5 + 100 * METER, -103.5)))
                .isLessThan(1);
        story.callerLeaves();
        assertThat(story.stored.incidents.values())
                .hasSize(3)
                .allMatch(it -> it.requests().isEmpty());
        story.after(601);
        assertThat(scenes()).isEmpty();
    }

    @Test
    void g5_callsThatAreFarApartSlowVagueOrOnePhonesSuggestNone() {
        List.of(0, 400, 800).forEach(this::hangsUp);
        for (int each = 0; each < 3; each++) {
            hangsUp("7195550199", 5000);
            rings(nextNumber(), 10_000, 900);
            story.callerLeaves();
        }
        hangsUp(20_000);
        hangsUp(20_000);
        story.after(301);
        hangsUp(20_000);
        assertThat(scenes()).isEmpty();
    }

    @Test
    void g5_laterHangUpsJoinAndEarlierOnesAskToCancelTheirOwn() {
        List<CallId> first = confirmedScene();
        CallId late = hangsUp(150);
        CallId elsewhere = hangsUp(900);
        assertThat(incident(CRASH).bystanders()).hasSize(4).containsAll(first).contains(late);
        assertThat(about(late).incident().id()).isEqualTo(CRASH);
        assertThat(incident(IncidentId.of(late))).isNull();
        assertThat(about(elsewhere).incident().id()).isNotEqualTo(CRASH);
        assertThat(first).allSatisfy(call -> {
            Incident own = incident(IncidentId.of(call));
            assertThat(own.isOpen()).isTrue();
            assertThat(own.place().fix()).isNotNull();
            assertThat(own.request(DispatchRequest.Kind.CANCEL).orElseThrow().text())
                    .contains(incident(CRASH).number().toString());
        });
        assertThat(scene().calls()).isEqualTo(4);
    }

    @Test
    void g5_anIncidentWithNoPlaceTakesTheScenesAndAsksForOfficers() {
        confirmedScene();
        assertThat(incident(CRASH).place().origin()).isEqualTo(Place.Origin.SCENE);
        assertThat(incident(CRASH).response()).isEqualTo(new Response("CRASH", 3, Response.Contact.Y, 2));
    }

    @Test
    void g5_oneOfTheHangUpsOwnIncidentsCanBeTheScenes() {
        List<CallId> first = threeHangUp();
        IncidentId own = IncidentId.of(first.get(0));
        story.command(new SceneCommand.Confirm("Lee", scene().id(), own));
        hangsUp(10);
        assertThat(incident(own).callIds()).containsExactly(first.get(0));
        assertThat(incident(own).bystanders()).hasSize(3);
        assertThat(incident(own).callerKeys().numbers()).hasSize(1);
    }

    @Test
    void g5_eachGetsItsCallbackAfterAllOthersEvenOnceItsOwnIncidentIsCancelled() {
        List<CallId> first = confirmedScene();
        first.forEach(call -> story.command(new IncidentCommand.Close("Lee", IncidentId.of(call), "Cancelled")));
        CallId elsewhere = hangsUp(5000);
        story.position("1", Position.Phone.IDLE);
        for (int each = 0; each < 4; each++) {
            story.takerPicksUp().dialEnds(Result.BUSY);
        }
        assertThat(story.rung())
                .map(ring -> ring.origination().callback().call())
                .containsExactly(elsewhere, first.get(0), first.get(1), first.get(2));
        assertThat(incident(CRASH).supplements())
                .filteredOn(it -> it.text().contains("busy"))
                .hasSize(3);
    }

    @Test
    void g5_aCallerAtRiskOrWithEvidenceNeverJoins() {
        String victim = nextNumber();
        domesticFrom(victim);
        CallId before = hangsUp(victim, 20);
        confirmedScene();
        CallId again = hangsUp(victim, 20);
        CallId pressed = rings(nextNumber(), 30, 20);
        story.answeredAt("2").happens(new CallEvent.KeyPressed(pressed, "#")).callerLeaves();
        CallId marked = rings(nextNumber(), 30, 20);
        story.answeredAt("2").mark(Mark.EMERGENCY).callerLeaves();
        assertThat(List.of(before, again, pressed, marked)).allSatisfy(call -> {
            assertThat(about(call).incident().id()).isNotEqualTo(CRASH);
            assertThat(story.incident().requests()).isEmpty();
        });
        assertThat(about(before).callback().state()).isEqualTo(Callback.State.HELD);
    }

    @Test
    void g5_nobodyJoinsUnchecked() {
        confirmedScene();
        story.historyAnswers = false;
        CallId waits = hangsUp(10);
        assertThat(story.call().incidentId()).isNull();
        assertThat(story.historyArrives().call().incidentId()).isEqualTo(CRASH);
        assertThat(incident(IncidentId.of(waits))).isNull();
        CallId late = hangsUp(10);
        assertThat(story.after(4).call().incidentId()).isEqualTo(IncidentId.of(late));
        assertThat(story.historyArrives().call().incidentId()).isEqualTo(CRASH);
    }

    @Test
    void g5_anIncidentThatAPersonHasAddedToStaysAsItIs() {
        List<CallId> first = threeHangUp();
        IncidentId noted = IncidentId.of(first.get(0));
        story.command(new IncidentCommand.AddSupplement("Lee", noted, "A child was crying."));
        confirm();
        assertThat(about(first.get(0)).incident().id()).isEqualTo(noted);
        assertThat(story.incident().requests()).isEmpty();
    }

    @Test
    void g5_oneWhoProvesToBeAtRiskGoesBackToTheirOwnIncidentAndIsHeld() {
        CallId victim = confirmedScene().get(1);
        domesticFrom(about(victim).callback().number().digits());
        assertThat(story.incident().id()).isEqualTo(IncidentId.of(victim));
        assertThat(story.incident().requests()).isEmpty();
        assertThat(story.incident().response().priority()).isEqualTo(2);
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.callback().priority()).isEqualTo(2);
        assertThat(incident(CRASH).bystanders()).hasSize(2).doesNotContain(victim);
        assertThat(incident(CRASH).supplements()).noneMatch(it -> it.text().matches("(?i).*(risk|domestic).*"));
        assertThat(story.stored.calls.values())
                .filteredOn(it -> it.risk().needsCare())
                .hasSize(1);
    }

    @Test
    void g5_neitherACancelNorADeclineOfTheRestOutlastsTheDiscoveryOfARisk() {
        CallId victim = confirmedScene().get(1);
        story.command(new IncidentCommand.Close("Lee", IncidentId.of(victim), "Cancelled"));
        declineRest();
        assertThat(story.stored.callbacks.values()).hasSize(3).allMatch(it -> it.state() == Callback.State.CANCELLED);
        domesticFrom(about(victim).callback().number().digits());
        assertThat(story.incident().isOpen()).isTrue();
        assertThat(story.incident().id()).isNotIn(CRASH, IncidentId.of(victim));
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.position("1", Position.Phone.IDLE).after(60).rung()).isEmpty();
    }

    @Test
    void g5_aDeclineOfTheRestTakesRedialsTooAndSparesLaterCallers() {
        confirmedScene();
        String twice = nextNumber();
        hangsUp(twice, 10);
        hangsUp(twice, 10);
        assertThat(scene().callbacksOwed()).isEqualTo(4);
        declineRest();
        assertThat(scene().callbacksOwed()).isZero();
        assertThatThrownBy(this::declineRest).isInstanceOf(Refusal.class);
        CallId later = hangsUp(10);
        assertThat(story.position("1", Position.Phone.IDLE).rung())
                .map(ring -> ring.origination().callback().call())
                .containsExactly(later);
    }

    @Test
    void g5_whatIsLearntOnACallbackGoesToTheSceneOrTakesTheCallOutOfIt() {
        List<CallId> first = confirmedScene();
        story.command(new CardCommand.AnswerCard(
                "Lee", first.get(0), new CardCommand.CardAnswer("happening", null, "A lorry is on its side")));
        story.command(new CardCommand.AnswerCard(
                "Lee", first.get(1), new CardCommand.CardAnswer("domestic", Reply.Choice.YES, null)));
        story.command(new IncidentCommand.RequestAmbulance("Lee", first.get(2)));
        assertThat(incident(CRASH).bystanders()).containsExactly(first.get(0));
        assertThat(incident(CRASH).response().typeCode()).isEqualTo("CRASH");
        assertThat(about(first.get(0)).wording())
                .contains("A lorry is on its side")
                .doesNotContainIgnoringCase("domestic");
        assertThat(about(first.get(1)).incident().response().typeCode()).isEqualTo("DOM");
        assertThat(about(first.get(2)).incident().requests())
                .map(DispatchRequest::kind)
                .containsExactly(DispatchRequest.Kind.AMBULANCE);
        story.command(new SceneCommand.TakeOut("Lee", first.get(0)));
        assertThat(about(first.get(0)).after(5).incident().id()).isEqualTo(IncidentId.of(first.get(0)));
    }

    @Test
    void g5_aDomesticIncidentTakesNoSceneAndARecodeHoldsEveryCallback() {
        threeHangUp();
        open(new IncidentId("dom"), Overrides.NONE.withTypeCode("DOM"));
        assertThatThrownBy(() -> story.command(new SceneCommand.Confirm("Lee", scene().id(), new IncidentId("dom"))))
                .hasMessageContaining("domestic");
        confirm();
        story.command(new IncidentCommand.Amend("Lee", CRASH, Overrides.NONE.withTypeCode("DOM")));
        assertThat(story.stored.callbacks.values()).hasSize(3).allMatch(it -> it.state() == Callback.State.HELD);
        assertThatThrownBy(this::declineRest).isInstanceOf(Refusal.class);
        assertThat(about(hangsUp(10)).incident().id()).isNotEqualTo(CRASH);
    }

    @Test
    void g5_aSceneEndsWithItsIncidentAndTheCloseNamesWhatIsOwed() {
        confirmedScene();
        story.command(new IncidentCommand.Close("Lee", CRASH, "Cleared"));
        assertThat(incident(CRASH).supplements()).anyMatch(it -> it.text().contains("3 callbacks"));
        assertThat(story.stored.callbacks.values()).allMatch(it -> it.state() == Callback.State.CANCELLED);
        assertThat(scenes()).isEmpty();
        assertThat(about(hangsUp(10)).incident().id()).isNotEqualTo(CRASH);
    }

    @Test
    void g5_aCloseFromCadOrAnEndByHandLeavesTheCallbacks() {
        confirmedScene();
        story.command(new SceneCommand.End("Lee", scene().id()));
        assertThat(about(hangsUp(10)).incident().id()).isNotEqualTo(CRASH);
        story.command(new IncidentCommand.Close("Lee", CRASH, "Cleared", true));
        assertThat(scene().state()).isEqualTo(SceneStatus.State.ENDED);
        assertThat(scene().callbacksOwed()).isEqualTo(3);
    }

    @Test
    void g5_aSuggestionAndASceneOutlastRestarts() {
        threeHangUp();
        SceneStatus suggested = scene();
        story.restarts();
        assertThat(scene()).isEqualTo(suggested);
        confirm();
        SceneStatus confirmed = scene();
        story.restarts();
        assertThat(scene()).isEqualTo(confirmed);
        assertThat(about(hangsUp(10)).incident().id()).isEqualTo(CRASH);
    }

    @Test
    void g5_aSceneOutlastsItsCallsInMemoryButNotAQuietHour() {
        confirmedScene();
        declineRest();
        assertThat(story.after(1800).inHand().calls()).isEmpty();
        assertThat(about(hangsUp(10)).incident().id()).isEqualTo(CRASH);
        assertThat(scene().calls()).isEqualTo(4);
        declineRest();
        assertThat(story.after(3700).inHand().isEmpty()).isTrue();
        assertThat(about(hangsUp(10)).incident().id()).isNotEqualTo(CRASH);
    }

    @Test
    void g5_aSceneIsStoredWhole() {
        CallId call = confirmedScene().get(0);
        declineRest();
        assertThat(Documents.read(Documents.write(incident(CRASH)), Incident.class))
                .isEqualTo(incident(CRASH));
        assertThat(Documents.read(Documents.write(about(call).call()), Call.class)
                        .link())
                .isEqualTo(story.call().link());
    }

    /**
     * Of one hang-up, until its timers have run out. Bytes allocated stand for work, and unlike time they are the same
     * on a busy machine. The least of a few leaves out the minute's sweep.
     */
    private long workOfACall() {
        story.after(40).meter = ((ThreadMXBean) ManagementFactory.getThreadMXBean())::getCurrentThreadAllocatedBytes;
        long least = Long.MAX_VALUE;
        for (int each = 0; each < 3; each++) {
            story.metered = 0;
            hangsUp(10);
            least = Math.min(least, story.after(20).metered);
        }
        return least;
    }

    @Test
    void g5_theFiveHundredthCallCostsLittleMoreThanTheFifth() {
        confirmedScene();
        long early = workOfACall();
        IntStream.range(0, 491).forEach(each -> hangsUp(each % 100));
        long late = workOfACall();
        assertThat(late).isLessThan(early * 21 / 20);
        assertThat(scene().joined()).isEqualTo(500);
        assertThat(incident(CRASH).supplements()).hasSizeLessThan(12);
    }
}

package org.ringback.core.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.core.incident.PlaceRulesTest.types;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.attention.AcknowledgeIncidentAlerts;
import org.ringback.core.caller.Fix;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.Attention;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.policy.Rule;
import org.ringback.core.turn.Effect;

class RedispatchRulesTest {
    private static final IncidentId BY_HAND = new IncidentId("by-hand");

    private final Story story = new Story();

    private Story dispatch() {
        return story.command(
                new IncidentCommand.MarkDispatched("Kim", story.incident().id(), null));
    }

    private Story onScene() {
        return story.command(
                new IncidentCommand.MarkOnScene("Kim", story.incident().id()));
    }

    private Story pressesHash() {
        return story.happens(new CallEvent.KeyPressed(story.id, "#"));
    }

    private List<Attention.Change.Kind> changes() {
        return story.incident().changes().stream().map(Attention.Change::kind).toList();
    }

    private Optional<DispatchRequest> cancel() {
        return story.incident().request(DispatchRequest.Kind.CANCEL);
    }

    private Story opensByHand(String address) {
        return story.command(new IncidentCommand.Open(
                "Kim",
                BY_HAND,
                "A walk-in report.",
                Overrides.NONE.withTypeCode("952").withAddress(address),
                null));
    }

    private Incident byHand() {
        return story.stored.records().incident(BY_HAND);
    }

    private void assertAlertsAnewUntilDispatched() {
        assertThat(story.incident().attended()).isFalse();
        assertThat(story.after(119).alerts()).doesNotContain(Rule.I8);
        assertThat(story.after(1).alerts()).contains(Rule.I8);
        assertThat(dispatch().alerts()).doesNotContain(Rule.I8);
        assertThat(changes()).isEmpty();
        assertThatThrownBy(this::dispatch).hasMessageContaining("dispatched already");
    }

    @Test
    void i11_one_that_is_reopened_has_nobody_on_the_way_and_alerts_anew_though_it_has_alerted_before() {
        assertThat(story.answered().after(130).alerts()).contains(Rule.I8);
        dispatch();
        onScene().close();
        Incident reopened = pressesHash().incident();
        assertThat(reopened.dispatchedAt()).isNull();
        assertThat(reopened.onSceneAt()).isNull();
        assertThat(changes()).containsExactly(Attention.Change.Kind.REOPENED);
        assertAlertsAnewUntilDispatched();
    }

    @Test
    void i11_one_that_is_raised_after_dispatch_needs_the_dispatcher_again() {
        story.answered().after(9);
        dispatch().after(300).mark(Mark.EMERGENCY);
        assertThat(changes()).containsExactly(Attention.Change.Kind.RAISED);
        assertAlertsAnewUntilDispatched();
    }

    @Test
    void i11_a_key_for_help_calls_the_dispatcher_back_though_the_priority_was_urgent_already() {
        story.withHistory().answered().after(9);
        dispatch().after(300);
        pressesHash();
        assertThat(changes()).containsExactly(Attention.Change.Kind.HELP_ASKED);
        assertAlertsAnewUntilDispatched();
    }

    @Test
    void i11_one_that_is_moved_after_dispatch_has_nobody_on_scene_and_says_where_they_were_sent() {
        story.answered().after(9);
        dispatch();
        types(onScene().after(300), "address", "14 Elm St");
        assertThat(story.incident().changes())
                .singleElement()
                .satisfies(it -> assertThat(it.text()).contains(Story.ADDRESS));
        assertThat(story.incident().onSceneAt()).isNull();
        assertAlertsAnewUntilDispatched();
    }

    @Test
    void i11_the_same_place_in_other_words_or_a_lower_priority_calls_nobody_back() {
        story.answered().after(9);
        types(dispatch(), "address", "14 Elk Street")
                .command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE.withPriority(4)));
        assertThat(story.after(300).incident().attended()).isTrue();
        assertThat(story.alerts()).doesNotContain(Rule.I8);
    }

    @Test
    void i11_a_fix_moves_it_only_once_it_has_left_the_circle_that_officers_were_sent_to() {
        LocationRecord mobile = Story.mobile("WPH2", Story.NUMBER, 40);
        story.file(Story.NUMBER, mobile).answered().after(9);
        dispatch()
                .file(Story.NUMBER, mobile.withFix(new Fix(38.9005, -104.7, 40.0, null)))
                .after(30);
        assertThat(story.incident().place().text()).startsWith("38.9005");
        assertThat(changes()).isEmpty();
        story.file(Story.NUMBER, mobile.withFix(new Fix(38.901, -104.7, 40.0, null)))
                .after(30);
        assertThat(changes()).containsExactly(Attention.Change.Kind.MOVED);
    }

    @Test
    void i11_sending_for_the_ambulance_does_not_pass_a_move_on() {
        story.answered().after(9).command(new IncidentCommand.RequestAmbulance("Lee", story.id));
        types(dispatch(), "address", "the trailhead")
                .command(new IncidentCommand.FinishRequest(
                        "Kim", story.incident().id(), DispatchRequest.Kind.AMBULANCE));
        assertAlertsAnewUntilDispatched();
    }

    @Test
    void t4_the_key_for_help_stays_on_the_incident_when_a_second_call_joins() {
        story.bothBusy().answered().after(9);
        pressesHash().callerLeaves().abandoned();
        assertThat(story.incident().callIds()).hasSize(2);
        assertThat(story.incident().helpAsked()).isTrue();
    }

    @Test
    void i11_it_asks_to_cancel_once_all_its_calls_are_completed_and_only_while_they_are() {
        CallId first = story.bothBusy().answered().speaks().callerLeaves().id;
        story.answered().speaks().callerLeaves().declare(Outcome.COMPLETED);
        assertThat(cancel()).isEmpty();
        story.command(new OutcomeCommand.SetOutcome("Lee", first, Outcome.COMPLETED));
        assertThat(cancel()).isPresent();
        story.declare(Outcome.INTERRUPTED);
        assertThat(cancel()).isEmpty();
    }

    @Test
    void i11_an_open_line_that_turns_into_a_whole_call_asks_to_cancel_unless_a_need_was_recorded() {
        story.answered().after(9).speaks().after(40).callerLeaves();
        assertThat(cancel()).isPresent();
        Story burglary = types(new Story().answered().after(9).speaks(), "happening", "A burglary");
        assertThat(burglary.after(40).callerLeaves().outcome()).isEqualTo(Outcome.COMPLETED);
        assertThat(burglary.incident().requests()).isEmpty();
    }

    @Test
    void i11_no_cancel_is_asked_for_one_that_a_person_opened_or_whose_caller_asked_for_help() {
        story.answered().speaks().takerOpens("952").callerLeaves().declare(Outcome.COMPLETED);
        assertThat(cancel()).isEmpty();
        story.answered().speaks();
        pressesHash().callerLeaves().declare(Outcome.COMPLETED);
        assertThat(cancel()).isEmpty();
    }

    @Test
    void i11_closing_names_what_is_owed_and_the_record_keeps_that() {
        story.withHistory().answered().after(9).command(new IncidentCommand.RequestAmbulance("Lee", story.id));
        story.callerLeaves();
        assertThat(Owed.on(story.incident(), story.inHand()))
                .satisfiesExactly(
                        it -> assertThat(it).contains("officers"),
                        it -> assertThat(it).contains("ambulance"),
                        it -> assertThat(it).contains("719-555-0101", "held"));
        assertThat(story.close().wording()).containsPattern("owed.*ambulance.*held");
    }

    @Test
    void i11_one_opened_by_hand_is_checked_and_raised_by_history() {
        story.withHistory();
        opensByHand("14 Elk St");
        assertThat(byHand().history().status()).isEqualTo(History.Status.FOUND);
        assertThat(byHand().response().priority()).isEqualTo(2);
        assertThat(byHand().supplements())
                .singleElement()
                .satisfies(it -> assertThat(it.text()).contains("at this address"));
    }

    @Test
    void i11_its_check_follows_a_new_place_and_a_new_domestic_incident() {
        opensByHand("77 Larkspur Lane");
        assertThat(byHand().history().status()).isEqualTo(History.Status.NONE);
        story.command(new IncidentCommand.Amend("Kim", BY_HAND, Overrides.NONE.withAddress("the trailhead")));
        assertThat(byHand().history().status()).isEqualTo(History.Status.UNKNOWN);
        story.command(new IncidentCommand.Amend("Kim", BY_HAND, Overrides.NONE.withAddress("14 Elk St")));
        story.domesticCallComesIn();
        assertThat(byHand().history().status()).isEqualTo(History.Status.FOUND);
    }

    @Test
    void i11_its_check_is_asked_again_after_a_failure_and_after_a_restart() {
        story.withHistory().historyAnswers = false;
        opensByHand("14 Elk St").happens(new HistoryEvent.IncidentChecked(BY_HAND, 1, null));
        assertThat(story.after(2).all(Effect.CheckIncident.class)).hasSize(2);
        assertThat(byHand().history().status()).isEqualTo(History.Status.UNKNOWN);
        story.historyAnswers = true;
        story.restarts();
        assertThat(byHand().history().status()).isEqualTo(History.Status.FOUND);
    }

    @Test
    void i11_one_opened_by_hand_alerts_through_a_restart_and_again_when_it_moves() {
        opensByHand("14 Elk St").after(60).restarts().after(59);
        assertThat(byHand().alerts()).isEmpty();
        story.after(1);
        assertThat(byHand().alerts()).singleElement().matches(Alert::isActive);
        story.command(new IncidentCommand.MarkDispatched("Kim", BY_HAND, null));
        assertThat(byHand().alerts()).noneMatch(Alert::isActive);
        story.command(new IncidentCommand.Amend("Kim", BY_HAND, Overrides.NONE.withAddress("the trailhead")))
                .after(120);
        assertThat(byHand().alerts()).anyMatch(Alert::isActive);
        story.command(new AcknowledgeIncidentAlerts(
                        "Sam", BY_HAND, byHand().alerts().size()))
                .after(60);
        assertThat(byHand().alerts()).noneMatch(Alert::isActive);
    }

    @Test
    void h9_an_arrest_on_one_opened_by_hand_has_its_time_and_its_alert() {
        opensByHand("14 Elk St").command(new IncidentCommand.Close("Kim", BY_HAND, "Arrest made"));
        story.command(new IncidentCommand.RecordArrest("Kim", BY_HAND, "Pat Doe", story.now.minusSeconds(7200)));
        assertThat(byHand().lastAct()).contains("10:00", "12:00");
        assertThat(byHand().alerts()).singleElement().matches(it -> it.finding().rule() == Rule.H9);
    }
}

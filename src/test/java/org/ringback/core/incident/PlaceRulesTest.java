package org.ringback.core.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;

class PlaceRulesTest {
    private static final String ELSEWHERE = "77 Larkspur Lane";

    private final Story story = new Story();

    static Story types(Story story, String question, String text) {
        return story.command(
                new CardCommand.AnswerCard("Lee", story.id, new CardCommand.CardAnswer(question, null, text)));
    }

    private Story types(String address) {
        return types(story, "address", address);
    }

    private Story clears(Overrides.Field field) {
        return story.command(new IncidentCommand.Amend("Lee", story.incident().id(), Overrides.NONE, Set.of(field)));
    }

    private String history() {
        return story.call().history().describe(ZoneOffset.UTC).text();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Highway 24 mile marker 12", "the Shell station on Elk Ave"})
    void i10_a_place_that_is_no_address_is_the_place_and_gets_officers(String typed) {
        story.file(Story.NUMBER, Story.mobile("WPH1", Story.NUMBER, 2000))
                .answered()
                .after(9);
        assertThat(story.incident().response().officers()).isZero();
        Incident incident = types(typed).incident();
        assertThat(incident.address()).isEqualTo(typed);
        assertThat(incident.response()).isEqualTo(new Response("952", 3, Response.Contact.Y, 2));
        assertThat(story.call().history().status()).isEqualTo(History.Status.UNKNOWN);
    }

    @Test
    void i10_what_was_typed_before_there_was_an_incident_is_its_place_whoever_opens_it() {
        story.answered().speaks();
        assertThat(types("the trailhead").callerLeaves().incident().address()).isEqualTo("the trailhead");
        Story byHand = types(new Story().answered().speaks(), "address", "the trailhead");
        assertThat(byHand.takerOpens("952").incident().address()).isEqualTo("the trailhead");
    }

    @Test
    void i10_what_was_typed_on_a_call_that_then_joins_is_the_latest_word() {
        story.bothBusy().abandoned();
        types("the trailhead").answered().speaks();
        Incident incident = types(ELSEWHERE).callerLeaves().incident();
        assertThat(incident.callIds()).hasSize(2);
        assertThat(incident.address()).isEqualTo(ELSEWHERE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1218 Ptarmigan                    | 1218 Ptarmigan, APT 4             | true
            1218 ptarmigan drive, Pine Hollow | 1218 ptarmigan drive, Pine Hollow, APT 4 | true
            1218 Ptarmigan Dr #4              | 1218 Ptarmigan Dr #4              | true
            outside 1218 Ptarmigan Dr         | outside 1218 Ptarmigan Dr, APT 4  | false
            1218 Ptarmigan Dr apt 7           | 1218 Ptarmigan Dr apt 7           | false
            1220 Ptarmigan                    | 1220 Ptarmigan                    | false
            1218 Ptarmigen Dr                 | 1218 Ptarmigen Dr                 | false
            1218 Ptarmigan Ct                 | 1218 Ptarmigan Ct                 | false
            """)
    void i10_the_same_building_keeps_the_apartment_and_only_the_same_place_stays_verified(
            String typed, String place, boolean verified) {
        story.file(
                        Story.NUMBER,
                        Story.line("RESD").withCivic(new Civic("1218", "PTARMIGAN DR", "APT 4", "PINE HOLLOW", "CO")))
                .answered()
                .after(9)
                .mark(Mark.ADDRESS_VERIFIED);
        Incident incident = types(typed).incident();
        assertThat(incident.address()).isEqualTo(place);
        assertThat(incident.verified()).isEqualTo(verified);
    }

    @Test
    void i10_verified_does_not_pass_to_a_new_place_even_through_a_restart_and_can_be_said_of_that_one() {
        assertThat(story.answered()
                        .after(9)
                        .mark(Mark.ADDRESS_VERIFIED)
                        .incident()
                        .verified())
                .isTrue();
        story.restarts();
        assertThat(types(ELSEWHERE).call().has(Mark.ADDRESS_VERIFIED)).isFalse();
        assertThat(story.incident().verified()).isFalse();
        assertThat(story.mark(Mark.ADDRESS_VERIFIED).incident().verified()).isTrue();
    }

    @Test
    void i10_verified_before_any_place_was_known_does_not_pass_to_a_late_record() {
        story.aliAnswers = false;
        story.answered().speaks().mark(Mark.ADDRESS_VERIFIED).aliArrives();
        assertThat(story.call().has(Mark.ADDRESS_VERIFIED)).isFalse();
    }

    @Test
    void i10_history_of_the_old_address_still_counts_and_is_not_said_to_be_at_the_new_one() {
        story.withHistory().answered().after(9);
        assertThat(history()).contains("at this address");
        types(ELSEWHERE);
        assertThat(history()).contains("at another address of this call").doesNotContain("at this address");
        assertThat(story.callerLeaves().callback().state()).isEqualTo(Callback.State.HELD);
        types("14 Elk");
        assertThat(history()).contains("at this address");
    }

    @Test
    void i10_history_of_the_new_address_is_at_this_address() {
        story.withHistoryAt(ELSEWHERE).answered().after(9);
        types(ELSEWHERE);
        assertThat(history()).contains("1 incident at this address");
    }

    @Test
    void i10_a_cleared_place_or_number_goes_back_to_the_calls_own_and_is_still_checked() {
        story.answered().after(9);
        types(types(ELSEWHERE), "number", "719-555-0177");
        assertThat(clears(Overrides.Field.CALLBACK_NUMBER).incident().callbackNumber())
                .isEqualTo(Story.number(Story.NUMBER));
        assertThat(clears(Overrides.Field.ADDRESS).incident().place())
                .isEqualTo(new Place(Story.ADDRESS, Place.Origin.RECORD, null));
        assertThat(story.incident().asPrior().keys().addresses()).contains(ELSEWHERE);
        assertThat(story.incident().asPrior().keys().numbers()).contains(Story.number("7195550177"));
        assertThatThrownBy(() -> clears(Overrides.Field.CALLBACK_NUMBER)).hasMessageContaining("cannot be cleared");
    }
}

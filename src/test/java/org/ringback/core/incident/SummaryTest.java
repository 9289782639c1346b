package org.ringback.core.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.incident.PlaceRulesTest.types;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.Supplement;
import org.ringback.core.model.position.Position;

class SummaryTest {
    private final Story story = new Story();

    private List<String> summary() {
        return story.incident().summary().stream()
                .map(it -> it.label() + " " + it.text())
                .toList();
    }

    @Test
    void i2_the_summary_has_dangers_then_the_place_then_what_happened_by_todays_facts() {
        story.withHistory().answered().speaks();
        types(types(story, "happening", "He is breaking the door"), "address", "the cabin on Elk Ave")
                .command(new CardCommand.AnswerCard(
                        "Lee", story.id, new CardCommand.CardAnswer("weapon", Reply.Choice.YES, "an axe")))
                .command(new CardCommand.AnswerCard(
                        "Lee", story.id, new CardCommand.CardAnswer("hurt", Reply.Choice.NO, null)))
                .callerLeaves()
                .command(new IncidentCommand.AddSupplement(
                        "Lee", story.incident().id(), "Red truck outside\nTwo dogs"));
        assertThat(summary())
                .containsExactly(
                        "DANGER Weapon involved: an axe. Domestic history.",
                        "PLACE the cabin on Elk Ave. On record: " + Story.ADDRESS + ".",
                        "WHAT He is breaking the door. 9-1-1 interrupted call.",
                        "LATEST Red truck outside / Two dogs.",
                        "CALLER 719-555-0101. Callback held.");
    }

    @Test
    void i2_a_plain_hang_up_is_under_twenty_words() {
        story.bothBusy().abandoned();
        assertThat(summary().get(0)).startsWith("PLACE 14 ELK ST");
        assertThat(String.join(" ", summary()).split(" ")).hasSizeLessThan(20);
    }

    @Test
    void i2_the_text_is_labelled_lines_with_dangers_first() {
        story.withHistory().abandoned();
        assertThat(story.incident().text().lines().map(line -> line.substring(0, line.indexOf(':'))))
                .containsExactly("Danger", "Location", "What happened", "Phone", "Callback");
    }

    @Test
    void i2_a_check_that_is_only_under_way_is_no_supplement_and_one_that_fails_is_told_once() {
        story.answered().after(9).historyAnswers = false;
        types(story, "address", "77 Larkspur Lane");
        assertThat(story.wording()).doesNotContain("not been checked");
        for (int tries = 0; tries < 3; tries++) {
            story.happens(new HistoryEvent.Failed(
                            story.id, story.call().history().check()))
                    .after(2);
        }
        assertThat(story.wording()).containsOnlyOnce("could not be checked");
        assertThat(summary().get(0)).isEqualTo("DANGER History could not be checked.");
    }

    @Test
    void i2_a_callbacks_progress_is_routine_and_its_result_is_not() {
        story.bothBusy()
                .abandoned()
                .position("1", Position.Phone.IDLE)
                .takerPicksUp()
                .dialEnds(Result.BUSY)
                .legEnds();
        assertThat(story.incident().supplements())
                .allMatch(it -> (it.kind() == Supplement.Kind.NEWS) == it.text().contains("busy"))
                .anyMatch(it -> it.kind() == Supplement.Kind.NEWS);
        Story late = new Story().bothBusy();
        late.historyAnswers = false;
        assertThat(late.abandoned().historyArrives().incident().supplements())
                .singleElement()
                .matches(it -> it.kind() == Supplement.Kind.ROUTINE);
    }
}

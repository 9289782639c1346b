package org.ringback.core.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Rule;
import org.ringback.core.risk.gate.NumberAssessor;
import org.ringback.core.turn.Effect;

class DialPadRulesTest {
    private static final PositionId FIRST = new PositionId("1");
    private static final PhoneNumber NUMBER = Story.number(Story.NUMBER);

    private final Story story = new Story();
    private int legs;

    @Test
    void r3_a_number_with_no_ground_rings_the_position_once() {
        dial(null);

        assertThat(rung()).singleElement().satisfies(dial -> {
            assertThat(dial.device()).isEqualTo("PJSIP/1");
            assertThat(dial.permit().number().number()).isEqualTo(NUMBER);
        });
        assertThatThrownBy(() -> dial(null)).hasMessage("The phone at position 1 is not free.");
        assertThat(story.after(30).all(Effect.StopRinging.class)).isEmpty();
        dial(null);
        assertThat(rung()).hasSize(2);
    }

    @Test
    void s6_a_number_outside_the_allow_list_is_refused() {
        assertThatThrownBy(() -> dial("Lee", Story.number("9005550100"), null))
                .hasMessageContaining("cannot be dialled");
    }

    @Test
    void r1_history_by_number_needs_a_confirmation_with_no_call_in_hand() {
        fileHistory("old");

        dial(null);

        assertThat(rung()).isEmpty();
        assertThat(warning().findings().grounds())
                .extracting(Ground::kind)
                .containsExactly(Ground.Kind.DOMESTIC_HISTORY);
        dial(warning().id());
        assertThat(rung()).hasSize(1);
        assertThat(story.after(5).all(Effect.StopRinging.class)).isEmpty();
    }

    @Test
    void r3_a_confirmation_is_one_persons_for_one_number_and_one_dial() {
        story.historyAnswers = false;
        dial("made-up");
        dial("Sam", NUMBER, warning().id());
        dial("Sam", Story.number("7195550102"), warning().id());
        assertThat(rung()).isEmpty();

        dial(null);
        String read = warning().id();
        dial(read);
        story.after(30);
        dial(read);

        assertThat(rung()).hasSize(1);
    }

    @Test
    void r3_a_confirmation_covers_no_later_ground_and_no_later_outage() {
        fileHistory("old");
        dial(null);
        fileHistory("newer");
        dial(warning().id());
        story.historyAnswers = false;
        dial(warning().id());

        assertThat(rung()).isEmpty();
        assertThat(warning().findings().unchecked()).isTrue();
    }

    @Test
    void r3_an_answer_that_is_over_five_seconds_old_is_no_check() {
        NumberAssessor.Check old = check(NUMBER);

        story.after(6).command(new DialPad("Lee", FIRST, leg(), NUMBER, old, null));

        assertThat(rung()).isEmpty();
    }

    @Test
    void r1_a_mark_that_the_archive_has_yet_to_see_counts_and_the_confirmation_is_on_the_timeline() {
        NumberAssessor.Check before = check(NUMBER);
        story.answered().speaks().mark(Mark.UNSAFE_TO_SPEAK).takerLeaves();

        story.command(new DialPad("Lee", FIRST, leg(), NUMBER, before, null));

        assertThat(warning().findings().grounds())
                .extracting(Ground::kind)
                .containsExactly(Ground.Kind.UNSAFE_TO_SPEAK);
        dial(warning().id());
        assertThat(story.decisions(Rule.R3)).anyMatch(text -> text.contains("dial pad is confirmed"));
    }

    @Test
    void r1_a_ground_outlasts_its_calls_time_in_memory() {
        story.answered().speaks().mark(Mark.SUSPECT_ON_LINE).takerLeaves().after(6 * 3600);
        assertThat(story.inHand().calls()).isEmpty();

        dial(null);

        assertThat(warning().findings().grounds())
                .extracting(Ground::kind)
                .containsExactly(Ground.Kind.SUSPECT_ON_LINE);
    }

    @Test
    void c3_a_ground_that_comes_while_the_position_rings_stops_the_ring() {
        dial(null);

        story.command(new IncidentCommand.Open(
                        "Sam",
                        new IncidentId("new"),
                        "A neighbour called.",
                        Overrides.NONE.withTypeCode("DOM").withCallbackNumber(NUMBER),
                        null))
                .after(0.1);

        assertThat(story.last(Effect.StopRinging.class).leg())
                .isEqualTo(rung().get(0).leg());
    }

    @Test
    void c5_a_number_that_is_on_the_line_or_being_rung_back_is_refused() {
        story.answered();
        assertThatThrownBy(() -> dial(null)).hasMessageContaining("on the line");
        story.callerLeaves().takerPicksUp();
        assertThatThrownBy(() -> dial(null)).hasMessageContaining("being rung back");
    }

    private void fileHistory(String id) {
        story.priors.add(new PriorIncident(
                new IncidentId(id),
                "DOM",
                story.now.minus(Duration.ofDays(30)),
                HistoryQuery.NOTHING.and(NUMBER, null)));
    }

    private void dial(String confirms) {
        dial("Lee", NUMBER, confirms);
    }

    private void dial(String by, PhoneNumber number, String confirms) {
        story.command(new DialPad(by, FIRST, leg(), number, story.historyAnswers ? check(number) : null, confirms));
    }

    private NumberAssessor.Check check(PhoneNumber number) {
        HistoryEvent.Checked answer =
                (HistoryEvent.Checked) story.historyAnswer(DialPad.checkOf(number, Story.DEFAULTS, story.now));
        return new NumberAssessor.Check(story.now, answer.found(), answer.phone());
    }

    private DeskLegId leg() {
        return new DeskLegId(DeskLegId.Purpose.DIAL, "leg" + ++legs, null);
    }

    private DialPad.Warning warning() {
        return story.centre.deskLegs().warningAt(FIRST).orElseThrow();
    }

    private List<Effect.DialFromPad> rung() {
        return story.all(Effect.DialFromPad.class);
    }
}

package org.ringback.core.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.call.Prompt;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.position.Position;
import org.ringback.core.risk.gate.NumberAssessor;
import org.ringback.core.turn.Effect;

/** G4: what a note, once a check has found it, does to a call. */
class NoteRulesTest {
    private final Story story = new Story();

    private Story with(Notice.Kind kind, String text, boolean holds) {
        story.notices = List.of(new Notice("note-1", kind, text, "at this address", story.now, "Lee", null, holds));
        return story;
    }

    @Test
    void g4_aHazardReachesTheDispatcherAndHoldsNothing() {
        with(Notice.Kind.HAZARD, "Two dogs, loose", false).abandoned();
        assertThat(story.rung()).hasSize(1);
        assertThat(story.incident().text()).contains("Two dogs, loose");
        assertThat(story.incident().summary().get(0).text()).contains("Two dogs, loose");
        assertThat(story.incident().response().priority()).isEqualTo(3);
    }

    @Test
    void g4_aGateCodeAndAnIncidentsTypeStayOutOfWhatGoesToTheCad() {
        assertThat(with(Notice.Kind.ACCESS, "Gate 4471", false).abandoned().wording())
                .doesNotContain("4471");
        assertThat(with(Notice.Kind.INCIDENT, "SHOTS", false)
                        .abandoned("7195550102")
                        .wording())
                .contains("hazardous")
                .doesNotContain("SHOTS");
    }

    @Test
    void g4_aNoteThatSaysSoHoldsTheCallbackUntilAPersonApproves() {
        with(Notice.Kind.PERSON, "Do not ring", true).abandoned().after(30);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.NOTE);
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
        assertThat(story.incident().response().priority()).isEqualTo(3);
        story.notices = List.of();
        assertThat(story.happens(new HistoryEvent.Changed()).after(30).rung()).isEmpty();
        assertThat(story.approve().rung()).hasSize(1);
    }

    @Test
    void g4_theGateSeesANoteThatWasWrittenWhileTheCallbackWaited() {
        story.bothBusy().abandoned();
        with(Notice.Kind.PERSON, "Do not ring", true)
                .position("1", Position.Phone.IDLE)
                .after(30);
        assertThat(story.rung()).isEmpty();
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
    }

    @Test
    void g4_onlyANoteThatHoldsKeepsTheTtyQueryBack() {
        assertThat(with(Notice.Kind.PERSON, "Do not ring", true)
                        .answered()
                        .after(12)
                        .all(Effect.SendTty.class))
                .isEmpty();
        assertThat(story.prompts()).contains(Prompt.Kind.SEND_TTY_QUERY);
        Story deaf = new Story();
        deaf.notices = with(Notice.Kind.PERSON, "Deaf resident", false).notices;
        assertThat(deaf.answered().after(12).all(Effect.SendTty.class)).hasSize(1);
    }

    @Test
    void g4_theDialPadIsWarned() {
        Found found = Found.NOTHING.with(with(Notice.Kind.PERSON, "Do not ring", true).notices);
        NumberAssessor.Check check = new NumberAssessor.Check(story.now, found, PhoneRisk.NONE);
        assertThat(new NumberAssessor(Story.number(Story.NUMBER), check, List.of(), List.of(), Story.DEFAULTS)
                        .assess(story.now)
                        .grounds())
                .map(Ground::kind)
                .containsExactly(Ground.Kind.NOTE);
    }
}

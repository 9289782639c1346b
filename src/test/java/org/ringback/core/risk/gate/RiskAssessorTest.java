package org.ringback.core.risk.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Ground;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Risk;

/** One call's assessment, with the other calls in hand given by the test. */
class RiskAssessorTest {
    private final Story story = new Story().bothBusy();

    private List<Ground.Kind> grounds(Call call, Call other) {
        return new RiskAssessor(call, List.of(other), any -> Optional.empty(), Story.DEFAULTS)
                .assess(story.now, deadline -> true).grounds().stream()
                        .map(Ground::kind)
                        .toList();
    }

    @Test
    void r1_aMarkPassesToACallOfThePhoneOrOfTheIncidentAndToNoOther() {
        Call marked = story.abandoned().mark(Mark.UNSAFE_TO_SPEAK).call();
        Call samePhone = new Story().abandoned().call().withLink(link -> link.withIncidentId(null));
        Call stranger = story.abandoned("7195550177").call();
        assertThat(grounds(samePhone, marked)).containsExactly(Ground.Kind.UNSAFE_TO_SPEAK);
        assertThat(grounds(stranger, marked)).isEmpty();
        assertThat(grounds(stranger.withLink(link -> link.withIncidentId(marked.incidentId())), marked))
                .containsExactly(Ground.Kind.UNSAFE_TO_SPEAK);
    }

    @Test
    void r1_anotherCallsRecordPassesOnOnlyWhileItStillMatchesThatCall() {
        Call clear = new Story().abandoned().call();
        Call matched = story.withHistory().abandoned().call();
        assertThat(grounds(clear, matched)).containsExactly(Ground.Kind.DOMESTIC_HISTORY);
        assertThat(grounds(clear, matched.withHistory(matched.history().withMatches(List.of()))))
                .isEmpty();
    }

    @Test
    void r1_onlyGroundsThatTheCallDoesNotItselfShowAreExplained() {
        assertThat(RiskAssessor.explain(story.withHistory()
                        .abandoned()
                        .mark(Mark.SUSPECT_ON_LINE)
                        .call()))
                .isEmpty();
        assertThat(RiskAssessor.explain(story.abandoned().call()).orElseThrow().text())
                .contains("suspect was on the line")
                .doesNotContain("history");
    }

    @Test
    void r2_aCallThatWasStoredWithoutGroundsGetsThoseOfItsMarksAndItsHistory() {
        Call bare = story.withHistory().abandoned().mark(Mark.HELP_KEY).call().withRisk(Risk.NONE);
        assertThat(RiskAssessor.ofOlderRecord(bare).risk().grounds())
                .map(Ground::kind)
                .containsExactlyInAnyOrder(Ground.Kind.HELP_KEY, Ground.Kind.DOMESTIC_HISTORY);
    }
}

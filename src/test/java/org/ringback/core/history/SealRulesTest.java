package org.ringback.core.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.history.SealedText;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Rule;
import org.ringback.lab.Folders;

class SealRulesTest {
    private static final IncidentId ELSEWHERE = new IncidentId("elsewhere");

    private final Story story = new Story();

    @Test
    void r4_aSealedRecordHoldsTheCallbackAndIsNamedOnlyAsSealed() {
        story.withHistory().priors.replaceAll(prior -> prior.withRestriction(Restriction.SEALED));
        story.abandoned();
        assertThat(story.callback().state()).isEqualTo(Callback.State.HELD);
        assertThat(story.rung()).isEmpty();
        assertThat(story.wording()).contains("a sealed record matches").doesNotContain("DOM", "old-0", "(last");
        assertThat(story.decisions(Rule.H1).toString())
                .contains("a sealed record matches")
                .doesNotContain("DOM");
    }

    /** The store never finds this incident, so only the match in memory can. */
    private void movesToTheCallersAddress(Restriction restriction) {
        story.bothBusy()
                .abandoned()
                .command(new IncidentCommand.Open(
                        "Lee",
                        ELSEWHERE,
                        "Shouting.",
                        Overrides.NONE.withTypeCode("VOP").withAddress("3 Yew Ct"),
                        null));
        story.happens(new HistoryEvent.Restricted(Map.of(ELSEWHERE, restriction)));
        story.step(new IncidentCommand.Amend("Lee", ELSEWHERE, Overrides.NONE.withAddress(Story.ADDRESS)));
    }

    @Test
    void r4_aSealedIncidentThatMatchesInMemoryIsNamedOnlyAsSealed() {
        movesToTheCallersAddress(Restriction.SEALED);
        assertThat(story.call().history().describe(Story.DEFAULTS.timeZone()).text())
                .contains("a sealed record matches")
                .doesNotContain("VOP");
    }

    @Test
    void r4_anErasedIncidentMatchesNothingInMemory() {
        movesToTheCallersAddress(Restriction.ERASED);
        assertThat(story.call().history().allMatches()).isEmpty();
    }

    @Test
    void r4_aLaterCallOpensItsOwnIncidentAndDoesNotJoinASealedOne() {
        IncidentId sealed = story.bothBusy().abandoned().incident().id();
        story.happens(new HistoryEvent.Restricted(Map.of(sealed, Restriction.SEALED)))
                .after(30)
                .abandoned();
        assertThat(story.incident().id()).isNotEqualTo(sealed);
    }

    @Test
    void r4_textFromBeforeASealLosesTheTypeAndTheDate() {
        story.withHistory().withHistoryAt("14 Elk St #2, Pine Hollow").abandoned();
        assertThat(story.wording()).contains("DOM", "in this building");
        assertThat(story.incident().cited()).map(IncidentId::value).containsExactlyInAnyOrder("old-0", "old-1");
        assertThat(SealedText.redact(story.wording()))
                .contains("a sealed record matches")
                .doesNotContain("DOM", "in this building")
                .doesNotContainPattern("\\d{4}-\\d\\d-\\d\\d");
    }

    @Test
    void h6_theListOfTypesAlwaysHasThoseThatThePolicyNames(@TempDir Path folder) {
        Path file = Folders.write(folder.resolve("policy.yaml"), """
                incidents: {otherTypeCodes: [FIRE, DV]}
                history: {typeCodes: [DV, VOP], domesticCode: DV}
                hazards: {typeCodes: [SHOTS]}
                """);
        assertThat(Settings.policy(file).allTypeCodes())
                .containsExactlyInAnyOrder("DV", "VOP", "952", "952PP", "MED", "FIRE", "SHOTS");
    }
}

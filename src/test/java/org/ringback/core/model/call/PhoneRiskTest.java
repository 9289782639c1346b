package org.ringback.core.model.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.Story;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;

/** What a phone's calls leave for its later ones. */
class PhoneRiskTest {
    private final Story story = new Story();

    private Ground ground(Ground.Kind kind, int secondsOn, boolean own) {
        return new Ground(kind, "about", story.now.plusSeconds(secondsOn), own);
    }

    @Test
    void r2_aGroundKeepsItsFirstTimeAndOnceTheCallsOwnStaysSo() {
        Ground inherited = ground(Ground.Kind.HELP_KEY, 0, false);
        Ground own = ground(Ground.Kind.HELP_KEY, 5, true);
        assertThat(Ground.union(List.of(inherited), List.of(own)))
                .containsExactly(ground(Ground.Kind.HELP_KEY, 0, true));
        assertThat(Ground.union(List.of(own), List.of(inherited))).containsExactly(own);
        assertThat(Ground.union(List.of(inherited), List.of(own.withOwn(false))))
                .containsExactly(inherited);
    }

    @Test
    void r2_onlyGroundsThatRestOnARecordCanBeWithdrawnWithIt() {
        assertThat(Ground.Kind.values())
                .filteredOn(Ground.Kind::isRecord)
                .containsExactlyInAnyOrder(
                        Ground.Kind.DOMESTIC_CODE,
                        Ground.Kind.DOMESTIC_HISTORY,
                        Ground.Kind.POSSIBLE_HISTORY,
                        Ground.Kind.NOTE);
    }

    @Test
    void s6_nothingIsFiledUnderANumberUntilAliHasAnswered() {
        story.aliAnswers = false;
        assertThat(PhoneRisk.entryOf(story.abandoned().call())).isEmpty();
        assertThat(PhoneRisk.entryOf(story.aliArrives().call())).isPresent();
    }

    @Test
    void r1_aLaterRecordDoesNotLengthenThePhonesDay() {
        Call call = story.abandoned().call();
        Risk later = new Risk(List.of(ground(Ground.Kind.DOMESTIC_HISTORY, 600, true)), false);
        assertThat(PhoneRisk.entrySoFar(call.withRisk(later)).at())
                .isEqualTo(call.ending().at());
    }

    @ParameterizedTest
    @CsvSource({"14 Elk St, 1", "0 Block of Elk St, 0"})
    void h2_aRecordAtAnEarlierCallsPlaceIsAGroundUnlessItIsKnownOnlyByTheBlock(String address, int grounds) {
        PhoneRisk phone = new PhoneRisk(List.of(), HistoryQuery.NOTHING.and(null, Story.ADDRESS));
        Found found = Found.only(story.withHistoryAt(address).priors);
        assertThat(phone.matching(found, HistoryScope.of(Story.DEFAULTS, story.now))
                        .grounds())
                .hasSize(grounds);
    }
}

package org.ringback.feature.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.TransferData;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.history.Restriction;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.BadSetting;
import org.ringback.feature.cad.eido.TransferDocuments;
import org.ringback.http.access.Seals;

/** What another centre may fetch, and for how long. */
class SharedDataTest {
    private static final TransferDocuments DOCUMENTS = new TransferDocuments("town.example", code -> "TROUBLE");

    private final Story story = new Story();
    private final GrantIndex index = new GrantIndex();

    private Story offer(String digest) {
        return story.happens(new TransferEvent.Offered(story.id, digest));
    }

    private boolean admits(String digest) {
        index.see(story.inHand());
        return index.find(digest, story.now).isPresent();
    }

    private Optional<TransferDocuments.Subject> subject(Seals seals) {
        return TransferRoutes.subject(story.centre, story.id, seals);
    }

    private String eido(Seals seals) {
        return DOCUMENTS.eido(subject(seals).orElseThrow(), story.now);
    }

    @Test
    void a4_aSecretLastsForTheWholeCallAndFiveMinutesMore() {
        story.answered().speaks();
        offer("one").after(3600).restarts();
        assertThat(admits("one")).isTrue();
        assertThat(admits("two")).isFalse();

        story.takerLeaves().after(299);
        assertThat(admits("one")).isTrue();
        assertThat(index.find("one", story.now.plusSeconds(1))).isEmpty();

        story.after(2);
        assertThat(story.call().location().grants()).isEmpty();
        assertThat(admits("one")).isFalse();
    }

    @Test
    void a4_oneThatWasSentFromACallbackLastsAsLongAsThatDoes() {
        story.abandoned().takerPicksUp().dialEnds(Result.ANSWERED);
        offer("one").after(900);
        assertThat(admits("one")).isTrue();

        story.legEnds().after(301);
        assertThat(admits("one")).isFalse();
    }

    @Test
    void a4_aCallHasTenSecretsAtMost() {
        story.answered();
        IntStream.rangeClosed(1, 11).forEach(number -> offer("try " + number));

        assertThat(admits("try 1")).isFalse();
        assertThat(admits("try 2")).isTrue();
    }

    @Test
    void r1_aRiskIsToldWithoutTheHistoryThatShowsIt() {
        story.withHistory().answered().after(9);
        assertThat(story.wording()).containsIgnoringCase("domestic");

        assertThat(eido(Map::of))
                .contains("CALLER AT RISK", "9-1-1 open line", "tel:+1" + Story.NUMBER)
                .doesNotContainIgnoringCase("domestic")
                .doesNotContainIgnoringCase("history")
                .doesNotContain("old-0");
    }

    @Test
    void r1_norDoesAnIncidentThatACallTakerOpenedTellOfIt() {
        story.withHistory().answered().speaks().takerOpens("MED");
        assertThat(story.wording()).containsIgnoringCase("domestic");

        assertThat(eido(Map::of)).contains(story.incident().text()).doesNotContainIgnoringCase("domestic");
    }

    @ParameterizedTest
    @CsvSource({"sends no data, true", "never answers, true", "fails, true", "knows of no risk, false"})
    void r1_aCallerWhoseFirstCentreHasNotSaidIsPassedOnWithTheWarning(String how, boolean warned) {
        String uri = how.equals("sends no data") ? null : "https://elk.example/eido";
        story.answered().speaks();
        story.happens(new TransferEvent.Announced(story.id, new TransferNotice("Elk County", uri, List.of())));
        if (how.equals("fails")) {
            story.happens(new TransferEvent.NotRead(story.id, Transfer.Stage.UP, "its server answered 404"));
        } else if (how.equals("knows of no risk")) {
            story.happens(new TransferEvent.Read(
                    story.id,
                    Transfer.Stage.UP,
                    new TransferData(null, LocationRecord.NONE, false, null, List.of(), null, null, false)));
        }

        assertThat(eido(Map::of).contains("CALLER AT RISK")).isEqualTo(warned);
    }

    @Test
    void c3_soIsOneWhoseHistoryCheckIsOverdue() {
        story.withHistory().historyAnswers = false;
        story.rings(Story.NUMBER).after(1);
        assertThat(eido(Map::of)).doesNotContain("CALLER AT RISK");

        story.after(5);

        assertThat(eido(Map::of)).contains("CALLER AT RISK, perhaps");
    }

    @Test
    void r4_aSealedIncidentGivesOnlyTheCallerAndNothingOnceTheCallHasEnded() {
        story.answered().speaks().takerOpens("DOM");
        Seals sealed = () -> Map.of(story.incident().id(), Restriction.SEALED);
        assertThat(eido(Map::of)).contains("\"DOM\"", story.incident().text());

        assertThat(eido(sealed))
                .contains("ELK ST", "CALLER AT RISK")
                .doesNotContain("incidentComponent", "\"DOM\"", story.incident().text());
        story.takerLeaves();
        assertThat(subject(sealed)).isEmpty();
    }

    @Test
    void i10_wordsThatAreNoAddressAreStillThePlace() {
        story.answered().speaks().takerOpens("MED");
        story.command(new IncidentCommand.Amend(
                "Lee", story.incident().id(), Overrides.NONE.withAddress("behind the <old> mill")));

        assertThat(DOCUMENTS.held(subject(Map::of).orElseThrow()))
                .contains("<LMK>behind the &lt;old&gt; mill</LMK>")
                .doesNotContain("ELK");
    }

    @Test
    void aCallWithNoPlaceGetsHeldsOwnError() {
        story.file(Story.NUMBER, null).answered();

        assertThat(DOCUMENTS.held(subject(Map::of).orElseThrow())).contains("code=\"locationUnknown\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "psap.example.org",
                "https://a.example/${X}",
                "https://a.example/x>\r\nVia: y",
                "https://u@a.example"
            })
    void anAddressThatTheDialplanCouldActOnIsRefused(String url) {
        assertThatThrownBy(() -> new TransferSettings(url)).isInstanceOf(BadSetting.class);
    }
}

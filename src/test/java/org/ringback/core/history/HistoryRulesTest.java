package org.ringback.core.history;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Settings;
import org.ringback.core.Story;
import org.ringback.core.address.Address;
import org.ringback.core.address.Likeness;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.HoldReason;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.PastAddress;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.policy.Policy;
import org.ringback.lab.Folders;
import org.ringback.storage.sql.IndexTerms;

class HistoryRulesTest {
    private final Story story = new Story();

    private Story priorFromThisNumber(int daysAgo) {
        story.priors.add(new PriorIncident(
                new IncidentId("n" + daysAgo),
                "VOP",
                story.now.minus(Duration.ofDays(daysAgo)),
                HistoryQuery.NOTHING.and(Story.number(Story.NUMBER), null)));
        return story;
    }

    @Test
    void h1_theScreenSaysWhatMatchedHowOftenAndWhenLast() {
        priorFromThisNumber(10);
        History history = priorFromThisNumber(400)
                .withHistory()
                .withHistoryAt("14 Elk St Apt 2")
                .abandoned()
                .call()
                .history();
        assertThat(history.describe(ZoneOffset.UTC).text())
                .isEqualTo(
                        "Domestic history: 2 incidents from this number (last VOP on 2026-02-19); "
                                + "1 incident at this address (last DOM on 2026-01-30); 1 incident in this building (last DOM on 2026-01-30).");
    }

    @Test
    void h1_itLooksBackFiveYears() {
        assertThat(priorFromThisNumber(1827).abandoned().call().history().status())
                .isEqualTo(History.Status.NONE);
        assertThat(priorFromThisNumber(1825).abandoned().call().history().status())
                .isEqualTo(History.Status.FOUND);
    }

    @Test
    void h1_aMatchByNumberStandsWhileTheAddressIsChecked() {
        story.aliAnswers = false;
        priorFromThisNumber(10).abandoned().historyAnswers = false;
        assertThat(story.aliArrives().call().history().status()).isEqualTo(History.Status.FOUND);
    }

    @Test
    void h1_anAnswerToAnEarlierQuestionIsNotTakenForClear() {
        story.historyAnswers = false;
        story.withHistory().abandoned().happens(new HistoryEvent.Checked(story.id, 1, Found.NOTHING));
        assertThat(story.call().history().status()).isEqualTo(History.Status.UNKNOWN);
    }

    @Test
    void h1_anAddressThatAPersonAddsIsCheckedToo() {
        story.withHistoryAt("9 Fir Court")
                .abandoned()
                .command(new IncidentCommand.Amend(
                        "Lee", story.incident().id(), Overrides.NONE.withAddress("9 Fir Ct")));
        assertThat(story.legEnds().callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void h1_aSafeNumberAndAddressDoNotTakeTheVictimsOwnOutOfHistory() {
        Overrides safe = Overrides.NONE.withAddress("9 Fir Ct").withCallbackNumber(Story.number("7195550150"));
        story.answered()
                .takerOpens("DOM")
                .command(new IncidentCommand.Amend("Lee", story.incident().id(), safe));
        assertThat(story.call().history().query())
                .isEqualTo(story.incident().asPrior().keys());
        assertThat(story.incident().asPrior().keys().addresses()).containsExactly(Story.ADDRESS, "9 Fir Ct");
        assertThat(story.incident().asPrior().keys().numbers()).hasSize(2);
    }

    @Test
    void h1_aCallThatIsLaterSaidToBeCutOffIsCheckedAfresh() {
        story.answered().speaks().after(40).callerLeaves().domesticCallComesIn().declare(Outcome.INTERRUPTED);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void h2_aPossibleMatchHoldsTheCallbackAndRaisesNoPriority() {
        story.withHistoryAt("14 N Elk St").abandoned();
        assertThat(story.call().history().status()).isEqualTo(History.Status.POSSIBLE);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.POSSIBLE_HISTORY);
        assertThat(story.incident().response().priority()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            14 elk st dv
            14 Elk St Walmart
            14 or 16 Elk St
            3-14 Elk St
            Elk St 14
            """)
    void r5_aDomesticPlaceThatIsReadWithDoubtHoldsTheCallbackAndRaisesNoPriority(String typed) {
        story.withHistoryAt(typed).abandoned();
        assertThat(story.call().history().status()).isEqualTo(History.Status.POSSIBLE);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.POSSIBLE_HISTORY);
        assertThat(story.incident().response().priority()).isEqualTo(3);
        assertThat(story.rung()).isEmpty();
    }

    @Test
    void h1_aPhase2FixCloseToAnIncidentIsHistoryAndATowerIsNot() {
        story.priors.add(new PriorIncident(
                new IncidentId("near"),
                "DOM",
                story.now.minusSeconds(60),
                HistoryQuery.NOTHING.at(List.of(new Point(38.9003, -104.7)))));
        story.file("7195110100", Story.mobile("WPH1", "7195550150", 900)).abandoned("7195110100");
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
        story.file("7195110101", Story.mobile("WPH2", "7195550151", 20)).abandoned("7195110101");
        assertThat(story.call().history().matches()).map(Match::kind).containsExactly(Match.Kind.NEARBY);
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void h2_aMatchOnlyOnTheBlockIsShownAndHoldsNothing() {
        story.withHistoryAt("0 Block of Elk St").abandoned();
        assertThat(story.call().history().status()).isEqualTo(History.Status.NONE);
        assertThat(story.wording()).contains("Known only by the block: 1 incident");
        assertThat(story.rung()).hasSize(1);
    }

    @Test
    void h3_aNumberWithNoAddressIsCheckedAtItsPastAddresses() {
        story.historyAnswers = false;
        story.withHistory().abandoned("7195550177");
        Found found = new Found(story.priors, List.of(new PastAddress(Story.ADDRESS, story.now)), 0);
        story.happens(new HistoryEvent.Checked(story.id, story.call().history().check(), found));
        assertThat(story.wording()).contains("1 incident at a past address of this number");
        assertThat(story.incident().address()).isNull();
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void h1_anImportReachesACallbackThatIsStillWaiting() {
        story.bothBusy().abandoned().withHistory().happens(new HistoryEvent.Changed());
        assertThat(story.callback().hold()).isEqualTo(HoldReason.AT_RISK);
    }

    @Test
    void h1_retentionCannotBeShorterThanTheLookBack(@TempDir Path folder) {
        assertThatThrownBy(() -> Story.under(folder, "history: {keepFor: 59mo}"))
                .hasMessageContaining("history.keepFor");
        Policy policy = Settings.policy(
                Folders.write(folder.resolve("policy.yaml"), "{timeZone: UTC, history: {keepFor: 7y}}"));
        assertThat(HistoryScope.keptSince(policy, story.now)).contains(Instant.parse("2019-03-01T12:00:00Z"));
        assertThat(HistoryScope.keptSince(Story.DEFAULTS, story.now)).isEmpty();
    }

    @Test
    void h2_aFailedCheckDoesNotLookLikeNoHistoryAndIsTriedAgain() {
        story.historyAnswers = false;
        story.abandoned()
                .happens(
                        new HistoryEvent.Failed(story.id, story.call().history().check()));
        assertThat(story.call().history().status()).isEqualTo(History.Status.UNKNOWN);
        story.historyAnswers = true;
        assertThat(story.after(2).call().history().status()).isEqualTo(History.Status.NONE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            77 North Aster Lane, Pine Hollow        | 77 N ASTER LN, PINE HOLLOW, CO        | SAME
            77 n. aster ln. pine hollow co 80901    | 77 N ASTER LN, PINE HOLLOW, CO        | SAME
            77 Aster Lane North Bend                | 77 ASTER LN, NORTH BEND, WA           | SAME
            77 Aster Ln, Colorado Springs, Colorado | 77 ASTER LN, COLO SPGS, CO            | SAME
            77 Aster Ln Pine Hollow Colorado        | 77 ASTER LN, PINE HOLLOW, CO          | SAME
            410 West Twenty-Third Street            | 410 W 23RD ST                         | SAME
            9 South West Fifth Av.                  | 9 SW 5 AVE                            | SAME
            60 Saint Vrain Road Apt. #3-C           | 60 ST VRAIN RD, UNIT 3C, PINE HOLLOW  | SAME
            Apartment 2, 15 Mount Rosa Court        | 15 MT ROSA CT #2                      | SAME
            15 Rosa Ct, 3rd floor                   | 15 ROSA CT FLR 3                      | SAME
            21½ Piñon Place                         | 21 1/2 PINON PL                       | SAME
            8800 County Road 5                      | 8800 CR 5, PINE HOLLOW                | SAME
            12 East Street                          | 12 E ST                               | SAME
            5 McLean Way                            | 5 MC LEAN WY, BY EAST DOOR, AVON      | SAME
            14 Elk St, blue house                   | 14 ELK ST, PINE HOLLOW, CO            | SAME
            14 Elk St (the one with a red roof)     | 14 ELK ST, PINE HOLLOW, CO            | SAME
            14 Elk St, Alpine Apartments            | 14 ELK ST, PINE HOLLOW, CO            | SAME
            Alpine Motel 14 Elk St                  | 14 ELK ST, PINE HOLLOW, CO            | SAME
            14 Elk St, Colorado                     | 14 ELK ST, PINE HOLLOW, CO            | SAME
            14 Elk St, upstairs apt                 | 14 ELK ST, PINE HOLLOW, CO            | SAME_BUILDING
            14 Elk St, Upper Unit                   | 14 ELK ST, PINE HOLLOW, CO            | SAME_BUILDING
            14 Elk St apt one                       | 14 ELK ST, PINE HOLLOW, CO            | SAME_BUILDING
            '#4-14 Elk St'                          | 14 ELK ST, APT 4, PINE HOLLOW, CO     | SAME
            15 Rosa Ct #2                           | 15 ROSA CT, APT 20                    | SAME_BUILDING
            15 Rosa Ct upstairs                     | 15 ROSA CT, PINE HOLLOW               | SAME_BUILDING
            15 Rosa Ct 4B                           | 15 ROSA CT, PINE HOLLOW               | SAME_BUILDING
            15B Rosa Ct                             | 15 ROSA CT                            | SAME_BUILDING
            15 Rosa Ct Apt B Pine Hollow            | 15 ROSA CT, PINE HOLLOW               | SAME_BUILDING
            77 Aster Ln                             | 77 N ASTER LN                         | POSSIBLE
            77 Aster Pine Hollow                    | 77 ASTER LN, PINE HOLLOW              | POSSIBLE
            77 Cedar Ridge                          | 77 CEDAR RIDGE RD                     | POSSIBLE
            77 Colombine Ave                        | 77 COLUMBINE AVE                      | POSSIBLE
            77 S Aster Ln                           | 77 N ASTER LN                         | DIFFERENT
            77 Aster Ct                             | 77 ASTER LN                           | DIFFERENT
            177 Aster Ln                            | 77 ASTER LN                           | DIFFERENT
            77 Aster Ln, Elk Park                   | 77 ASTER LN, PINE HOLLOW              | DIFFERENT
            77 Aster Ln, Avon, CT                   | 77 ASTER LN, AVON, CO                 | DIFFERENT
            77 Aster Hill Rd                        | 77 ASTER RD                           | DIFFERENT
            410 W 23rd St                           | 410 W 32ND ST                         | DIFFERENT
            8800 County Road 5                      | 8800 CR 15                          | DIFFERENT
            410 Interstate 25                       | 410 I-25                            | SAME
            Elk St & Fir Ave                        | FIR AVENUE / ELK STREET             | SAME
            Elk St & Fir Ave                        | ELK ST & OAK AVE                    | DIFFERENT
            9 Elk St, Stockton                      | 9 ELK ST, PINE HOLLOW               | DIFFERENT
            9 Aster, Pine Hollow                    | 9 ASTER LN, PINE HOLLOW             | POSSIBLE
            9 Aster, Pine Hollow                    | 9 ASTER GATE RD, PINE HOLLOW        | POSSIBLE
            9 Broadway Pine Hollow                  | 9 BROADWAY, PINE HOLLOW             | SAME
            1200 Block of Elk St                    | 1234 ELK ST                         | BLOCK
            12XX Elk St                             | 1334 ELK ST                         | DIFFERENT
            """)
    void h1_addressesMatchInTheirUsualSpellings(String typed, String onRecord, Likeness expected) {
        Address one = Address.parse(typed).orElseThrow();
        Address other = Address.parse(onRecord).orElseThrow();
        assertThat(one.likenessTo(other)).isEqualTo(expected);
        assertThat(other.likenessTo(one)).isEqualTo(expected);
        assertThat(Address.within(typed).stream()
                        .flatMap(place -> Address.within(onRecord).stream().map(place::likenessTo))
                        .max(Likeness::compareTo))
                .contains(expected);
        if (expected != Likeness.DIFFERENT) {
            HistoryQuery filed = HistoryQuery.NOTHING.and(null, typed);
            HistoryQuery call = HistoryQuery.NOTHING.and(null, onRecord);
            assertThat(IndexTerms.filed(filed))
                    .as("what the index finds it by")
                    .anyMatch(term -> IndexTerms.sought(call, 0).contains(term)
                            && IndexTerms.mayMatch(call).test(IndexTerms.streets(term, filed)));
        }
    }

    @Test
    void anyTextIsAnAddressThatMatchesItselfOrIsNoAddress() {
        Random random = new Random(1);
        List<String> pieces = List.of(
                "12", "N", "APT", "#", ",", "-", "FL", "2ND", "ST", "ELK", "1/2", "CO", "80901", "NO", "REAR", "é", "(",
                "TWENTY", "");
        int parsed = 0;
        for (int round = 0; round < 3000; round++) {
            String text = "7 "
                    + random.ints(random.nextInt(8), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(joining(" "));
            for (Address address : Address.parse(text).stream().toList()) {
                assertThat(address.likenessTo(address)).as(text).isEqualTo(Likeness.SAME);
                parsed++;
            }
        }
        assertThat(parsed).isGreaterThan(1000);
    }
}

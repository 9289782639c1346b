package org.ringback.core.address;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.storage.sql.IndexTerms;

/** R5: places as call takers type them. */
class AddressAmongWordsTest {
    private static final Instant NOW = Instant.parse("2026-03-02T12:00:00Z");

    /** What a call from one place finds of a DOM at another, through the index. */
    static List<Match> matches(String caller, String record) {
        HistoryQuery call = HistoryQuery.NOTHING.and(null, caller);
        HistoryQuery filed = HistoryQuery.NOTHING.and(null, record);
        List<PriorIncident> candidates = IndexTerms.filed(filed).stream()
                .filter(IndexTerms.sought(call, 0)::contains)
                .filter(term -> IndexTerms.mayMatch(call).test(IndexTerms.streets(term, filed)))
                .map(term -> new PriorIncident(new IncidentId("earlier"), "DOM", NOW, filed))
                .distinct()
                .toList();
        return Matching.of(call, new Found(candidates, List.of(), 0), HistoryScope.of(Story.DEFAULTS, NOW));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sister's house at 500 Vetch St                   | 500 VETCH ST
            behind the barn at 500 Vetch St                  | 500 VETCH ST
            she is at her mom's, 500 Vetch                   | 500 VETCH ST
            at moms 500 vetch hiding in closet               | 500 VETCH ST
            2 kids alone at 500 Vetch St                     | 500 VETCH ST
            Birch Hall - 500 Vetch St                        | 500 VETCH ST
            Walmart (500 Vetch St)                           | 500 VETCH ST
            sister's @ 500 Vetch St                          | 500 VETCH ST
            apt 4 at 500 Vetch St                            | 500 VETCH ST
            500 Vetch St in the basement                     | 500 VETCH ST
            500 Vetch St Pine Hollow blue house              | 500 VETCH ST
            500 Vetch St in Pine Hollow, side door           | 500 VETCH ST
            500 Vetch St - back door                         | 500 VETCH ST
            500 Vetch St-back door                           | 500 VETCH ST
            500 Vetch St. She is hiding                      | 500 VETCH ST
            500 Vetch St, husband has gun                    | 500 VETCH ST
            500 VETCH ST DAVE HAS A GUN                      | 500 VETCH ST
            500 Vetch St gunshots                            | 500 VETCH ST
            500 Vetch St, loud argument                      | 500 VETCH ST
            500 Vetch St apt 4 second door                   | 500 VETCH ST
            500 Vetch blue house                             | 500 VETCH ST
            500 Vetch mom's place                            | 500 VETCH ST
            500 Vetch St or 14 Elk St                        | 500 VETCH ST
            500 Vetch St or 14 Elk St                        | 14 ELK ST
            500 Vetch St / 14 Elk St                         | 14 ELK ST
            500 Vetch Rd 14 Elk St                           | 14 ELK ST
            ran from 500 Vetch to 14 Elk                     | 14 ELK ST
            500 Vetch St, now at Elk St and Fir Ave          | FIR AVE & ELK ST
            in a car at Elk St & Fir Ave by the bank         | FIR AVE & ELK ST
            Shell station Elk St/Fir Ave                     | FIR AVE & ELK ST
            she is on the corner of Elk and Fir              | FIR AVE & ELK ST
            walking near 5th and Main with a child           | MAIN ST & 5TH AVE
            the farm at 8800 County Road 5 past the bridge   | 8800 CR 5
            her dad's at 410 W 23rd St NW upstairs           | 410 W 23RD ST NW
            a friend's at 21 1/2 Pinon Pl                    | 21 1/2 PINON PL
            she is at 12 Old House Ln                        | 12 OLD HOUSE LN
            she is at 12 Friend St                           | 12 FRIEND ST
            she is at 5 Mother Lode Dr                       | 5 MOTHER LODE DR
            she is at 14 Lewis and Clark Dr                  | 14 LEWIS AND CLARK DR
            she is at 12 Barn Owl Trl                        | 12 BARN OWL TRL
            """)
    void r5_anAddressAmongOtherWordsHoldsTheCallbackBothWaysRound(String typed, String street) {
        String plain = street + ", PINE HOLLOW, CO";
        assertThat(matches(typed, plain)).anyMatch(Match::holds);
        assertThat(matches(plain, typed)).anyMatch(Match::holds);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "500 vetch st fight",
                "500 vetch st domestic",
                "500 vetch st ex",
                "500 VETCH ST GUNSHOTS",
                "500 vetch st dv",
                "500 vetch st apt 4 assault",
                "500 vetch st stabbed me",
                "500 vetch st breathing ok",
                "500 vetch st fight pine hollow co",
                "500 vetch fight",
                "500 Vetch St, Sumac Hall",
                "500 Vetch St, Park County, CO"
            })
    void r5_aWordThatMayBeNoTownLeavesAPossibleMatch(String typed) {
        for (String plain : List.of("500 Vetch St, Pine Hollow", "500 VETCH ST, PINE HOLLOW, CO")) {
            assertThat(matches(typed, plain)).map(Match::kind).containsExactly(Match.Kind.POSSIBLE);
            assertThat(matches(plain, typed)).map(Match::kind).containsExactly(Match.Kind.POSSIBLE);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "500 or 502 Vetch St",
                "498 or 500 Vetch St",
                "she is at 500, 502 or 504 vetch st",
                "500/502 Vetch St",
                "500 & 502 Vetch St",
                "500 or 502 Vetch",
                "500-502 Vetch St",
                "498 to 500 Vetch St",
                "3-500 Vetch St",
                "3 - 500 Vetch St",
                "apt 3B-500 Vetch St, Pine Hollow",
                "101-500 Vetch St fight",
                "Vetch St 500",
                "Vetch St #500",
                "Vetch Street, 500, Pine Hollow",
                "fight vetch st 500 apt 2"
            })
    void r5_aHouseNumberOutOfItsUsualPlaceHoldsTheCallbackBothWaysRound(String typed) {
        String plain = "500 VETCH ST, PINE HOLLOW, CO";
        assertThat(matches(typed, plain)).anyMatch(Match::holds);
        assertThat(matches(plain, typed)).anyMatch(Match::holds);
        assertThat(matches(typed, typed)).anyMatch(Match::holds);
        assertThat(matches(typed, "600 VETCH ST, PINE HOLLOW, CO")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            37-14 82nd St           | 38-14 82ND ST
            3-500 Vetch St          | 3 VETCH ST
            14 Vetch St 500         | 500 VETCH ST
            apt 500 or 502 Vetch St | 500 VETCH ST
            500 Vetch Hill Rd fight | 500 VETCH RD, PINE HOLLOW
            500 Vetch Ct fight      | 500 VETCH ST, PINE HOLLOW
            Vetch St 500, Avon, CO  | 500 VETCH ST, PINE HOLLOW, CO
            """)
    void r5_doubtDoesNotReachAnotherHouseOrStreet(String typed, String other) {
        assertThat(matches(typed, other)).isEmpty();
        assertThat(matches(other, typed)).isEmpty();
    }

    @Test
    void r5_aBlockAmongOtherWordsStaysABlock() {
        assertThat(matches("1234 ELK ST", "somewhere in the 1200 block of Elk St near the park"))
                .map(Match::kind)
                .containsExactly(Match.Kind.BLOCK);
        assertThat(matches("1300 ELK ST", "1200 - 1300 Elk St")).noneMatch(Match::holds);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sister's house at 500 Vetch St, Avon",
                "sister's house at 500 Vetch St, Avon, CO",
                "sister's house at 500 Vetch St Avon CO",
                "500 Vetch St - back door, Avon, CO",
                "500 vetch st, avon 81620",
                "500 Vetch St, Pine Hollow, IN",
                "500 Vetch St apt 4 Avon CO",
                "sister's house at 1500 Vetch St",
                "sister's house at 500 Vetch Ct",
                "14 Elk St apt 500 Vetch"
            })
    void r5_otherWordsDoNotMakeAnotherTownOrHouseThisOne(String typed) {
        assertThat(Address.within(typed)).isNotEmpty();
        assertThat(matches(typed, "500 VETCH ST, PINE HOLLOW, CO")).isEmpty();
        assertThat(matches("500 VETCH ST, PINE HOLLOW, CO", typed)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sister's house at 500 Vetch St Avon",
                "behind the barn at 500 Vetch St in Avon",
                "500 Vetch St Avon blue house",
                "500 Vetch St Blue Springs in the basement",
                "500 vetch st, avon",
                "500 Vetch St apt 4 Avon"
            })
    void r5_anotherTownWithNoStateIsReadButRulesNothingOut(String typed) {
        String plain = "500 VETCH ST, PINE HOLLOW, CO";
        assertThat(Address.within(typed))
                .map(Address.parse(plain).orElseThrow()::likenessTo)
                .containsOnly(Likeness.DIFFERENT);
        assertThat(matches(typed, plain)).map(Match::kind).containsExactly(Match.Kind.POSSIBLE);
        assertThat(matches(plain, typed)).map(Match::kind).containsExactly(Match.Kind.POSSIBLE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Vetch St 2 men",
                "Vetch St 80901",
                "County Road 5",
                "2-3 people",
                "at my sister's",
                "somewhere at the lake",
                "mom and dad's place",
                "mom & dad's",
                "Tom and Mary's place",
                "sister's house at Vetch St",
                "down the street at a friend's",
                "two doors down",
                "2 miles past the bridge",
                "2 men on Vetch St",
                "he has 2 machetes",
                "at 5 in the morning",
                "told her to call 911 later",
                "unknown/refused",
                "n/a",
                ""
            })
    void r5_proseThatNamesNoPlaceIsNotChecked(String typed) {
        assertThat(Address.within(typed)).isEmpty();
    }

    @Test
    void anyTextGivesAFewReadingsAtMost() {
        List<String> pieces = List.of(
                "12", "500", "N", "APT", "#", ",", "-", "&", "/", "at", "and", "in", "the", "St", "Elk", "1/2", "block",
                "of", "blue", "house", "mom's", "(", "é", "5th", "Rd", "IN", "a");
        Random random = new Random(1);
        for (int round = 0; round < 3000; round++) {
            String text = random.ints(random.nextInt(20), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining(" "));
            assertThat(Address.within(text)).as(text).hasSizeLessThan(10);
        }
        String many =
                random.ints(1000, 1, 99).mapToObj(house -> house + " Elk St").collect(Collectors.joining(" or "));
        assertThat(Address.within(many)).hasSizeBetween(8, 9);
    }
}

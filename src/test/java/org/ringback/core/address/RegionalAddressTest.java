package org.ringback.core.address;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.address.AddressAmongWordsTest.matches;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.core.model.history.Match;

/** H1 and H2: addresses as regions write them, each through the index and both ways round. */
class RegionalAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            730-734 Sumac St                       | 730 SUMAC ST                       | BUILDING
            54 B Sumac St                          | 54B SUMAC ST                       | ADDRESS
            730-734 Sumac St                       | 732 SUMAC ST                       | BUILDING
            730-34 Sumac St                        | 734 SUMAC ST                       | BUILDING
            730-34 W 5th Ave                       | 730 W 5TH AVE                      | BUILDING
            730 thru 734 Sumac St                  | 732 SUMAC ST                       | BUILDING
            730-734 Sumac St                       | 734-736 SUMAC ST                   | BUILDING
            1702-1760 Sumac St                     | 1740 SUMAC ST                      | POSSIBLE
            12-14 Sumac St                         | 12 SUMAC ST                        | POSSIBLE
            Sumac Hall at 44 Quince Dr             | 44 QUINCE DR                       | ADDRESS
            Motel 6 44 Quince Dr                   | 44 QUINCE DR                       | ADDRESS
            44 Quince Dr, Aspen Towers             | 44 QUINCE DR, PINE HOLLOW, CO      | POSSIBLE
            44 Quince Dr St Mary's Church          | 44 QUINCE DR, PINE HOLLOW, CO      | POSSIBLE
            44 Quince Dr, Unincorporated, CO       | 44 QUINCE DR, PINE HOLLOW, CO      | ADDRESS
            88-05 164th St                         | 88-5 164 ST                        | ADDRESS
            88 05 164th St                         | 88-05 164 ST                       | ADDRESS
            88-5 164th St                          | 8805 164 ST                        | POSSIBLE
            902 E 025 N                            | 902 E 25 N                         | ADDRESS
            902E 25N                               | 902 E 25 N                         | ADDRESS
            902 E County Road 025 N                | 902 E 25 N                         | POSSIBLE
            760 N 500 West St                      | 760 N 500 W                        | POSSIBLE
            W 5512 Pond Rd                         | W5512 POND RD                      | ADDRESS
            N 72 W 15230 Pond Rd                   | N72W15230 POND RD                  | ADDRESS
            W5512 Pond Rd                          | 5512 POND RD                       | POSSIBLE
            W5512 County Trunk K                   | W5512 CTY RD K                     | ADDRESS
            9100 W RM 620                          | 9100 West Ranch to Market Road 620 | ADDRESS
            9100 R.R. 620                          | 9100 RANCH RD 620                  | ADDRESS
            9100 RM 620                            | 9100 FM 620                        | POSSIBLE
            9100 Pvt Rd 77                         | 9100 PR 77                         | ADDRESS
            9100 State Loop 360                    | 9100 LOOP 360                      | ADDRESS
            55 New York State Route 28             | 55 NY 28                           | ADDRESS
            55 Colorado Highway 7                  | 55 STATE HWY 7                     | ADDRESS
            55 Weld County Road 9                  | 55 CR 9                            | ADDRESS
            R.R. #4, Box 27                        | RURAL ROUTE 4 BOX 27               | ADDRESS
            Box 27, RFD 4                          | RT 4 BOX 27                        | ADDRESS
            her mom's at HC 61 Box 9               | STAR ROUTE 61 BOX 9                | ADDRESS
            Calle Luna #88, Ponce                  | 88 CLL LUNA, PONCE, PR             | ADDRESS
            C/ Luna 88                             | 88 CALLE LUNA                      | ADDRESS
            Ave Las Palmas 1204                    | 1204 AVENIDA LAS PALMAS            | ADDRESS
            88 Luna St                             | 88 CALLE LUNA                      | POSSIBLE
            88 El Camino Viejo                     | 88 CAM VIEJO                       | POSSIBLE
            Urbanización Los Robles, Calle Luna 88 | 88 CALLE LUNA, URB LOS ROBLES      | ADDRESS
            Urb Los Robles B-12 Calle 4            | URB LOS ROBLES, B12 CALLE 4        | ADDRESS
            Urb Los Robles, 88 Calle Luna          | 88 CALLE LUNA                      | POSSIBLE
            """)
    void h1_oneHomeIsFoundUnderEitherSpelling(String one, String other, Match.Kind kind) {
        assertThat(matches(one, other)).map(Match::kind).containsExactly(kind);
        assertThat(matches(other, one)).map(Match::kind).containsExactly(kind);
    }

    /** Each has words that a region's form has too, and is an ordinary address all the same. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Paseo Apartments, 104 Sumac St  | 104 SUMAC ST        | ADDRESS
            Ave Maria Home 104 W 42nd Ave   | 104 W 42 AVE        | ADDRESS
            Camino Village 104 Hwy 50       | 104 HWY 50          | ADDRESS
            Camino Village 104 Calle Luna   | 104 CALLE LUNA      | POSSIBLE
            Paseo Apartments 104 Broadway   | 104 BROADWAY        | POSSIBLE
            14-2 Sumac St                   | 14 SUMAC ST         | POSSIBLE
            104 Urb Rd                      | 104 URB RD          | POSSIBLE
            Lot 4 25 D Lazy Ranch Rd        | 25 D LAZY RANCH RD  | POSSIBLE
            """)
    void h1_aLookalikeOfARegionsFormHidesNoHistory(String one, String other, Match.Kind least) {
        for (List<Match> found : List.of(matches(one, other), matches(other, one))) {
            assertThat(found).singleElement().matches(it -> it.kind().compareTo(least) <= 0 && it.holds());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            730-734 Sumac St                      | 733 SUMAC ST
            730-734 Sumac St                      | 736 SUMAC ST
            88-05 164th St                        | 88-50 164 ST
            88-90 164th St                        | 88-92 164 ST
            104-22 Sumac Ave                      | 105-22 SUMAC AVE
            104-22 Sumac Ave                      | 104-24 SUMAC AVE
            902 E 25 N                            | 902 E 250 N
            W5512 Pond Rd                         | N 5512 POND RD
            9100 RM 620                           | 9100 RM 602
            55 Colorado State Highway 7           | 55 COLORADO STATE HIGHWAY 72
            RR 4 Box 27                           | RR 5 BOX 27
            RR 4 Box 27                           | RR 4 BOX 72
            RR 4 Box 27                           | HC 4 BOX 27
            88 Avenida Luna                       | 88 CALLE LUNA
            Urb Los Robles, 88 Calle Luna         | URB VILLA SOL, 88 CALLE LUNA
            88 Calle Luna Urb Los Robles Ponce PR | URB VILLA SOL 88 CALLE LUNA
            B12 Calle 4                           | C12 CALLE 4
            44 Quince Dr, Unincorporated, WY      | 44 QUINCE DR, PINE HOLLOW, CO
            """)
    void h1_aStrangersHistoryIsNotAttached(String one, String other) {
        assertThat(Address.within(one)).isNotEmpty();
        assertThat(Address.within(other)).isNotEmpty();
        assertThat(matches(one, other)).isEmpty();
        assertThat(matches(other, one)).isEmpty();
    }

    @Test
    void anyMixOfTheseFormsGivesAFewReadingsThatEachFindThemselves() {
        List<String> pieces = List.of(
                "730-34",
                "0",
                "00",
                "12",
                "9999999",
                "N",
                "W",
                "RR",
                "RM",
                "Box",
                "Urb",
                "Calle",
                "C/",
                "Luna",
                "St",
                "-",
                ",",
                "#",
                "to",
                "&",
                "050",
                "A-1",
                "County",
                "1-0",
                "999999-9");
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            String text = random.ints(random.nextInt(9), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining(" "));
            assertThat(Address.within(text))
                    .as(text)
                    .hasSizeLessThan(10)
                    .allSatisfy(place -> assertThat(place.soughtUnder().toList())
                            .containsAll(place.filedUnder().toList()));
        }
    }
}

package org.ringback.feature.gis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ringback.feature.gis.TestCounty.at;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.address.Likeness;
import org.ringback.core.model.history.AddressMap;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.NearSite;
import org.ringback.core.model.map.Placement;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.gis.index.Suggester;

class CountyTest {
    @TempDir
    Path folder;

    private static List<String> suggested(County map, String text) {
        return map.suggest(text).stream().map(Suggester.Suggested::text).toList();
    }

    @Test
    void theNearestAddressesAreThoseThatMeasuringEveryPointFinds() {
        Random random = new Random(21);
        TestCounty county = new TestCounty();
        List<Point> houses = new ArrayList<>();
        for (int number = 1; number <= 2000; number++) {
            // Many share a row or a column, as the houses of a grid do.
            double east = random.nextInt(60) * 50;
            double north = random.nextDouble(3000);
            county.house(number, "Elk", "Street", east, north);
            houses.add(at(east, north));
        }
        County map = county.map(folder);
        for (int each = 0; each < 200; each++) {
            Point fix = at(random.nextDouble(-2000, 5000), random.nextDouble(-2000, 5000));
            List<Double> least =
                    houses.stream().map(fix::metersTo).sorted().limit(3).toList();
            assertThat(map.nearestAddresses(fix))
                    .zipSatisfy(
                            least,
                            (found, meters) ->
                                    assertThat((double) found.meters()).isCloseTo(meters, within(1.5)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            14 ELK ST, PINE HOLLOW, CO            | EXACT   | 0   | 0
            14 elk street apt 4                   | EXACT   | 0   | 0
            Birch Hall at 14 Elk St Pine Hollow   | EXACT   | 0   | 0
            140 N Lupine Ave                      | EXACT   | 0   | 900
            140 Lupine Ave                        | SIMILAR | 0   | 900
            140 N Lupin Ave                       | SIMILAR | 0   | 900
            14 Elk St, Aspen Fork                 | SIMILAR | 0   | 0
            Miners School                         | EXACT   | 200 | 0
            Oak Rd & Elk St                       | EXACT   | 400 | -20
            1000 Oak Rd                           | EXACT   | 385 | -500
            1099 Oak Rd                           | EXACT   | 415 | 500
            """)
    void g2_anAddressIsPlacedByItsPointOrElseByItsRoadsRange(String line, Placement.Fit fit, int east, int north) {
        Placement placed = TestCounty.town().map(folder).place(line);
        assertThat(placed.fit()).isEqualTo(fit);
        assertThat(placed.site().at().metersTo(at(east, north))).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "140 S Lupine Ave",
                "114 Elk St",
                "14 Elk Ave",
                "14 Elk St, Pine Hollow, NM",
                "by the lake",
                "Elk St & Lupine Ave",
                ""
            })
    void whatTheCountyLacksIsNotPlaced(String line) {
        assertThat(TestCounty.town().map(folder).place(line).positions()).isEmpty();
    }

    @Test
    void anAddressThatTwoTownsHaveNeedsItsTown() {
        County map = TestCounty.town()
                .house(14, "Elk", "Street", 4000, 0, "Inc_Muni", "Aspen Fork")
                .map(folder);
        assertThat(map.place("14 Elk St").fit()).isEqualTo(Placement.Fit.SEVERAL);
        assertThat(map.place("14 Elk St").positions())
                .extracting(AddressMap.Position::likeness)
                .containsExactly(Likeness.POSSIBLE, Likeness.POSSIBLE);
        assertThat(map.place("14 Elk St, Aspen Fork").positions())
                .singleElement()
                .matches(it -> it.at().metersTo(at(4000, 0)) < 1);
    }

    @Test
    void numbersWithPrefixesAndSuffixesAreFoundAsTheyAreWritten() {
        County map = new TestCounty()
                .house(14, "Junction", "Boulevard", 0, 0, "AddNum_Pre", "37-")
                .house(7310, "Birch", "Road", 300, 0, "AddNum_Pre", "N")
                .house(219, "Elk", "Street", 600, 0, "AddNum_Suf", "1/2")
                .house(54, "Elk", "Street", 700, 0, "AddNum_Suf", "A")
                .house(54, "Elk", "Street", 740, 0)
                .house(54, "Elk", "Street", 780, 0, "AddNum_Suf", "B")
                .house(54, "B", "Street", 900, 0)
                .map(folder);
        assertThat(List.of(
                        "37-14 Junction Blvd",
                        "N7310 Birch Rd",
                        "219 1/2 Elk St",
                        "54 Elk St",
                        "54A Elk St",
                        "54 B Elk St",
                        "54 B St Pine Hollow"))
                .extracting(line -> map.place(line).site().house().text())
                .containsExactly("37-14", "N7310", "219 1/2", "54", "54A", "54B", "54");
        assertThat(map.place("14 Junction Blvd").positions()).isEmpty();
    }

    @Test
    void withRoadsAloneTheNearestAddressIsAnEstimate() {
        County map =
                new TestCounty().road("Oak", "Road", 100, 200, 0, 0, 1000, 0).map(folder);
        NearSite nearest = map.nearestAddresses(at(500, 40)).get(0);
        assertThat(nearest.describe()).isEqualTo("150 Oak Road, Pine Hollow (estimated, 25 m)");
    }

    @Test
    void g3_addressesCrossingsLandmarksAndMileMarkersAreSuggestedAtEachKey() {
        County map = TestCounty.town()
                .point("DistanceMarkerPoint", 3000, 0, "DM_Value", 12.0, "DM_Rte", "Highway 9")
                .map(folder);
        String address = "140 North Lupine Avenue, Pine Hollow";
        for (int length = 3; length <= address.length(); length++) {
            assertThat(suggested(map, address.substring(0, length)))
                    .as(address.substring(0, length))
                    .contains(address);
        }
        assertThat(suggested(map, "140 n lupine ave")).containsExactly(address);
        assertThat(suggested(map, "1040 oak rd")).containsExactly("1040 Oak Road, Pine Hollow");
        assertThat(suggested(map, "oak & e")).containsExactly("Oak Road & Elk Street, Pine Hollow");
        assertThat(suggested(map, "scho")).containsExactly("Miners School, 40 Elk Street, Pine Hollow");
        assertThat(suggested(map, "hwy 9 mm 12")).containsExactly("Mile marker 12, Highway 9");
        assertThat(suggested(map, "999 elk")).isEmpty();
        assertThat(List.of("140 n l", "oak & e", "scho", "mile 12"))
                .allSatisfy(text -> assertThat(
                                map.place(suggested(map, text).get(0)).fit())
                        .as(text)
                        .isEqualTo(Placement.Fit.EXACT));
    }

    @Test
    void anyTextCanBeSuggestedForAndPlaced() {
        County map = TestCounty.town().map(folder);
        List<String> pieces = List.of(
                "14",
                "99999999999",
                " ",
                " ",
                "&",
                "/",
                "elk",
                "st",
                "-",
                ",",
                "and",
                "#",
                "1/2",
                "N",
                "block",
                "é",
                "\0",
                "\n",
                "00");
        Random random = new Random(3);
        for (int each = 0; each < 2000; each++) {
            String text = random.ints(random.nextInt(8), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            assertThat(map.suggest(text)).as(text).hasSizeLessThanOrEqualTo(8);
            assertThat(map.place(text).positions())
                    .as(text)
                    .allMatch(it -> it.at().metersTo(TestCounty.ORIGIN) < 1000);
        }
    }
}

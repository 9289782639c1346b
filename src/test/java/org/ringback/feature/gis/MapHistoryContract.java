package org.ringback.feature.gis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Effect;
import org.ringback.engine.port.Archive;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.history.OnHistory;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.imports.ImportFile;
import org.ringback.lab.Folders;

/** History by place, and the swap of a map, on whichever database the subclass gives. */
abstract class MapHistoryContract extends OnHistory {
    private void importMap(TestCounty county) {
        MapStore maps = store.maps(false);
        maps.swapIn(check(county), "Lee", words -> {});
    }

    private MapImport.Draft check(TestCounty county) {
        return store.maps(false).check(county.write(folder), MapOptions.USUAL, Story.DEFAULTS, words -> {});
    }

    private static HistoryQuery fixAt(double east, double north) {
        return HistoryQuery.NOTHING.at(List.of(TestCounty.at(east, north)));
    }

    private History.Status status(HistoryQuery query) {
        return History.NOTHING_TO_CHECK
                .asking(query)
                .answered(store.history().find(query, REACH).join(), REACH)
                .status();
    }

    private void own(String id, String address) {
        store.journal().append(domestic(id, "DOM", NOON, "", address));
    }

    private static String rows(String... addresses) {
        return HEADINGS
                + IntStream.range(0, addresses.length)
                        .mapToObj(at -> "P" + at + ",2025-12-25,DOMESTIC,\"" + addresses[at] + "\",,,,\n")
                        .collect(Collectors.joining());
    }

    @Test
    void g2_recordsFromBeforeAndAfterTheMapAreFoundByAFix() {
        own("before", "14 Elk St");
        load(rows("140 N Lupine Ave", "140 Lupine Ave", "Elk St & Oak Rd", "1050 Oak Rd", "1000 block of Oak Rd"));
        assertThat(matches(fixAt(0, 10))).isEmpty();

        importMap(TestCounty.town());
        own("after", "Miners School, 40 Elk Street");
        assertThat(matches(fixAt(0, 10))).containsExactly("before NEARBY");
        assertThat(matches(fixAt(210, 10))).containsExactly("after NEARBY");
        assertThat(matches(fixAt(0, 910)))
                .extracting(it -> it.replaceAll(".*P(?=\\d)", ""))
                .containsExactlyInAnyOrder("0 NEARBY", "1 PERHAPS_NEARBY");
        assertThat(matches(fixAt(390, 0)))
                .extracting(it -> it.replaceAll(".*P(?=\\d)", ""))
                .containsExactlyInAnyOrder("2 NEARBY", "3 NEARBY", "4 BLOCK");
    }

    @Test
    void g2_aLandlineFindsARecordThatHasOnlyAFix() {
        Incident mobile =
                domestic("mobile", "DOM", NOON, "", null).incidents().get(0).withCallerKeys(fixAt(0, 930));
        store.journal().append(new Records(List.of(), List.of(mobile), List.of()));
        importMap(TestCounty.town());
        assertThat(at("140 N LUPINE AVE, PINE HOLLOW, CO")).containsExactly("mobile NEARBY");
        assertThat(at("14 ELK ST, PINE HOLLOW, CO")).isEmpty();
    }

    @Test
    void g2_aHazardousIncidentAtAnAddressIsShownForAMobileThere() {
        store.journal().append(domestic("shots", REACH.hazardousTypes().get(0), NOON, "", "14 Elk St"));
        importMap(TestCounty.town());
        Effect.CheckHistory check =
                new Effect.CheckHistory(new CallId("1"), 1, fixAt(0, 10), REACH, new PhoneRisk.Query(List.of(), NOON));
        assertThat(store.archive().checkHistory(check).join().found().notices())
                .extracting(Notice::id)
                .containsExactly("shots");
    }

    @Test
    void g2_theIndexFindsAllThatComparingEveryRecordDoes() {
        Random random = new Random(50);
        List<String> streets = List.of(
                "Elk St", "Elk", "ELK STREET, Aspen Fork", "Oak Rd", "Oak Road Apt 2", "Lupine Av", "N Lupin Ave");
        String[] addresses = Stream.generate(
                        () -> (List.of(0, 0, 1000, 120).get(random.nextInt(4)) + random.nextInt(1, 60)) + " "
                                + streets.get(random.nextInt(streets.size())))
                .limit(300)
                .toArray(String[]::new);
        load(rows(addresses));
        importMap(TestCounty.town());
        County map = TestCounty.town().map(folder);
        int matched = 0;
        for (int each = 0; each < 60; each++) {
            HistoryQuery fix = each % 2 == 0
                    ? fixAt(random.nextDouble(-100, 500), random.nextDouble(-70, 40))
                    : fixAt(random.nextDouble(340, 460), random.nextDouble(-500, 100));
            long near = Stream.of(addresses)
                    .filter(line -> map.place(line).positions().stream()
                            .anyMatch(it -> it.at().metersTo(fix.positions().get(0)) <= 50))
                    .count();
            assertThat(matches(fix)).hasSize((int) near);
            matched += near;
        }
        assertThat(matched).isGreaterThan(100);
    }

    @Test
    void r5_aFixIsSaidToHaveNoHistoryOnlyWhileTheMapPlacesEveryRecord() {
        HistoryQuery fix = fixAt(3000, 0);
        own("placed", "14 Elk St");
        load(rows("18 Elk St"));
        assertThat(status(fix)).isEqualTo(History.Status.UNKNOWN);
        importMap(TestCounty.town());
        assertThat(status(fix)).isEqualTo(History.Status.NONE);

        own("lost", "9 Nowhere Ln");
        assertThat(status(fix)).isEqualTo(History.Status.UNKNOWN);
        importMap(TestCounty.town().house(9, "Nowhere", "Lane", 700, 700));
        assertThat(status(fix)).isEqualTo(History.Status.NONE);

        Batch elsewhere = load(rows("14 Elk St, Aspen Fork").replace("P0", "Q0"));
        assertThat(status(fix)).isEqualTo(History.Status.UNKNOWN);
        store.batches().undo(elsewhere.id());
        assertThat(status(fix)).isEqualTo(History.Status.NONE);
        importMap(TestCounty.town());
        assertThat(status(fix)).isEqualTo(History.Status.UNKNOWN);
    }

    @Test
    void r5_historyThatHasNotYetBeenReadThroughCountsAsUnplaced() {
        load(rows(Stream.generate(() -> "14 Elk St").limit(700).toArray(String[]::new)));
        importMap(TestCounty.town());
        assertThat(status(fixAt(3000, 0))).isEqualTo(History.Status.UNKNOWN);
        store.journal()
                .database()
                .jdbi()
                .useHandle(handle -> store.places().readOn(handle, REACH, Duration.ofMinutes(1)));
        assertThat(status(fixAt(3000, 0))).isEqualTo(History.Status.NONE);
    }

    @Test
    void theDryRunSaysWhatShareOfHistoryItPlaces() {
        Instant now = Instant.now();
        List<String> addresses = List.of("14 Elk St", "18 Elk St", "1040 Oak Rd", "9 Nowhere Ln");
        addresses.forEach(address -> store.journal().append(domestic(address, "DOM", now, "", address)));
        store.journal().append(domestic("theft", "459", now, "", "1 Lost Rd"));
        assertThat(check(TestCounty.town()).survey().notes())
                .anyMatch(note -> note.matches("Of 4 .* 3 \\(75%\\), 1 of them only by a road's range.*"));
    }

    @Test
    void anImportOfHistorySaysWhatShareTheMapPlaces() {
        importMap(TestCounty.town());
        ImportFile export = new ImportFile(
                Folders.write(folder.resolve("export.csv"), rows("14 Elk St", "9 Nowhere Ln")), Story.DEFAULTS, NOON);
        assertThat(export.survey(export.suggest(null), reject -> {}, rows -> {})
                        .against(store.batches(), rows -> {})
                        .notes())
                .anyMatch(note -> note.contains("places 1 (50%)"));
    }

    @Test
    void aRefusedOrUnfinishedImportLeavesTheOldMapAndANewOneKeepsTheOtherLayers() {
        own("old", "14 Elk St");
        importMap(TestCounty.town());
        TestCounty moved = new TestCounty().house(14, "Elk", "Street", 2000, 0);
        assertThatThrownBy(() -> importMap(new TestCounty().house(14, "Elk", "Street", 600_000, 0)))
                .hasMessageContaining("far from the centre");
        assertThatThrownBy(() -> store.maps(false).swapIn(check(moved), "Lee", words -> {
                    throw new IllegalStateException("killed");
                }))
                .hasMessage("killed");
        assertThat(matches(fixAt(0, 0))).containsExactly("old NEARBY");

        MapImport.Draft overtaken = check(TestCounty.town());
        importMap(moved);
        assertThatThrownBy(() -> store.maps(false).swapIn(overtaken, "Lee", words -> {}))
                .hasMessageContaining("Another import");
        assertThat(matches(fixAt(2000, 0))).containsExactly("old NEARBY");
        assertThat(store.batches().map().agenciesAt(TestCounty.ORIGIN, 0)).hasSize(2);
    }

    @Test
    void r3_withADamagedMapNoCheckComesBackClear() {
        own("old", "14 Elk St");
        importMap(TestCounty.town());
        store.journal()
                .database()
                .jdbi()
                .useHandle(handle -> handle.execute("DELETE FROM county_map_parts WHERE layer = 'ROADS'"));
        assertThatThrownBy(() -> matches(fixAt(0, 0))).hasCauseInstanceOf(Archive.Unavailable.class);
        assertThat(at("14 Elk St")).containsExactly("old ADDRESS");

        importMap(TestCounty.town());
        assertThat(matches(fixAt(0, 0))).containsExactly("old NEARBY");
    }
}

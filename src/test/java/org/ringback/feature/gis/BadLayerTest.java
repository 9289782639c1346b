package org.ringback.feature.gis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.imports.MapSurvey;
import org.ringback.feature.gis.index.PackedMap;

/** A layer that is wrong as a whole, among sound ones. */
class BadLayerTest {
    @TempDir
    Path folder;

    @Test
    void aLayerThatLandsAStatePlaneZoneAwayFromTheMapInForceIsPointedOut() {
        Optional<PackedMap> inForce =
                Optional.of(TestCounty.read(TestCounty.town().write(folder), MapOptions.USUAL)
                        .map());
        Function<Integer, String> notesAt = north -> String.join(
                "\n",
                MapImport.read(
                                new TestCounty()
                                        .house(1, "Elk", "Street", 0, north)
                                        .write(folder),
                                MapOptions.USUAL,
                                inForce,
                                Story.DEFAULTS,
                                words -> {})
                        .survey()
                        .notes());

        assertThat(notesAt.apply(166_000)).contains("SiteStructureAddressPoint", "166 km", "projection");
        assertThat(notesAt.apply(5_000)).doesNotContain("projection");
    }

    @Test
    void aLayerWithNoSoundFeatureIsNeverSkipped() {
        List<Path> files = TestCounty.town()
                .add(
                        "FirePolygon",
                        "Polygon",
                        List.of(TestCounty.positions(0, 0, 90, 90, 90, 0, 0, 90, 0, 0)),
                        "DsplayName",
                        "Bow Tie")
                .write(folder);

        assertThat(TestCounty.read(files, new MapOptions(Map.of(), null, 250, true, false))
                        .survey()
                        .refusal())
                .contains("FirePolygon.geojson");
    }

    @Test
    void aLayerThatIsAllBadDoesNotHideTheFaultsOfTheNext() {
        TestCounty county = new TestCounty().house(1, "Elk", "Street", 0, 0);
        for (int number = 1; number <= 50; number++) {
            county.add("A", "Point", List.of(38.9, -104.7), "Add_Number", number, "St_Name", "Elk");
        }
        county.add(
                "Z_FirePolygon",
                "Polygon",
                List.of(TestCounty.positions(0, 0, 90, 90, 90, 0, 0, 90, 0, 0)),
                "DsplayName",
                "Bow Tie");

        MapSurvey survey = TestCounty.read(
                        county.write(folder).stream().sorted().toList(), MapOptions.USUAL)
                .survey();

        assertThat(survey.faultCount()).isEqualTo(51);
        assertThat(survey.faults()).anyMatch(it -> it.contains("swapped")).anyMatch(it -> it.contains("Bow Tie"));
    }
}

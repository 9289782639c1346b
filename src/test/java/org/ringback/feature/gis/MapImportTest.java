package org.ringback.feature.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.map.Agency;
import org.ringback.engine.Failure;
import org.ringback.feature.gis.imports.LayerMapping;
import org.ringback.feature.gis.imports.MapField;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.imports.MapSurvey;
import org.ringback.feature.gis.index.County;
import org.ringback.feature.gis.reader.Projection;

/** GDAL 3.6 made the files in {@code gis/}, of invented places, and worked out the projected positions. */
class MapImportTest {
    private static final Path MADE_BY_GDAL = Path.of("src/test/resources/gis");

    @TempDir
    Path folder;

    private MapSurvey survey(TestCounty county) {
        return TestCounty.read(county.write(folder), MapOptions.USUAL).survey();
    }

    private Path geoPackage() throws IOException {
        Path file = folder.resolve("county.gpkg");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(MADE_BY_GDAL.resolve("state-plane.gpkg.gz")))) {
            Files.copy(in, file);
        }
        return file;
    }

    private Path zip(Map<String, byte[]> files) throws IOException {
        Path zip = folder.resolve("county.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return zip;
    }

    private static Map<String, byte[]> shapefiles() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(MADE_BY_GDAL.resolve("state-plane.zip")))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                files.put(entry.getName(), in.readAllBytes());
            }
        }
        return files;
    }

    @Test
    void aShapefileAndAGeoPackageInStatePlaneFeetLandWhereTheyWereDrawn() throws IOException {
        for (Path file : List.of(MADE_BY_GDAL.resolve("state-plane.zip"), geoPackage())) {
            County map = TestCounty.map(List.of(file));
            assertThat(map.nearestAddresses(new Point(38.9003, -104.7)).get(0).describe())
                    .as("%s", file)
                    .isEqualTo("20 Piñon Way, Pine Hollow (0 m)");
            assertThat(map.nearestCrossing(new Point(38.9, -104.699))
                            .orElseThrow()
                            .describe())
                    .isEqualTo("Elk Street & Piñon Way (0 m)");
            assertThat(List.of(new Point(38.85, -104.75), new Point(38.85, -104.45), new Point(38.9, -104.7)))
                    .as("in each part of the polygon, and in its hole")
                    .extracting(at -> map.agenciesAt(at, 0).size())
                    .containsExactly(1, 1, 0);
        }
    }

    @Test
    void projectionsAgreeWithGdalByCodeAndByEsrisText() throws IOException {
        assertThat(Files.readAllLines(MADE_BY_GDAL.resolve("projections.tsv")))
                .hasSize(8)
                .allSatisfy(line -> {
                    String[] cells = line.split("\t");
                    for (String crs : List.of("EPSG:" + cells[0], cells[5])) {
                        if (cells[5].contains("1927")) {
                            assertThatThrownBy(() -> Projection.of(crs)).hasMessageContaining("older than NAD 83");
                            continue;
                        }
                        Geometry at = new GeometryFactory()
                                .createPoint(
                                        new Coordinate(Double.parseDouble(cells[3]), Double.parseDouble(cells[4])));
                        Projection.of(crs).apply(at);
                        assertThat(new Point(at.getCoordinate().y, at.getCoordinate().x)
                                        .metersTo(
                                                new Point(Double.parseDouble(cells[2]), Double.parseDouble(cells[1]))))
                                .as(crs)
                                .isLessThan(2);
                    }
                });
    }

    @ParameterizedTest
    @CsvSource({
        "LSt_Type, Inc_Muni, State, Mile_Post",
        "LSt_Typ, Inc_Muni, State, Milepost",
        "LSt_Typ, A3, A1, DistMarker"
    })
    void eachEditionOfNenasNamesNeedsNoOptions(String legacyType, String town, String state, String marker) {
        County map = new TestCounty()
                .point(
                        "points",
                        0,
                        0,
                        "Add_Number",
                        7,
                        "St_PreTyp",
                        "Avenue",
                        "St_PreSep",
                        "of the",
                        "St_Name",
                        "Pines",
                        "LSt_Name",
                        "OLD MILL",
                        legacyType,
                        "RD",
                        town,
                        "Pine Hollow",
                        state,
                        "CO")
                .point("points", 900, 0, "St_Name", "Highway 9", marker, "Milepost 12")
                .add(
                        "Emergency Service Boundary",
                        "Polygon",
                        TestCounty.strip(-99, 99),
                        "DsplayName",
                        "Hollow Fire",
                        "ServiceURN",
                        "urn:nena:service:sos.fire")
                .add(
                        "Emergency Service Boundary",
                        "Polygon",
                        TestCounty.strip(-99, 99),
                        "DsplayName",
                        "Hollow 9-1-1",
                        "ServiceURN",
                        "urn:emergency:service:sos.psap")
                .add(
                        "Emergency Service Boundary",
                        "Polygon",
                        TestCounty.strip(-99, 99),
                        "DsplayName",
                        "Poison line",
                        "ServiceURN",
                        "urn:service:sos.poison")
                .add("ProvisioningPolygon", "Polygon", TestCounty.strip(-99, 99), "DiscrpAgID", "larch.example")
                .map(folder);
        assertThat(map.place("7 OLD MILL RD, PINE HOLLOW, CO").site().text())
                .isEqualTo("7 Avenue of the Pines, Pine Hollow");
        assertThat(map.place("7 OLD MILL RD, PINE HOLLOW, NM").site()).isNull();
        assertThat(map.suggest("mile 12")).hasSize(1);
        assertThat(map.agenciesAt(TestCounty.ORIGIN, 0))
                .extracting(Agency::role, Agency::name)
                .containsExactlyInAnyOrder(
                        tuple(Agency.Role.FIRE, "Hollow Fire"), tuple(Agency.Role.PSAP, "Hollow 9-1-1"));
    }

    @Test
    void aStatesOwnNamesAreSuggestedAndCanBeCorrected() {
        List<Path> files = new TestCounty()
                .point("sites", 0, 0, "HOUSE_NUMBER", 12, "PD", "S", "SN", "ELK", "ST", "RD", "TOWNNAME", "ASPEN FORK")
                .point("sites", 9, 0, "HOUSE_NUMBER", 0, "SN", "ELK")
                .add("towns", "Polygon", TestCounty.strip(-99, 99), "title", "Aspen Fork Police")
                .write(folder);
        MapSurvey suggested = TestCounty.read(files, MapOptions.USUAL).survey();
        assertThat(suggested.layers())
                .extracting(MapSurvey.Layer::examples)
                .containsExactly(List.of("12 S ELK RD, ASPEN FORK"), List.of());
        assertThat(suggested.notes()).anyMatch(note -> note.contains("no house number") && note.endsWith(": 1."));

        LayerMapping police =
                new LayerMapping(LayerMapping.Kind.POLICE, null, Map.of(MapField.AGENCY, List.of("TITLE")));
        County map = TestCounty.read(files, new MapOptions(Map.of("towns", police), null, 250, false, false))
                .map()
                .unpack();
        assertThat(map.agenciesAt(TestCounty.ORIGIN, 0))
                .extracting(Agency::name)
                .containsExactly("Aspen Fork Police");
    }

    @Test
    void whatHasExpiredOrIsNotYetInEffectIsLeftOut() {
        County map = new TestCounty()
                .house(1, "Elk", "Street", 0, 0, "Expire", "2020-01-01T00:00:00Z")
                .house(2, "Elk", "Street", 0, 0, "Effective", "2999/01/01")
                .house(3, "Elk", "Street", 0, 0, "Effective", "20200101", "Expire", "1899-12-30")
                .map(folder);
        assertThat(map.nearestAddresses(TestCounty.ORIGIN))
                .extracting(it -> it.site().house().number())
                .containsExactly(3);
    }

    @Test
    void eachBadFeatureIsNamedAndStopsTheImportUnlessItIsToBeSkipped() {
        Object[] fields = {"Add_Number", 9, "St_Name", "Stray", "NGUID", "ssap-9"};
        TestCounty county = TestCounty.town()
                .add("SiteStructureAddressPoint", "Point", List.of(38.9, -104.7), fields)
                .add("SiteStructureAddressPoint", "Point", List.of(-94.7, 38.9), fields)
                .add("SiteStructureAddressPoint", "Point", List.of(0, 0), fields)
                .add(
                        "PolicePolygon",
                        "Polygon",
                        List.of(TestCounty.positions(0, 0, 90, 90, 90, 0, 0, 90, 0, 0)),
                        "DsplayName",
                        "Bow Tie")
                .add(
                        "PolicePolygon",
                        "Polygon",
                        List.of(TestCounty.positions(0, 0, 90, 0, 90, 90, 0, 90)),
                        "DsplayName",
                        "Ajar");
        MapSurvey survey = survey(county);
        assertThat(survey.faults())
                .satisfiesExactly(
                        it -> assertThat(it)
                                .contains(
                                        "SiteStructureAddressPoint.geojson, feature 5", "9 Stray", "ssap-9", "swapped"),
                        it -> assertThat(it).contains("feature 6", "38.9000, -94.7000", "far from the centre"),
                        it -> assertThat(it).contains("feature 7", "far from the centre"),
                        it -> assertThat(it)
                                .contains(
                                        "PolicePolygon.geojson, feature 3",
                                        "Bow Tie",
                                        "broken polygon",
                                        "self-intersection at 38.9004"),
                        it -> assertThat(it).contains("Ajar", "broken polygon"));
        assertThatThrownBy(survey::requireFit).hasMessageContaining("Bow Tie");

        MapSurvey skipping = TestCounty.read(county.write(folder), new MapOptions(Map.of(), null, 250, true, false))
                .survey();
        assertThat(skipping.refusal()).isNull();
        assertThat(skipping.layers()).extracting(MapSurvey.Layer::taken).containsExactly(4, 2, 2, 2);
    }

    @Test
    void mapDataThatAnArchiveHoldsAndThatIsNotReadIsNamed() throws IOException {
        Map<String, byte[]> files = shapefiles();
        List.of("fire.gpkg", "ems.zip", "law.json", "old.gdb/a00000001.gdbtable", "readme.txt")
                .forEach(name -> files.put(name, new byte[9]));

        assertThat(String.join(
                        "\n",
                        TestCounty.read(List.of(zip(files)), MapOptions.USUAL)
                                .survey()
                                .notes()))
                .contains("fire.gpkg", "ems.zip", "law.json", "old.gdb")
                .doesNotContain("readme.txt", "gdbtable");
    }

    @Test
    void anArchiveThatIsCutShortSaysSo() throws IOException {
        Path zip = zip(shapefiles());
        Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 500));

        assertThatThrownBy(() -> TestCounty.map(List.of(zip))).hasMessageContainingAll("county.zip", "cut short");
    }

    @Test
    void aFirstImportWithAllItsAxesSwappedIsToldSoInTheEastAndInTheWest() {
        for (List<Double> swapped : List.of(List.of(44.9, -73.3), List.of(38.9, -104.7))) {
            assertThat(survey(new TestCounty().add("points", "Point", swapped, "Add_Number", 9, "St_Name", "Elk"))
                            .faults())
                    .singleElement()
                    .asString()
                    .contains("swapped");
        }
    }

    @Test
    void anUnknownProjectionIsNamedAndNeverSkipped() throws IOException {
        Map<String, byte[]> files = shapefiles();
        files.remove("RoadCenterLine.prj");
        files.put(
                "PolicePolygon.prj",
                new String(files.get("PolicePolygon.prj"), UTF_8)
                        .replace("Lambert_Conformal_Conic", "Bonne")
                        .getBytes(UTF_8));
        MapSurvey survey = TestCounty.read(List.of(zip(files)), new MapOptions(Map.of(), null, 250, true, false))
                .survey();
        assertThat(survey.refusal()).isNotNull();
        assertThat(survey.faults())
                .satisfiesExactly(
                        it -> assertThat(it)
                                .contains(
                                        "PolicePolygon", "NAD_1983_StatePlane_Colorado_Central", "unknown", "ogr2ogr"),
                        it -> assertThat(it).contains("RoadCenterLine", "projection is unknown"));
    }

    @Test
    void aFileGeodatabaseGetsTheLineThatConvertsIt() throws IOException {
        Path gdb = Files.createDirectory(folder.resolve("Larch County.gdb"));
        assertThatThrownBy(() -> TestCounty.map(List.of(gdb)))
                .hasMessageContainingAll("ogr2ogr -f GPKG", "'" + gdb + "'");
        Path zipped = zip(Map.of("larch.gdb/a00000001.gdbtable", new byte[9]));
        assertThatThrownBy(() -> TestCounty.map(List.of(zipped)))
                .hasMessageContainingAll("geodatabase", "ogr2ogr -f GPKG", "/larch.gdb");
    }

    @Test
    void aFileThatIsCutOrGarbledIsReadOrRefusedAndNeverMeetsABug() throws IOException {
        Random random = new Random(7);
        byte[] json = Files.readAllBytes(TestCounty.town().write(folder).get(2));
        int refused = 0;
        for (int each = 0; each < 400; each++) {
            Map<String, byte[]> files =
                    each % 4 == 0 ? new TreeMap<>(Map.of("PolicePolygon.geojson", json.clone())) : shapefiles();
            String name = List.copyOf(files.keySet()).get(random.nextInt(files.size()));
            byte[] bytes = files.get(name);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            files.put(name, each % 3 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            try {
                TestCounty.map(List.of(zip(files)));
            } catch (Failure named) {
                assertThat(named).hasMessageContaining("county.zip");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }
}

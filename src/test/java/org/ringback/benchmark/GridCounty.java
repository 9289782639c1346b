package org.ringback.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.core.model.history.Point;
import org.ringback.feature.gis.TestCounty;
import org.ringback.http.Json;

/** An invented county of any size: square towns of 2,000 addresses, each with 40 streets and 400 stretches of road. */
final class GridCounty {
    private static final int BLOCK = 100;
    private static final int STREETS = 20;
    private static final int IN_A_TOWN = STREETS * 100;
    private static final List<String> SOUNDS = List.of(
            "ba", "cor", "del", "fen", "gil", "hal", "jun", "kes", "lor", "mar", "nor", "pin", "quar", "ros", "sel",
            "tam", "vet", "wil", "yar", "zel");

    final int points;
    private final int across;

    GridCounty(int points) {
        this.points = points;
        across = (int) Math.ceil(Math.sqrt(points / (double) IN_A_TOWN));
    }

    private static String name(int number) {
        return IntStream.of(1, 20, 400, 8000)
                .mapToObj(place -> SOUNDS.get(number / place % 20))
                .collect(Collectors.joining())
                .toUpperCase(Locale.ROOT);
    }

    /** Metres from the county's corner, given metres from a town's. */
    private List<List<Double>> in(int town, double... eastNorth) {
        double[] moved = eastNorth.clone();
        Arrays.setAll(
                moved, at -> eastNorth[at] + (at % 2 == 0 ? town % across : town / across) * (STREETS + 1) * BLOCK);
        return TestCounty.positions(moved);
    }

    Point house(int id) {
        List<Double> at = in(id / IN_A_TOWN, 10 + id % 100 * 20, id % IN_A_TOWN / 100 * BLOCK + 20)
                .get(0);
        return new Point(at.get(1), at.get(0));
    }

    String address(int id) {
        return (100 + id % 100 * 2) + " " + name(id / IN_A_TOWN * 40 + id % IN_A_TOWN / 100) + " ST, "
                + name(id / IN_A_TOWN * 7);
    }

    private static Map<String, Object> feature(String type, Object coordinates, Map<String, Object> fields) {
        return Map.of(
                "type", "Feature", "properties", fields, "geometry", Map.of("type", type, "coordinates", coordinates));
    }

    List<Path> write(Path folder) throws IOException {
        int towns = points / IN_A_TOWN;
        return List.of(
                write(
                        folder,
                        "SiteStructureAddressPoint",
                        IntStream.range(0, points).mapToObj(id -> {
                            String street = name(id / IN_A_TOWN * 40 + id % IN_A_TOWN / 100);
                            return feature(
                                    "Point",
                                    List.of(house(id).longitude(), house(id).latitude()),
                                    Map.of(
                                            "Add_Number",
                                            100 + id % 100 * 2,
                                            "St_Name",
                                            street,
                                            "St_PosTyp",
                                            "Street",
                                            "LSt_Name",
                                            street,
                                            "LSt_Typ",
                                            "ST",
                                            "A3",
                                            name(id / IN_A_TOWN * 7),
                                            "A1",
                                            "CO"));
                        })),
                write(
                        folder,
                        "RoadCenterLine",
                        IntStream.range(0, towns * 400).mapToObj(id -> road(id / 400, id % 400 / 10, id % 10))),
                write(
                        folder,
                        "PolicePolygon",
                        IntStream.range(0, towns)
                                .mapToObj(town -> feature(
                                        "Polygon",
                                        List.of(in(town, -50, -50, 2050, -50, 2050, 2050, -50, 2050, -50, -50)),
                                        Map.of("DsplayName", name(town * 7) + " POLICE")))));
    }

    private Map<String, Object> road(int town, int street, int stretch) {
        double side = street % STREETS * BLOCK;
        double[] line = IntStream.rangeClosed(0, 4)
                .mapToDouble(bend -> stretch * 200 + bend * 50)
                .flatMap(along -> street < STREETS ? DoubleStream.of(along, side) : DoubleStream.of(side, along))
                .toArray();
        int from = 100 + stretch * 20;
        return feature(
                "LineString",
                in(town, line),
                Map.of(
                        "St_Name",
                        name(town * 40 + street),
                        "St_PosTyp",
                        street < STREETS ? "Street" : "Avenue",
                        "FromAddr_L",
                        from,
                        "ToAddr_L",
                        from + 18,
                        "FromAddr_R",
                        from + 1,
                        "ToAddr_R",
                        from + 19,
                        "A3_L",
                        name(town * 7),
                        "A3_R",
                        name(town * 7),
                        "A1_L",
                        "CO"));
    }

    private static Path write(Path folder, String layer, Stream<Map<String, Object>> features) throws IOException {
        Path file = Files.createDirectories(folder).resolve(layer + ".geojson");
        Json.MAPPER.writeValue(file.toFile(), Map.of("features", features.iterator()));
        return file;
    }
}

package org.ringback.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.http.Json;

/** The streets of Pine Hollow, which is invented, as GeoJSON for the console's map. */
final class TownMap {
    static final String FILE = "town.geojson";

    /** From west to east. */
    static final List<String> AVENUES =
            List.of(("Relay Hill,Lift Line,Sorrel,Larkspur,Granite,Yarrow,Snowberry,Juniper,N Columbine,Railroad,Elk,"
                            + "Ptarmigan,Mill Race,Canyon View,Assay,Tamarack,Kinnikinnick,Foundry,Marmot,Quarry")
                    .split(","));

    static final int STREETS = 30;
    private static final double WEST = -104.7790;
    private static final double SOUTH = 38.8975;
    private static final double BLOCK_EAST = 0.0024;
    private static final double BLOCK_NORTH = 0.0016;

    /** South-west corners. */
    static final Map<String, Spot> PARKS =
            Map.of("Miners Park", new Spot(10, 12), "Ore Cart Green", new Spot(6, 18), "School Field", new Spot(13, 8));

    /** In blocks from the town's south-west corner. */
    record Spot(double east, double north) {
        Spot plus(double moreEast, double moreNorth) {
            return new Spot(east + moreEast, north + moreNorth);
        }

        /** The grid leans, as one laid out along a valley does. */
        List<Double> degrees() {
            return List.of(
                    rounded(WEST + BLOCK_EAST * (east + 0.07 * (north - 12))),
                    rounded(SOUTH + BLOCK_NORTH * (north - 0.09 * (east - 10))));
        }

        private static double rounded(double degrees) {
            return Math.round(degrees * 1e5) / 1e5;
        }
    }

    record Geometry(String type, List<?> coordinates) {}

    private record Label(@Nullable String name, @Nullable String kind) {}

    private record Feature(String type, Label properties, Geometry geometry) {}

    private record Features(String type, List<Feature> features) {}

    private TownMap() {}

    static String geoJson() {
        List<Feature> features = new ArrayList<>();
        PARKS.forEach((name, corner) -> features.add(box(new Label(name, "park"), corner, 1, 1)));
        features.addAll(houses());
        features.add(line(
                new Label("Hollow Creek", "water"),
                IntStream.rangeClosed(0, 4 * STREETS)
                        .mapToObj(at -> new Spot(8.5 + 0.3 * Math.sin(at / 2.5), at / 4.0))));
        for (int at = 0; at < AVENUES.size(); at++) {
            features.add(line(
                    new Label(AVENUES.get(at) + " Ave", at % 9 == 0 ? "major" : null),
                    Stream.of(new Spot(at, 0), new Spot(at, STREETS))));
        }
        for (int at = 0; at <= STREETS; at++) {
            features.add(line(
                    new Label(ordinal(at + 1) + " St", at % 6 == 0 ? "major" : null),
                    Stream.of(new Spot(0, at), new Spot(AVENUES.size() - 1, at))));
        }
        return Json.write(new Features("FeatureCollection", features));
    }

    private static List<Feature> houses() {
        List<Feature> houses = new ArrayList<>();
        Random sizes = new Random(952);
        for (int east = 5; east < 15; east++) {
            for (int north = 7; north < 21; north++) {
                Spot corner = new Spot(east, north);
                for (int lot = 0; lot < 8 && isBuiltOn(corner); lot++) {
                    houses.add(box(
                            new Label(null, "building"),
                            lot(corner, lot),
                            sizes.nextDouble(0.1, 0.17),
                            sizes.nextDouble(0.14, 0.25)));
                }
            }
        }
        return houses;
    }

    /** The creek runs through the ninth column of blocks. */
    static boolean isBuiltOn(Spot block) {
        return block.east != 8 && !PARKS.containsValue(block);
    }

    /** The first four face the street to the south, and the other four the one to the north. */
    static Spot lot(Spot block, int lot) {
        return block.plus(0.1 + 0.21 * (lot % 4), lot < 4 ? 0.13 : 0.63);
    }

    private static Feature line(Label label, Stream<Spot> spots) {
        return new Feature(
                "Feature",
                label,
                new Geometry("LineString", spots.map(Spot::degrees).toList()));
    }

    private static Feature box(Label label, Spot corner, double wide, double deep) {
        Stream<Spot> ring =
                Stream.of(corner, corner.plus(wide, 0), corner.plus(wide, deep), corner.plus(0, deep), corner);
        return new Feature(
                "Feature",
                label,
                new Geometry("Polygon", List.of(ring.map(Spot::degrees).toList())));
    }

    static String ordinal(int number) {
        int last = number / 10 == 1 ? 0 : number % 10;
        return number + (last < 4 ? List.of("th", "st", "nd", "rd").get(last) : "th");
    }
}

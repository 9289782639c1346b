package org.ringback.lab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ringback.app.Settings;
import org.ringback.app.Storage;
import org.ringback.engine.Health;
import org.ringback.feature.gis.MapStore;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.http.Json;
import org.ringback.storage.sql.DatabaseSettings;

/** What Pine Hollow's county would hand over, in NENA's names: address points, roads, and who answers where. */
public final class TownData {
    private static final String TOWN = "Pine Hollow";
    /** In blocks: the sheriff has what is east of the first, and the next centre what is north of the second. */
    private static final double TOWN_LINE = 13.5;

    private static final double COUNTY_LINE = 25.5;
    private static final double FAR = 60;

    private record Feature(String type, Map<String, Object> properties, TownMap.Geometry geometry) {}

    private record Features(String type, List<Feature> features) {}

    private TownData() {}

    /** As GeoJSON, a file for each layer. */
    public static List<Path> write(Path folder) {
        Folders.create(folder);
        Map<String, List<Feature>> layers = Map.of(
                "SiteStructureAddressPoint", points(),
                "RoadCenterLine", roads(),
                "PolicePolygon",
                        List.of(
                                area("Pine Hollow Police", -FAR, -FAR, TOWN_LINE, FAR),
                                area("Larch County Sheriff", TOWN_LINE, -FAR, FAR, FAR)),
                "PsapPolygon",
                        List.of(
                                area("Pine Hollow 9-1-1", -FAR, -FAR, FAR, COUNTY_LINE),
                                area("Ridge County 9-1-1", -FAR, COUNTY_LINE, FAR, FAR)));
        return layers.entrySet().stream()
                .map(layer -> Folders.write(
                        folder.resolve(layer.getKey() + ".geojson"),
                        Json.write(new Features("FeatureCollection", layer.getValue()))))
                .sorted()
                .toList();
    }

    /** Into the data folder of a lab that has not started. */
    public static void store(Path lab) {
        try (Storage storage = Storage.open(lab.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            MapStore maps = storage.maps(false);
            maps.swapIn(
                    maps.check(write(lab.resolve("county")), MapOptions.USUAL, Settings.policy(null), words -> {}),
                    "The demo",
                    words -> {});
        }
    }

    private static List<Feature> points() {
        List<Feature> points = new ArrayList<>();
        for (int east = 0; east < TownMap.AVENUES.size() - 1; east++) {
            for (int north = 0; north < TownMap.STREETS; north++) {
                TownMap.Spot block = new TownMap.Spot(east, north);
                for (int lot = 0; lot < 8 && TownMap.isBuiltOn(block); lot++) {
                    points.add(point(
                            street(north + lot / 4),
                            100 * (east + 1) + 16 + 22 * (lot % 4) + lot / 4,
                            TownMap.lot(block, lot).plus(0.06, 0.09)));
                }
            }
        }
        TownMap.PARKS.forEach((name, block) -> {
            Feature park =
                    point(street((int) block.north()), 100 * ((int) block.east() + 1) + 50, block.plus(0.5, 0.5));
            park.properties.put("LandmkName", name);
            points.add(park);
        });
        return points;
    }

    private static Feature point(Map<String, Object> fields, int number, TownMap.Spot at) {
        fields.putAll(Map.of("Add_Number", number, "Inc_Muni", TOWN, "State", "CO"));
        return new Feature("Feature", fields, new TownMap.Geometry("Point", at.degrees()));
    }

    private static List<Feature> roads() {
        List<Feature> roads = new ArrayList<>();
        for (int east = 0; east < TownMap.AVENUES.size(); east++) {
            for (int north = 0; north <= TownMap.STREETS; north++) {
                TownMap.Spot corner = new TownMap.Spot(east, north);
                if (north < TownMap.STREETS) {
                    roads.add(road(avenue(east), north, east % 9 == 0, corner, corner.plus(0, 1)));
                }
                if (east < TownMap.AVENUES.size() - 1) {
                    roads.add(road(street(north), east, north % 6 == 0, corner, corner.plus(1, 0)));
                }
            }
        }
        return roads;
    }

    private static Feature road(
            Map<String, Object> fields, int block, boolean major, TownMap.Spot from, TownMap.Spot to) {
        int first = 100 * (block + 1);
        fields.putAll(Map.of(
                "FromAddr_L",
                first,
                "ToAddr_L",
                first + 98,
                "FromAddr_R",
                first + 1,
                "ToAddr_R",
                first + 99,
                "IncMuni_L",
                TOWN,
                "IncMuni_R",
                TOWN,
                "State_L",
                "CO",
                "RoadClass",
                major ? "Secondary" : "Local"));
        return new Feature(
                "Feature", fields, new TownMap.Geometry("LineString", List.of(from.degrees(), to.degrees())));
    }

    private static Map<String, Object> street(int north) {
        return new TreeMap<>(Map.of("St_Name", TownMap.ordinal(north + 1), "St_PosTyp", "St"));
    }

    private static Map<String, Object> avenue(int east) {
        String name = TownMap.AVENUES.get(east);
        return new TreeMap<>(Map.of(
                "St_PreDir",
                name.startsWith("N ") ? "N" : "",
                "St_Name",
                name.replaceFirst("^N ", ""),
                "St_PosTyp",
                "Ave"));
    }

    private static Feature area(String name, double west, double south, double east, double north) {
        TownMap.Spot start = new TownMap.Spot(west, south);
        Stream<TownMap.Spot> ring = Stream.of(
                start,
                new TownMap.Spot(east, south),
                new TownMap.Spot(east, north),
                new TownMap.Spot(west, north),
                start);
        return new Feature(
                "Feature",
                Map.of("DsplayName", name),
                new TownMap.Geometry(
                        "Polygon", List.of(ring.map(TownMap.Spot::degrees).toList())));
    }
}

package org.ringback.feature.gis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ringback.core.Story;
import org.ringback.core.caller.Fix;
import org.ringback.core.model.history.Point;
import org.ringback.feature.gis.imports.MapImport;
import org.ringback.feature.gis.imports.MapOptions;
import org.ringback.feature.gis.index.County;
import org.ringback.http.Json;
import org.ringback.lab.Folders;

/** Writes a small county as GeoJSON. Places are in metres east and north of {@link #ORIGIN}. */
public final class TestCounty {
    public static final Point ORIGIN = new Point(38.9, -104.7);

    private final Map<String, List<Map<String, Object>>> layers = new LinkedHashMap<>();

    public static Point at(double east, double north) {
        return new Point(
                ORIGIN.latitude() + north / 111_195,
                ORIGIN.longitude() + east / 111_195 / Math.cos(Math.toRadians(38.9)));
    }

    public static Fix fix(double east, double north, double radius) {
        return new Fix(at(east, north).latitude(), at(east, north).longitude(), radius, null);
    }

    /**
     * Elk Street runs east, with 14 at the origin, and crosses Oak Road. The town line and then the next centre lie
     * east.
     */
    public static TestCounty town() {
        return new TestCounty()
                .house(14, "Elk", "Street", 0, 0, "St_PreDir", "", "LSt_Name", "ELK", "LSt_Typ", "ST")
                .house(18, "Elk", "Street", 30, 0)
                .house(40, "Elk", "Street", 200, 0, "LandmkName", "Miners School")
                .house(140, "Lupine", "Avenue", 0, 900, "St_PreDir", "North")
                .road("Elk", "Street", 2, 98, -100, -20, 600, -20)
                .road("Oak", "Road", 1000, 1098, 400, -500, 400, 500)
                .area("PolicePolygon", "Pine Hollow Police", -2000, 1000)
                .area("PolicePolygon", "Larch County Sheriff", 1000, 9000)
                .area("PsapPolygon", "Pine Hollow 9-1-1", -2000, 5000)
                .area("PsapPolygon", "Ridge County Communications", 5000, 9000);
    }

    public static List<List<Double>> positions(double... eastNorth) {
        return IntStream.range(0, eastNorth.length / 2)
                .mapToObj(each -> at(eastNorth[2 * each], eastNorth[2 * each + 1]))
                .map(point -> List.of(point.longitude(), point.latitude()))
                .toList();
    }

    /** @param fields names and values, in turn */
    public TestCounty add(String layer, String type, Object coordinates, Object... fields) {
        Map<Object, Object> properties = new LinkedHashMap<>();
        IntStream.range(0, fields.length / 2).forEach(each -> properties.put(fields[2 * each], fields[2 * each + 1]));
        layers.computeIfAbsent(layer, any -> new ArrayList<>())
                .add(Map.of(
                        "type",
                        "Feature",
                        "properties",
                        properties,
                        "geometry",
                        Map.of("type", type, "coordinates", coordinates)));
        return this;
    }

    public TestCounty point(String layer, double east, double north, Object... fields) {
        return add(layer, "Point", positions(east, north).get(0), fields);
    }

    public TestCounty house(int number, String name, String type, double east, double north, Object... more) {
        return point(
                "SiteStructureAddressPoint",
                east,
                north,
                Stream.concat(
                                Stream.of(
                                        "Add_Number",
                                        number,
                                        "St_Name",
                                        name,
                                        "St_PosTyp",
                                        type,
                                        "Inc_Muni",
                                        "Pine Hollow",
                                        "State",
                                        "CO"),
                                Stream.of(more))
                        .toArray());
    }

    /** These numbers are on its left, and the odd ones on its right. */
    public TestCounty road(String name, String type, int from, int to, double... line) {
        return add(
                "RoadCenterLine",
                "LineString",
                positions(line),
                "St_Name",
                name,
                "St_PosTyp",
                type,
                "FromAddr_L",
                from,
                "ToAddr_L",
                to,
                "FromAddr_R",
                from + 1,
                "ToAddr_R",
                to + 1,
                "IncMuni_L",
                "Pine Hollow",
                "IncMuni_R",
                "Pine Hollow",
                "State_L",
                "CO");
    }

    public TestCounty area(String layer, String name, double west, double east) {
        return add(layer, "Polygon", strip(west, east), "DsplayName", name);
    }

    public static List<List<List<Double>>> strip(double west, double east) {
        return List.of(positions(west, -5000, east, -5000, east, 5000, west, 5000, west, -5000));
    }

    public List<Path> write(Path folder) {
        return layers.entrySet().stream()
                .map(layer -> Folders.write(
                        folder.resolve(layer.getKey() + ".geojson"),
                        Json.write(Map.of("type", "FeatureCollection", "features", layer.getValue()))))
                .toList();
    }

    public static MapImport.Draft read(List<Path> files, MapOptions options) {
        return MapImport.read(files, options, Optional.empty(), Story.DEFAULTS, words -> {});
    }

    public static County map(List<Path> files) {
        MapImport.Draft draft = read(files, MapOptions.USUAL);
        draft.survey().requireFit();
        return draft.map().unpack();
    }

    public County map(Path folder) {
        return map(write(folder));
    }
}

package org.ringback.feature.gis.reader;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the projection of a .prj, which in Esri's form has its parameters and no code. */
final class WellKnownText {
    private static final String NUMBER = "\\s*,\\s*([-+\\d.eE]+)";
    private static final String NAME = "\\[\\s*\"([^\"]*)\"";
    private static final Pattern SPHEROID = Pattern.compile("SPHEROID" + NAME + NUMBER + NUMBER);
    private static final Pattern METHOD = Pattern.compile("PROJECTION" + NAME);
    private static final Pattern PARAMETER = Pattern.compile("PARAMETER" + NAME + NUMBER);
    private static final Pattern UNIT = Pattern.compile("UNIT" + NAME + NUMBER);

    private static final Map<String, String> METHODS = Map.of(
            "lambert_conformal_conic",
            "lcc",
            "lambert_conformal_conic_1sp",
            "lcc",
            "lambert_conformal_conic_2sp",
            "lcc",
            "transverse_mercator",
            "tmerc",
            "albers",
            "aea",
            "albers_conic_equal_area",
            "aea",
            "mercator_auxiliary_sphere",
            "merc");
    private static final Map<String, String> PARAMETERS = Map.of(
            "central_meridian",
            "lon_0",
            "longitude_of_center",
            "lon_0",
            "latitude_of_origin",
            "lat_0",
            "latitude_of_center",
            "lat_0",
            "standard_parallel_1",
            "lat_1",
            "standard_parallel_2",
            "lat_2",
            "scale_factor",
            "k_0",
            "false_easting",
            "x_0",
            "false_northing",
            "y_0");

    private WellKnownText() {}

    static String name(String text) {
        return Pattern.compile(NAME)
                .matcher(text)
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .orElse("with no name");
    }

    /** @throws IllegalArgumentException if it is not of a kind that a state plane uses */
    static String asProj(String whole) {
        // Heights have a unit of their own.
        String text = whole.replaceFirst("(?s)VERT_?CS\\[.*", "");
        Matcher spheroid = SPHEROID.matcher(text);
        if (!spheroid.find()) {
            throw new IllegalArgumentException();
        }
        // Proj4J takes +rf for the flattening itself, so it is given the polar radius.
        double flattening = Double.parseDouble(spheroid.group(3)) == 0 ? 0 : 1 / Double.parseDouble(spheroid.group(3));
        String earth = " +a=" + spheroid.group(2) + " +b=" + Double.parseDouble(spheroid.group(2)) * (1 - flattening);
        Matcher method = METHOD.matcher(text);
        if (!method.find()) {
            return "+proj=longlat" + earth;
        }
        String kind = Optional.ofNullable(METHODS.get(method.group(1).toLowerCase(Locale.ROOT)))
                .orElseThrow(IllegalArgumentException::new);
        // The first unit is the degree.
        double meters = UNIT.matcher(text)
                .results()
                .skip(1)
                .reduce((first, last) -> last)
                .map(unit -> Double.valueOf(unit.group(2)))
                .orElseThrow(IllegalArgumentException::new);
        Map<String, Double> values = new TreeMap<>();
        PARAMETER.matcher(text).results().forEach(parameter -> {
            String key = PARAMETERS.get(parameter.group(1).toLowerCase(Locale.ROOT));
            if (key != null) {
                // The false easting is in the file's unit, and PROJ's in metres.
                values.put(
                        key,
                        Double.parseDouble(parameter.group(2)) * (key.equals("x_0") || key.equals("y_0") ? meters : 1));
            }
        });
        if (kind.equals("lcc")) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
            values.putIfAbsent("lat_2", values.getOrDefault("lat_1", 0.0));
        }
        StringBuilder proj = new StringBuilder("+proj=" + kind + " +to_meter=" + meters)
                .append(kind.equals("merc") ? " +a=" + spheroid.group(2) + " +b=" + spheroid.group(2) : earth);
        values.forEach((key, value) ->
                proj.append(" +" + key + "=" + BigDecimal.valueOf(value).toPlainString()));
        return proj.toString();
    }
}

package org.ringback.edge.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ringback.core.caller.Fix;

/** The eight shapes of RFC 5491, each reduced to the circle that covers it, as in RFC 7459. */
final class Shapes {
    static final Set<String> NAMES =
            Set.of("Point", "Circle", "Sphere", "Ellipse", "Ellipsoid", "Polygon", "Prism", "ArcBand");

    private static final double EQUATOR_METERS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999;
    /** What an absent confidence means. */
    private static final double USUAL_CONFIDENCE = 95;

    private static final Pattern SEXAGESIMAL = Pattern.compile("(\\d+):(\\d+):(\\d+(?:\\.\\d+)?)([NSEW])");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d+)?");

    private Shapes() {}

    /**
     * A place, and a flat map around it in metres north and east.
     *
     * @param altitude NaN where it is not given
     */
    private record Spot(double latitude, double longitude, double altitude) {
        double metersPerDegreeNorth() {
            return Math.toRadians(EQUATOR_METERS * (1 - ECCENTRICITY_SQUARED) / Math.pow(curvature(), 3));
        }

        double metersPerDegreeEast() {
            return Math.toRadians(EQUATOR_METERS / curvature() * Math.cos(Math.toRadians(latitude)));
        }

        double northTo(Spot other) {
            return (other.latitude - latitude) * metersPerDegreeNorth();
        }

        double eastTo(Spot other) {
            return Math.IEEEremainder(other.longitude - longitude, 360) * metersPerDegreeEast();
        }

        Spot moved(double north, double east) {
            return new Spot(
                    latitude + north / metersPerDegreeNorth(),
                    Math.IEEEremainder(longitude + east / metersPerDegreeEast(), 360),
                    altitude);
        }

        private double curvature() {
            return Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(Math.toRadians(latitude)), 2));
        }
    }

    /** @param radius NaN where it is not known */
    private record Circle(Spot centre, double radius) {}

    static Fix fix(Xml shape, Optional<String> confidence) throws Unreadable {
        String system = shape.attribute("srsName");
        if (!system.isEmpty() && !system.matches(".*\\b(4326|4979)")) {
            throw new Unreadable("its coordinates are not on WGS 84");
        }
        List<Spot> spots = spots(shape, system.endsWith("4979") || shape.name().equals("Prism") ? 3 : 2);
        Spot first = spots.get(0);
        Circle circle = switch (shape.name()) {
            case "Circle", "Sphere" -> new Circle(first, meters(shape, "radius"));
            // On a map, an ellipsoid's height does not widen it.
            case "Ellipse", "Ellipsoid" -> new Circle(first, meters(shape, "semiMajorAxis"));
            case "Polygon", "Prism" -> around(spots);
            case "ArcBand" -> arcBand(shape, first);
            default -> new Circle(first, Double.NaN);
        };
        double percent = Double.isNaN(circle.radius())
                ? Double.NaN
                : confidence.map(Shapes::number).orElse(USUAL_CONFIDENCE);
        // A prism's corners are those of its base.
        double altitude = first.altitude() + (shape.name().equals("Prism") ? meters(shape, "height") / 2 : 0);
        return Fix.of(circle.centre().latitude(), circle.centre().longitude(), circle.radius(), percent)
                .map(fix -> fix.atAltitude(altitude))
                .orElseThrow(() -> new Unreadable("its shape is incomplete or impossible"));
    }

    private static List<Spot> spots(Xml shape, int dimensions) throws Unreadable {
        List<Spot> spots = new ArrayList<>();
        for (Xml list : shape.first("exterior")
                .orElse(shape)
                .all()
                .filter(it -> Set.of("pos", "posList", "coordinates").contains(it.name()))
                .toList()) {
            double[] values = Stream.of(list.content().split("[ ,]+", -1))
                    .mapToDouble(Shapes::degrees)
                    .toArray();
            int stride = list.name().equals("posList")
                    ? (list.attribute("srsDimension").equals("3") ? 3 : dimensions)
                    : values.length;
            if (stride < 2 || stride > 3 || values.length % stride != 0) {
                throw new Unreadable("its coordinates are incomplete");
            }
            for (int at = 0; at < values.length; at += stride) {
                if (Fix.of(values[at], values[at + 1], null, null).isEmpty()) {
                    throw new Unreadable("its coordinates are impossible, or 0,0");
                }
                spots.add(new Spot(values[at], values[at + 1], stride == 3 ? values[at + 2] : Double.NaN));
            }
        }
        if (spots.isEmpty()) {
            throw new Unreadable("its shape has no coordinates");
        }
        return spots;
    }

    /** The centroid of the area, which is not the mean of the corners. */
    private static Circle around(List<Spot> corners) throws Unreadable {
        Spot origin = corners.get(0);
        double twiceArea = 0;
        double north = 0;
        double east = 0;
        for (int at = 0; at < corners.size(); at++) {
            Spot one = corners.get(at);
            Spot next = corners.get((at + 1) % corners.size());
            double cross = origin.eastTo(one) * origin.northTo(next) - origin.eastTo(next) * origin.northTo(one);
            twiceArea += cross;
            north += (origin.northTo(one) + origin.northTo(next)) * cross;
            east += (origin.eastTo(one) + origin.eastTo(next)) * cross;
        }
        if (Math.abs(twiceArea) < 0.01) {
            throw new Unreadable("its polygon has no area");
        }
        Spot centre = origin.moved(north / (3 * twiceArea), east / (3 * twiceArea));
        return new Circle(
                centre,
                corners.stream()
                        .mapToDouble(corner -> Math.hypot(centre.northTo(corner), centre.eastTo(corner)))
                        .max()
                        .orElseThrow());
    }

    /** The band lies away from its point, which is usually the tower. */
    private static Circle arcBand(Xml shape, Spot tower) {
        double inner = meters(shape, "innerRadius");
        double outer = meters(shape, "outerRadius");
        double half = radians(shape, "openingAngle") / 2;
        double bearing = radians(shape, "startAngle") + half;
        double away =
                2 * Math.sin(half) * (outer * outer + outer * inner + inner * inner) / (3 * half * (outer + inner));
        DoubleUnaryOperator toCorner = edge -> Math.sqrt(away * away + edge * edge - 2 * away * edge * Math.cos(half));
        return new Circle(
                tower.moved(away * Math.cos(bearing), away * Math.sin(bearing)),
                Math.max(toCorner.applyAsDouble(inner), toCorner.applyAsDouble(outer)));
    }

    private static double meters(Xml shape, String name) {
        return measure(shape, name, Map.of("", 1.0, "9001", 1.0, "9002", 0.3048));
    }

    private static double radians(Xml shape, String name) {
        return measure(shape, name, Map.of("", Math.PI / 180, "9102", Math.PI / 180, "9101", 1.0));
    }

    /** @param units the factor for each EPSG unit code; any other unit makes the value unknown */
    private static double measure(Xml shape, String name, Map<String, Double> units) {
        return shape.first(name)
                .map(value -> number(value.content())
                        * units.getOrDefault(value.attribute("uom").replaceFirst("^.*:", ""), Double.NaN))
                .orElse(Double.NaN);
    }

    /** RFC 4119 wrote 37:46:30N. */
    private static double degrees(String text) {
        Matcher old = SEXAGESIMAL.matcher(text);
        if (!old.matches()) {
            return number(text);
        }
        double size = number(old.group(1)) + number(old.group(2)) / 60 + number(old.group(3)) / 3600;
        return "SW".contains(old.group(4)) ? -size : size;
    }

    private static double number(String text) {
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }
}

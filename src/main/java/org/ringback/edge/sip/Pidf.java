package org.ringback.edge.sip;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Method;

/** Reads the one place that a PIDF-LO document gives for its subject. */
final class Pidf {
    private static final Set<Method> NOT_THE_CALLERS = Set.of(Method.CELL, Method.DEFAULT);

    private Pidf() {}

    /**
     * The place, as a record that holds nothing else.
     *
     * @param problems is told of a shape that could not be used
     */
    static LocationRecord place(Xml document, Consumer<String> problems) {
        // RFC 5491, section 3: the device's location, then a tuple's, and a person's last.
        // The shape and the address of one place often have a tuple each.
        List<LocationRecord> places = Stream.of(
                        document.all("device").map(Stream::of),
                        Stream.of(document.all("tuple")),
                        document.all("person").map(Stream::of))
                .flatMap(Function.identity())
                .map(holders -> onePlace(holders.flatMap(holder -> holder.all("geopriv"))
                        .map(geopriv -> ofGeopriv(geopriv, problems))
                        .toList()))
                .toList();
        return best(places.stream());
    }

    /** The first that says most: a default location gives way to any other, and a bare town to both. */
    private static LocationRecord best(Stream<LocationRecord> places) {
        return places.filter(place -> place.hasPlace() || !place.civic().equals(Civic.NONE))
                .min(Comparator.comparing((LocationRecord place) -> !place.isLocated())
                        .thenComparing(place -> !place.hasPlace()))
                .orElse(LocationRecord.NONE);
    }

    private static LocationRecord onePlace(List<LocationRecord> parts) {
        LocationRecord shape = best(parts.stream().filter(place -> place.fix() != null));
        LocationRecord address =
                best(parts.stream().filter(place -> !place.civic().equals(Civic.NONE)));
        if (shape.fix() == null || address.civic().equals(Civic.NONE)) {
            return best(Stream.of(shape, address));
        }
        Method ofShape = Method.of(shape.method());
        Method ofAddress = Method.of(address.method());
        if (ofShape == ofAddress) {
            return shape.withCivic(address.civic());
        }
        // Neither a tower nor a default location is part of the caller's place.
        if (NOT_THE_CALLERS.contains(ofShape) || NOT_THE_CALLERS.contains(ofAddress)) {
            return NOT_THE_CALLERS.contains(ofAddress)
                    ? best(Stream.of(shape, address))
                    : best(Stream.of(address, shape));
        }
        // An address found another way may still be the tower's, and must not pass under the shape's method.
        return shape.withCivic(address.civic().withFoundBy(ofAddress));
    }

    private static LocationRecord ofGeopriv(Xml geopriv, Consumer<String> problems) {
        Optional<Xml> shape = geopriv.all("location-info")
                .flatMap(Xml::all)
                .filter(it -> Shapes.NAMES.contains(it.name()))
                .findFirst();
        Optional<Xml> civic = geopriv.all("location-info")
                .flatMap(info -> info.all("civicAddress"))
                .findFirst();
        LocationRecord place = LocationRecord.NONE
                .withMethod(geopriv.text("method").orElse(null))
                .withCivic(civic.map(Pidf::civic).orElse(Civic.NONE));
        try {
            return shape.isEmpty() ? place : place.withFix(Shapes.fix(shape.get(), geopriv.text("confidence")));
        } catch (Unreadable fault) {
            problems.accept("The position could not be read: " + fault.getMessage() + ".");
            return place;
        }
    }

    private static Civic civic(Xml address) {
        // RFC 4119 put the street in A6, and senders still do.
        String name = address.text("RD").isPresent() ? "RD" : "A6";
        String street = address.text(name).isEmpty()
                ? null
                : joined(address, " ", "PRM", "PRD", "STP", "STPS", name, "STS", "POD", "POM");
        boolean spaced =
                address.text("HNS").filter(suffix -> suffix.length() > 1).isPresent();
        String house = address.text("HNO").isEmpty() ? null : joined(address, spaced ? " " : "", "HNP", "HNO", "HNS");
        String unit = Stream.of(
                        labelled(address, "BLD", "BLDG"),
                        labelled(address, "FLR", "FL"),
                        labelled(address, "UNIT", "UNIT"),
                        labelled(address, "ROOM", "RM"),
                        labelled(address, "MP", "MILEPOST"),
                        address.text("LOC"))
                .flatMap(Optional::stream)
                .collect(joining(", "));
        String town = Stream.of("A3", "A4", "PCN")
                .flatMap(field -> address.text(field).stream())
                .filter(Civic::namesTown)
                .findFirst()
                .orElse(null);
        return new Civic(
                house,
                street,
                unit.isEmpty() ? null : unit,
                town,
                address.text("A1").orElse(null),
                address.text("LMK").orElse(null),
                address.text("NAM").orElse(null),
                address.text("PCN")
                        .filter(postal -> !postal.equalsIgnoreCase(town))
                        .orElse(null),
                null);
    }

    /** A bare 2 means nothing on one line with the rest. */
    private static Optional<String> labelled(Xml address, String name, String label) {
        return address.text(name).map(value -> value.contains(" ") ? value : label + " " + value);
    }

    private static String joined(Xml address, String between, String... names) {
        return Stream.of(names).flatMap(name -> address.text(name).stream()).collect(joining(between));
    }
}

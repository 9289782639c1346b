package org.ringback.edge.sip;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Method;

/** Reads the one place that a PIDF-LO document gives for its subject. */
final class Pidf {
    private Pidf() {}

    /**
     * The place, as a record that holds nothing else.
     *
     * @param problems is told of a shape that could not be used
     */
    static LocationRecord place(Xml document, Consumer<String> problems) {
        // RFC 5491, section 3: the device's location, then a tuple's, and a person's last.
        Stream<Xml> holders = Stream.of("device", "tuple", "person").flatMap(document::all);
        // A location server that is asked for both may give the shape and the address a tuple each.
        boolean paired = document.name().equals("locationResponse")
                && document.first("device").isEmpty()
                && document.first("person").isEmpty();
        List<LocationRecord> places = (paired ? Stream.of(document) : holders)
                .map(holder -> ofHolder(holder, problems))
                .toList();
        return Stream.concat(
                        places.stream().filter(LocationRecord::hasPlace),
                        places.stream().filter(place -> !place.civic().equals(Civic.NONE)))
                .findFirst()
                .orElse(LocationRecord.NONE);
    }

    private static LocationRecord ofHolder(Xml holder, Consumer<String> problems) {
        List<LocationRecord> places = holder.all("geopriv")
                .map(geopriv -> ofGeopriv(geopriv, problems))
                .toList();
        LocationRecord shape =
                places.stream().filter(place -> place.fix() != null).findFirst().orElse(LocationRecord.NONE);
        Optional<LocationRecord> address = places.stream()
                .filter(place -> !place.civic().equals(Civic.NONE))
                .findFirst();
        if (shape.fix() == null) {
            return address.orElse(shape);
        }
        // An address found another way may be the tower's, and must not pass under the shape's method.
        return address.filter(it -> Method.of(it.method()) == Method.of(shape.method()))
                .map(it -> shape.withCivic(it.civic()))
                .orElse(shape);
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
                        address.text("LOC"),
                        address.text("LMK"))
                .flatMap(Optional::stream)
                .collect(joining(", "));
        return new Civic(
                house,
                street,
                unit.isEmpty() ? null : unit,
                address.text("A3").or(() -> address.text("PCN")).orElse(null),
                address.text("A1").orElse(null));
    }

    /** A bare 2 means nothing on one line with the rest. */
    private static Optional<String> labelled(Xml address, String name, String label) {
        return address.text(name).map(value -> value.contains(" ") ? value : label + " " + value);
    }

    private static String joined(Xml address, String between, String... names) {
        return Stream.of(names).flatMap(name -> address.text(name).stream()).collect(joining(between));
    }
}

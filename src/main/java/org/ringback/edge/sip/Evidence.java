package org.ringback.edge.sip;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.Service;

/** Gathers what a call's documents say into one record. A document that cannot be read spoils no other. */
public final class Evidence {
    private static final int MOST_PROBLEMS = 5;

    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<String> serviceTypes = new LinkedHashSet<>();
    private final Set<String> comments = new LinkedHashSet<>();
    private final Set<String> dataUris = new LinkedHashSet<>();
    private LocationRecord record;
    private boolean placed;
    private boolean fixed;

    Evidence(LocationRecord known) {
        record = known;
        problems.addAll(known.problems());
    }

    /** A PIDF-LO document or a HELD response, on its own. */
    public static LocationRecord ofLocation(byte[] document) throws Unreadable {
        Evidence evidence = new Evidence(LocationRecord.NONE);
        evidence.location(Xml.parse(document));
        return evidence.record();
    }

    /** The first document that gives a place wins. A default location only stands in where there is no other. */
    void location(Xml document) throws Unreadable {
        if (document.name().equals("error")) {
            problems.add("The location server gave no location ("
                    + document.attribute("code").replaceAll("\\W", "") + ").");
            return;
        }
        if (!Set.of("presence", "locationResponse").contains(document.name())) {
            throw new Unreadable("it is neither PIDF-LO nor a HELD response");
        }
        LocationRecord place = Pidf.place(document, problems::add);
        if (!placed && (place.isLocated() || (!record.hasPlace() && !place.equals(LocationRecord.NONE)))) {
            record = record.movedTo(place);
            placed = place.isLocated();
        } else if (!placed && place.hasDefaultPlace() && record.isLocated()) {
            problems.add("The location server gave only a default location.");
        }
        document.all("provided-by").forEach(this::data);
    }

    /**
     * RFC 7852 blocks, known by their elements. The addresses and numbers in them are for billing and contact, and are
     * not read.
     */
    void data(Xml document) {
        document.all("EmergencyCallDataReference").forEach(reference -> dataUris.add(reference.attribute("ref")));
        document.all().forEach(block -> {
            switch (block.name().replaceFirst("^EmergencyCallData\\.", ".")) {
                case ".ServiceInfo" -> {
                    block.all("ServiceType")
                            .forEach(type -> type.text("ServiceType").ifPresent(serviceTypes::add));
                    fixed |= block.text("ServiceMobility")
                                    .filter("Fixed"::equalsIgnoreCase)
                                    .isPresent()
                            && block.all("ServiceType")
                                    .anyMatch(type -> type.content().equalsIgnoreCase("wireless"));
                }
                case ".ProviderInfo" -> {
                    // A Client is the caller's own device.
                    if (record.carrier() == null
                            && !block.text("TypeOfProvider").equals(Optional.of("Client"))) {
                        record = record.withCarrier(
                                block.text("DataProviderString").orElse(null));
                    }
                }
                case ".SubscriberInfo" -> block.text("fn").ifPresent(name -> record = record.withName(name));
                case ".DeviceInfo" ->
                    block.text("DeviceClassification").ifPresent(kind -> comments.add("Device: " + kind + "."));
                case ".Comment" -> block.text("Comment").ifPresent(comments::add);
                case "AutomatedCrashNotification" -> CrashData.words(block).ifPresent(comments::add);
                default -> {}
            }
        });
    }

    void problem(String sentence) {
        problems.add(sentence);
    }

    boolean isPlaced() {
        return placed;
    }

    List<String> dataUris() {
        return List.copyOf(dataUris);
    }

    LocationRecord record() {
        LocationRecord whole =
                record.withProblems(problems.stream().limit(MOST_PROBLEMS).toList());
        if (!serviceTypes.isEmpty()) {
            List<String> types = serviceTypes.stream().limit(MOST_PROBLEMS).toList();
            Service service = Service.ofTypes(types);
            whole = whole.withService(fixed && service == Service.WIRELESS ? Service.FIXED_WIRELESS : service)
                    .withClassOfService(String.join(" ", types));
        }
        return comments.isEmpty()
                ? whole
                : whole.withComment(
                        whole.commentWith(comments.stream().limit(MOST_PROBLEMS).collect(joining(" "))));
    }
}

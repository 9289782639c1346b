package org.ringback.edge.sip;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.stream.Stream;

/** Puts what responders need of a vehicle's VEDS block (RFC 8148) into words. */
final class CrashData {
    private CrashData() {}

    /** Only what is reported as so: a sensor that says nothing rules nothing out. */
    static Optional<String> words(Xml block) {
        String vehicle = texts(block, "ItemModelYearDate", "ItemMakeName", "ItemModelName");
        long seats = timesTrue(block, "VehicleSeatOccupiedIndicator");
        String facts = Stream.of(
                        Optional.of(vehicle).filter(it -> !it.isEmpty()),
                        flag(block, "SevereInjuryIndicator", "severe injury likely"),
                        flag(block, "VehicleFireIndicator", "on fire"),
                        flag(block, "FuelLeakingIndicator", "fuel leaking"),
                        flag(block, "AirbagDeployedIndicator", "airbag deployed"),
                        flag(block, "MultipleImpactsIndicator", "several impacts"),
                        block.text("CrashPulseRolloverQuarterTurnsValue")
                                .filter(turns -> turns.matches("0*[1-9]\\d*"))
                                .map(turns -> "rolled over"),
                        block.first("CrashPulseChangeInVelocityMeasure")
                                .map(change -> texts(change, "MeasurePointValue", "MeasureUnitText"))
                                .filter(change -> !change.isEmpty())
                                .map(change -> "speed changed by " + change),
                        Optional.of(seats + (seats == 1 ? " seat" : " seats") + " occupied")
                                .filter(any -> seats > 0))
                .flatMap(Optional::stream)
                .collect(joining(", "));
        return facts.isEmpty() ? Optional.empty() : Optional.of("Vehicle: " + facts + ".");
    }

    private static Optional<String> flag(Xml block, String name, String words) {
        return timesTrue(block, name) > 0 ? Optional.of(words) : Optional.empty();
    }

    private static long timesTrue(Xml block, String name) {
        return block.all(name).filter(flag -> flag.content().matches("true|1")).count();
    }

    private static String texts(Xml block, String... names) {
        return Stream.of(names).flatMap(name -> block.text(name).stream()).collect(joining(" "));
    }
}

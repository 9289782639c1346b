package org.ringback.core.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;

/** A caller, in the words of the timeline and the incident. */
public final class CallerText {
    private CallerText() {}

    /** All that the source rules conclude from a record. */
    public static List<Finding> findings(Caller caller) {
        List<Finding> findings = new ArrayList<>(List.of(phone(caller)));
        findings.addAll(problems(caller));
        phase(caller).ifPresent(findings::add);
        tower(caller).ifPresent(findings::add);
        defaultPlace(caller).ifPresent(findings::add);
        crash(caller).ifPresent(findings::add);
        if (caller.source() == Source.VOIP && caller.ownAddress().isPresent()) {
            findings.add(Code.REGISTERED_ADDRESS.of());
        }
        if (caller.obstacle() != null && caller.numberToDial().isEmpty()) {
            findings.add(Code.NOT_CALLABLE.of(caller.obstacle().words()));
        }
        return findings;
    }

    public static Finding phone(Caller caller) {
        LocationRecord record = caller.record();
        String kind = switch (caller.source()) {
            case WIRELINE -> "a home or business line";
            case PBX -> "a PBX";
            case PAYPHONE -> caller.elevator() ? "an elevator phone" : "a payphone";
            case VOIP -> "a VoIP phone";
            case WIRELESS -> "a wireless phone";
            case UNKNOWN ->
                "a phone of unknown kind"
                        + (record.classOfService() == null ? "" : " (class " + record.classOfService() + ")");
        };
        String number = caller.callbackNumber() == null
                ? ""
                : ", " + caller.callbackNumber().display();
        String name = caller.name().map(it -> " (" + it + ")").orElse("");
        String line = switch (caller.lineInfo()) {
            case PRISON -> " It is a prison line.";
            case RELAY -> " It comes through a relay service.";
            default -> "";
        };
        return Code.PHONE.of(kind, number, name, line);
    }

    public static List<Finding> problems(Caller caller) {
        return caller.record().problems().stream().map(Code.RECORD_PROBLEM::of).toList();
    }

    public static Optional<Finding> tower(Caller caller) {
        return caller.record()
                .civic()
                .oneLine()
                .filter(address -> caller.addressIsTower())
                .map(address -> Code.TOWER.of(address));
    }

    public static Optional<Finding> defaultPlace(Caller caller) {
        LocationRecord record = caller.record();
        return record.civic()
                .oneLine()
                .or(() -> Optional.ofNullable(record.fix()).map(Fix::describe))
                .filter(place -> record.hasDefaultPlace())
                .map(place -> Code.DEFAULT_LOCATION.of(place));
    }

    /** What the vehicle has reported, if this is a crash call. */
    public static Optional<Finding> crash(Caller caller) {
        return Optional.ofNullable(caller.record().comment())
                .filter(report -> caller.isVehicleCrash())
                .map(report -> Code.CRASH_DATA.of(report));
    }

    private static Optional<Finding> phase(Caller caller) {
        return Optional.ofNullable(caller.wirelessPhase())
                .map(phase -> caller.ownPosition()
                        .map(Fix::describe)
                        .or(caller::ownAddress)
                        .map(place -> Code.PHASE.of(phase, place))
                        .orElseGet(() -> Code.PHASE_WITHOUT_POSITION.of(phase)));
    }
}

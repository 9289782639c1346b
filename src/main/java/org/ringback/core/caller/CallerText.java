package org.ringback.core.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/** A caller, in the words of the timeline and the incident. */
public final class CallerText {
    private CallerText() {}

    /** All that the source rules conclude from a record. */
    public static List<Finding> findings(Caller caller) {
        List<Finding> findings = new ArrayList<>(List.of(phone(caller)));
        findings.addAll(problems(caller));
        phase(caller).ifPresent(findings::add);
        tower(caller).ifPresent(findings::add);
        if (caller.source() == Source.VOIP && caller.ownAddress().isPresent()) {
            findings.add(Rule.S5.finds("The address is where the phone was registered. It may have been moved."));
        }
        if (caller.obstacle() != null && caller.numberToDial().isEmpty()) {
            findings.add(
                    Rule.S6.finds("It cannot be rung back: " + caller.obstacle().words() + "."));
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
        String name = record.name() == null ? "" : " (" + record.name() + ")";
        String line = switch (caller.lineInfo()) {
            case PRISON -> " It is a prison line.";
            case RELAY -> " It comes through a relay service.";
            default -> "";
        };
        return Rule.S1.finds("From " + kind + number + name + "." + line);
    }

    public static List<Finding> problems(Caller caller) {
        return caller.record().problems().stream().map(Rule.S1::finds).toList();
    }

    public static Optional<Finding> tower(Caller caller) {
        return caller.record()
                .civic()
                .oneLine()
                .filter(address -> caller.addressIsTower())
                .map(address -> Rule.S3.finds("The tower is at " + address + ". That is not the caller's address."));
    }

    private static Optional<Finding> phase(Caller caller) {
        return Optional.ofNullable(caller.wirelessPhase())
                .map(phase -> Rule.S2.finds("Wireless phase " + phase + ": "
                        + caller.ownPosition()
                                .map(fix -> "the caller is at " + fix.describe() + ".")
                                .or(() -> caller.ownAddress().map(address -> "the caller is at " + address + "."))
                                .orElse("the caller's position is not given.")));
    }
}

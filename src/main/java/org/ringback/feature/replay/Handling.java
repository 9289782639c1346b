package org.ringback.feature.replay;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.CallerText;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.DispatchRequest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Decision;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Rule;

/**
 * What a policy made of one call.
 *
 * @param callback the call's own latest
 */
public record Handling(
        Call call, @Nullable Incident incident, @Nullable Callback callback) {
    /** What two policies are compared on. */
    enum Aspect {
        OUTCOME,
        SOURCE,
        INCIDENT,
        TYPE,
        PRIORITY,
        CONTACT,
        OFFICERS,
        REQUEST,
        CALLBACK
    }

    /** One aspect's value, the rule that gave it, and the rule's own words where it has any. */
    record Ruling(String value, Rule rule, @Nullable String reason) {
        Ruling(String value, Finding finding) {
            this(value, finding.rule(), finding.text());
        }
    }

    /** An incident's fields count for the call that opened it, and no other. */
    Map<Aspect, Ruling> rulings() {
        Map<Aspect, Ruling> rulings = new EnumMap<>(Aspect.class);
        if (call.verdict() != null) {
            rulings.put(Aspect.OUTCOME, new Ruling(outcome(), call.verdict().finding()));
        } else {
            rulings.put(Aspect.OUTCOME, new Ruling(outcome(), Rule.O2, null));
        }
        Caller caller = call.caller();
        String kind = caller.wirelessPhase() != null
                ? " phase " + caller.wirelessPhase()
                : caller.elevator() ? " (elevator)" : "";
        rulings.put(Aspect.SOURCE, new Ruling(caller.source() + kind, CallerText.phone(caller)));
        if (incident == null) {
            rulings.put(Aspect.INCIDENT, new Ruling("none", call.line().isEmergency() ? Rule.I1 : Rule.A3, null));
        } else if (incident.callIds().get(0).equals(call.id())) {
            rulings.put(
                    Aspect.INCIDENT,
                    new Ruling(
                            "its own",
                            Rule.I1,
                            "Incident opened: " + incident.response().describe() + "."));
            Response response = incident.response();
            // A payphone with no address is not dispatched to under I5, whatever I3 says.
            Rule sending = caller.ownAddress().isPresent() ? Rule.I3 : Rule.I5;
            boolean broadcast = response.contact() == Response.Contact.N;
            rulings.put(Aspect.TYPE, ground(response.typeCode(), Rule.I1, Rule.I3));
            rulings.put(Aspect.PRIORITY, ground(response.priority(), Rule.I5, Rule.I6));
            rulings.put(Aspect.CONTACT, ground(response.contact(), Rule.I5, Rule.I6, sending, Rule.I5));
            rulings.put(Aspect.OFFICERS, ground(response.officers(), Rule.I5, broadcast ? sending : Rule.I5, Rule.I5));
            rulings.put(
                    Aspect.REQUEST,
                    incident.request(DispatchRequest.Kind.BROADCAST)
                            .map(request -> new Ruling("a broadcast", Rule.I3, request.text()))
                            .orElse(new Ruling("none", Rule.I3, null)));
        } else {
            rulings.put(
                    Aspect.INCIDENT,
                    new Ruling("joins that of call " + incident.callIds().get(0), Rule.I7, null));
        }
        rulings.put(Aspect.CALLBACK, callbackRuling());
        return rulings;
    }

    String outcome() {
        if (call.verdict() != null) {
            return call.verdict().outcome().name();
        }
        return call.isLive() ? "still up when the log ends" : "no outcome";
    }

    /** Leaves out alerts about inaction, since a replay has no staff to act. */
    List<Decision> timeline() {
        Set<String> idle = call.alerts().stream()
                .map(Alert::finding)
                .filter(finding -> finding.rule() == Rule.I8 || finding.rule() == Rule.C2)
                .map(Finding::text)
                .collect(Collectors.toSet());
        return call.timeline().stream()
                .filter(decision -> !idle.contains(decision.text()))
                .toList();
    }

    /** By the first of these rules that the incident's text cites, or else by the usual one. */
    private Ruling ground(Object value, Rule usual, Rule... rules) {
        return Stream.of(rules)
                .flatMap(rule -> call.link().told().stream().filter(finding -> finding.rule() == rule))
                .findFirst()
                .map(finding -> new Ruling(value.toString(), finding))
                .orElse(new Ruling(value.toString(), usual, null));
    }

    private Ruling callbackRuling() {
        if (callback == null) {
            return call.isIncomplete() && call.caller().numberToDial().isEmpty()
                    ? new Ruling(
                            "none",
                            Rule.S6,
                            "It cannot be rung back: "
                                    + requireNonNull(call.caller().obstacle()).words() + ".")
                    : new Ruling(
                            "none",
                            incident != null && !incident.callIds().get(0).equals(call.id()) ? Rule.C5 : Rule.C1,
                            null);
        }
        String number = callback.number().display();
        if (callback.state() == Callback.State.HELD) {
            return new Ruling("held, to " + number, callback.account());
        }
        if (callback.state() == Callback.State.CANCELLED) {
            return new Ruling("none", callback.account());
        }
        return callback.number().equals(call.caller().desk())
                ? new Ruling("to " + number, Rule.I4, "The organisation's desk is rung.")
                : new Ruling("to " + number, callback.account());
    }
}

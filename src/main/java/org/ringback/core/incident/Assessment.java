package org.ringback.core.incident;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Source;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.Place;
import org.ringback.core.model.history.History;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Policy;

/**
 * I3 to I6: the response that a call needs, and the grounds for it.
 *
 * @param located whether there is a place to send officers to
 */
public record Assessment(Response response, List<Finding> grounds, boolean located) {

    /** For an incident that a person opens with no call behind it. */
    static Response withoutCall(Overrides given, boolean hasHistory, Policy policy) {
        Policy.Incidents rules = policy.incidents();
        Response base = located(rules.typeCode(), rules.priority(), given.address() != null, rules);
        return overridden(
                domestic(hasHistory ? urgent(base, rules) : base, given, policy),
                given,
                given.address() != null,
                policy);
    }

    public static Assessment of(Call call, Overrides given, Policy policy) {
        Policy.Incidents rules = policy.incidents();
        Caller caller = call.caller();
        Optional<Place> place =
                Optional.of(Place.of(given.address(), List.of(call), rules)).filter(Place::isKnown);
        boolean payphone = caller.source() == Source.PAYPHONE;
        Response response = located(
                payphone ? rules.payphoneTypeCode() : rules.typeCode(),
                call.is(Outcome.INTERRUPTED) ? rules.interruptedPriority() : rules.priority(),
                place.isPresent(),
                rules);
        List<Finding> grounds = new ArrayList<>();
        grounds.add(place.map(Assessment::location).orElseGet(() -> nowhere(caller)));
        List<Finding> urgency = urgency(call);
        if (payphone) {
            boolean broadcast = !rules.dispatchToPayphones() && place.isPresent() && urgency.isEmpty();
            response = broadcast ? response.withContact(Response.Contact.N).withOfficers(0) : response;
            grounds.add((broadcast ? Code.PAYPHONE_BROADCAST : Code.PAYPHONE).of(rules.payphoneTypeCode()));
        }
        if (caller.source() == Source.PBX) {
            grounds.add(Code.BEHIND_PBX.of());
        }
        if (!urgency.isEmpty()) {
            response = urgent(response, rules);
            grounds.addAll(urgency);
        }
        if (allowsLowerPriority(call)) {
            grounds.add(Code.LOWER_CASE.of());
        } else {
            response = domestic(response, given, policy);
        }
        return new Assessment(overridden(response, given, place.isPresent(), policy), grounds, place.isPresent());
    }

    static Finding location(Place place) {
        return Code.LOCATION.of(place.describe());
    }

    private static Response located(String typeCode, int priority, boolean known, Policy.Incidents rules) {
        return known
                ? new Response(typeCode, priority, Response.Contact.Y, rules.officers())
                : new Response(typeCode, priority, Response.Contact.N, 0);
    }

    /** H5: a domestic call is urgent until it is shown not to be. */
    private static Response domestic(Response base, Overrides given, Policy policy) {
        return policy.history().covers(requireNonNullElse(given.typeCode(), base.typeCode()))
                ? base.withPriority(Math.min(base.priority(), policy.incidents().urgentPriority()))
                : base;
    }

    /** H5. Unchecked history, or a caller who cannot speak freely, is doubt. */
    public static boolean allowsLowerPriority(Call call) {
        return call.interview().allowsLowerPriority()
                && urgency(call).isEmpty()
                && call.warnings().isEmpty()
                && (call.history().checked() || call.history().moved());
    }

    /** What a person has set stands. */
    private static Response overridden(Response base, Overrides given, boolean located, Policy policy) {
        String typeCode = requireNonNullElse(given.typeCode(), base.typeCode());

        Response.Contact contact = requireNonNullElse(given.contact(), base.contact());
        return new Response(
                typeCode,
                requireNonNullElse(given.priority(), base.priority()),
                contact,
                contact == Response.Contact.Y && located ? policy.incidents().officers() : 0);
    }

    private static Response urgent(Response base, Policy.Incidents rules) {
        return base.withPriority(Math.min(base.priority(), rules.urgentPriority()))
                .withContact(Response.Contact.Y);
    }

    private static Finding nowhere(Caller caller) {
        return caller.ownPosition()
                .map(fix -> Code.POSITION_TOO_WIDE.of(fix.describe()))
                .orElseGet(Code.NO_LOCATION::of);
    }

    /** I6: each ground, so that a new one can be told from those that a person has weighed. */
    public static List<Finding> urgency(Call call) {
        List<Finding> grounds = new ArrayList<>(0);
        if (call.history().status() == History.Status.FOUND) {
            grounds.add(Code.URGENT_HISTORY.of());
        }
        if (call.has(Mark.EMERGENCY)) {
            grounds.add(Code.URGENT_EVIDENCE.of());
        }
        if (call.caller().isVehicleCrash()) {
            grounds.add(Code.URGENT_CRASH.of());
        }
        if (call.has(Mark.HELP_KEY)) {
            grounds.add(Code.URGENT_HELP_KEY.of());
        }
        grounds.addAll(call.interview().urgency());
        return grounds;
    }
}

package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.asteriskjava.manager.event.StatusEvent;
import org.ringback.core.id.OriginationId;
import org.ringback.core.policy.LineKind;

/** Picks up the calls that are in progress when a link is made, from the answer to a Status action. */
final class Snapshot {
    private final AsteriskSettings.Dialplan dialplan;
    private final Channels channels;
    private final CallTranslator calls;
    private final CallbackTranslator callbacks;
    private final DeskTranslator desks;
    private final LegTranslator legs;
    private final Map<String, StatusEvent> statuses = new LinkedHashMap<>();
    private boolean taken;

    Snapshot(
            AsteriskSettings.Dialplan dialplan,
            Channels channels,
            CallTranslator calls,
            CallbackTranslator callbacks,
            DeskTranslator desks,
            LegTranslator legs) {
        this.dialplan = dialplan;
        this.channels = channels;
        this.calls = calls;
        this.callbacks = callbacks;
        this.desks = desks;
        this.legs = legs;
    }

    void add(StatusEvent status) {
        statuses.put(status.getUniqueId(), status);
    }

    boolean isTaken() {
        return taken;
    }

    /** Acts only on a list that reached its end: one cut short would make live calls look ended. */
    void take(Instant now) {
        statuses.forEach(
                (id, status) -> channels.addIfNamed(id, status.getChannel()).ifPresent(up -> found(up, status, now)));
        statuses.forEach((id, status) -> calls.variablesFound(id, variables(status)));
        statuses.forEach((id, status) -> channels.find(id)
                .filter(up -> !isParked(status))
                .ifPresent(up -> legs.entered(status.getBridgeId(), up, now, false)));
        statuses.forEach(
                (id, status) -> channels.find(id).filter(up -> isParked(status)).ifPresent(legs::parked));
        statuses.keySet()
                .forEach(id -> channels.find(id).filter(Channel::isCaller).ifPresent(this::foundCaller));
        channels.thirdParties()
                .forEach(thirdParty -> channels.find(thirdParty.legId())
                        .map(channels::conversation)
                        .ifPresent(legs::reportIfCallTakerLeft));
        statuses.clear();
        taken = true;
    }

    /** Asterisk lists every variable that was asked for, and prints a null pointer for one that is not set. */
    private static Map<String, String> variables(StatusEvent status) {
        Map<String, String> set = new HashMap<>(requireNonNullElse(status.getVariables(), Map.of()));
        set.values().removeIf(value -> value == null || value.equals("(null)"));
        return set;
    }

    private static boolean isParked(StatusEvent status) {
        return "Park".equals(status.getApplication());
    }

    /** Asterisk notes a hold on the leg next to the phone, and keeps that up only in a bridge of two. */
    private void foundCaller(Channel caller) {
        List<Channel> others = channels.conversation(caller).stream()
                .filter(party -> !party.isCaller())
                .toList();
        if (others.size() == 1 && isFoundHolding(others.get(0))) {
            legs.holding(others.get(0), true);
        } else {
            desks.found(caller);
            desks.review(List.of(caller));
        }
    }

    /** A note on the phone's own leg means that the caller has put the centre on hold. */
    private boolean isFoundHolding(Channel phone) {
        return channels.parties(phone).stream().anyMatch(party -> !party.equals(phone) && isFoundOnHold(party));
    }

    private boolean isFoundOnHold(Channel channel) {
        Map<String, String> variables = Optional.ofNullable(statuses.get(channel.id))
                .map(Snapshot::variables)
                .orElse(Map.of());
        return "1".equals(variables.get(Variables.ON_HOLD)) && "1".equals(variables.get(Variables.SEES_HOLDS));
    }

    private void found(Channel channel, StatusEvent status, Instant now) {
        OriginationId origination = OriginationId.ofLeg(channel.id).orElse(null);
        if (origination != null && Translator.isIn(Translator.UP, status)) {
            callbacks.foundUp(
                    origination,
                    channel,
                    !requireNonNullElse(status.getBridgeId(), "").isEmpty());
        } else if (origination != null) {
            channel.rang = true;
            callbacks.ringing(origination, channel);
        }
        variables(status).forEach((name, value) -> legs.variable(channel, name, value, status.getDnid()));
        if (origination == null
                && dialplan.isEmergency(status.getContext())
                && channel.id.equals(status.getLinkedId())) {
            // The dialplan may not have marked it yet. Then its age is known only to the second.
            Instant began = now.minusSeconds(requireNonNullElse(status.getSeconds(), 0));
            calls.arrived(channel, status.getCallerIdNum(), status.getDnid(), LineKind.NINE_ONE_ONE, began);
        }
    }
}

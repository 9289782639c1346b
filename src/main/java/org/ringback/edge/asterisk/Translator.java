package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.policy.LineKind;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Event;

/** Turns one AMI session's events into the rules' events, for a live link and a recorded log alike. */
final class Translator implements Consumer<AmiEvent> {
    private static final String RING = "4";
    private static final String UP = "6";

    final Bridges bridges = new Bridges();
    final Legs legs;
    final Offers offers;
    final Members members;
    final ThirdParties thirdParties;

    private final AsteriskSettings.Dialplan dialplan;
    private final Consumer<Event> events;
    private final Map<Leg, AmiEvent> census = new LinkedHashMap<>();
    private boolean counted;

    Translator(AsteriskSettings.Dialplan dialplan, Consumer<Event> events) {
        this.dialplan = dialplan;
        this.events = events;
        this.members = new Members(events);
        this.legs = new Legs(bridges, members, events);
        this.thirdParties = new ThirdParties(bridges, legs, events);
        this.offers = new Offers(events);
    }

    @Override
    public void accept(AmiEvent event) {
        switch (event.name()) {
            case "QueueMember", "QueueMemberStatus", "QueueMemberPause", "QueueMemberAdded", "QueueMemberRemoved" ->
                member(event);
            case "StatusComplete" -> takeCensus(event.time());
            case "Status" -> event.leg().ifPresent(leg -> census.put(leg, event));
            case "Newchannel" -> event.leg().ifPresent(leg -> made(leg, event));
            case "VarSet" ->
                event.leg().ifPresent(leg -> variable(leg, event.text("Variable"), event.text("Value"), null));
            case "BridgeEnter" ->
                event.leg().ifPresent(leg -> entered(event.text("BridgeUniqueid"), leg, event.time(), true));
            default -> Optional.ofNullable(event.text("Uniqueid")).ifPresent(leg -> changed(leg, event));
        }
    }

    private void changed(String leg, AmiEvent event) {
        switch (event.name()) {
            case "Newstate" ->
                OriginationId.ofLeg(leg).filter(any -> isIn(UP, event)).ifPresent(offers::pickedUp);
            case "DialEnd" -> dialEnded(leg, event);
            case "OriginateResponse" -> originated(leg, event);
            case "DTMFEnd" -> pressed(leg, event);
            case "BridgeLeave" -> left(leg);
            case "HangupRequest" -> {
                legs.hangupRequested(leg, event.number("Cause"), event.time());
                left(leg);
            }
            case "Hangup" -> hungUp(leg, event.number("Cause"), event.time());
            default -> {}
        }
    }

    private void made(Leg leg, AmiEvent made) {
        OriginationId.ofLeg(leg.id()).ifPresent(offers::ringing);
        thirdParties.found(leg.id());
        // A leg that Asterisk dials out on the same trunk has the same context, but starts in state Down.
        if (isIn(RING, made) && isEmergency(made)) {
            legs.arrived(leg, made.text("CallerIDNum"), made.text("Exten"), LineKind.NINE_ONE_ONE, made.time());
        }
    }

    private void pressed(String leg, AmiEvent key) {
        String digit = key.text("Digit");
        if (digit != null && key.has("Direction", "Received")) {
            Duration held = Duration.ofMillis(requireNonNullElse(key.number("DurationMs"), 0));
            legs.pressed(leg, digit, key.time(), held);
        }
    }

    private void dialEnded(String leg, AmiEvent dial) {
        String status = dial.text("DialStatus");
        if (dial.text("Forward") == null) {
            thirdParties.dialEnded(leg, status);
            Offers.dialledFrom(leg).ifPresent(offer -> offers.dialEnded(offer, status, dial.text("DestUniqueid")));
        }
    }

    private void variable(Leg leg, @Nullable String name, @Nullable String value, @Nullable String dialled) {
        if (Variables.CALL.equals(name)) {
            Variables.Marker.on(leg, value).ifPresent(marker -> legs.marked(leg, marker, dialled));
        } else if (Variables.CALLED_FROM.equals(name)) {
            Offers.dialledFrom(value).ifPresent(offer -> legs.ringingBack(leg, offer));
        } else if (Variables.HELP.equals(name) && "1".equals(value)) {
            OriginationId.ofLeg(leg.id()).ifPresent(offer -> events.accept(new OriginationEvent.HelpAsked(offer)));
        }
    }

    private void entered(@Nullable String bridge, Leg leg, Instant at, boolean timed) {
        if (bridge == null || bridge.isEmpty()) {
            return;
        }
        bridges.enter(bridge, leg);
        legs.entered(leg, at, timed);
        thirdParties.entered(leg.id());
    }

    private void left(String leg) {
        thirdParties.leftTogether(bridges.leave(leg));
    }

    private void hungUp(String leg, @Nullable Integer cause, Instant at) {
        legs.hungUp(leg, cause, at);
        left(leg);
        offers.hungUp(leg, cause);
        OriginationId.ofLeg(leg).ifPresent(offer -> offers.ended(offer, cause));
        thirdParties.ended(leg);
    }

    /**
     * For a leg that could not even be made, this is the only word. It can overtake the events of one that was
     * made, which say how the dial went, so such a leg is left to its own Hangup.
     */
    private void originated(String leg, AmiEvent response) {
        if (response.has("Response", "Success")) {
            return;
        }
        OriginationId.ofLeg(leg)
                .filter(offer -> !offers.live().contains(offer))
                .ifPresent(offer -> offers.ended(offer, null));
        if (ThirdPartyId.ofLeg(leg).filter(thirdParties.live()::contains).isEmpty()) {
            thirdParties.ended(leg);
        }
        if (leg.startsWith(Legs.TEST_CALLER)) {
            events.accept(Legs.neverMade(new CallId(leg.substring(Legs.TEST_CALLER.length())), response.time()));
        }
    }

    private void member(AmiEvent event) {
        boolean listed = event.name().equals("QueueMember");
        String device = event.text(listed ? "Location" : "Interface");
        if (device == null || !event.has("Queue", dialplan.queue())) {
            return;
        }
        if (event.name().equals("QueueMemberRemoved")) {
            members.removed(device);
        } else {
            members.changed(
                    device,
                    event.text(listed ? "Name" : "MemberName"),
                    event.number("Status"),
                    event.has("Paused", "1"),
                    event.text("PausedReason"));
        }
    }

    /** Acts only on a list that reached its end: one cut short would make live calls look ended. */
    private void takeCensus(Instant now) {
        census.forEach((leg, status) -> pickUp(leg, status, now));
        census.forEach((leg, status) -> entered(status.text("BridgeID"), leg, now, false));
        thirdParties.live().forEach(referral -> thirdParties.leftTogether(bridges.with(referral.legId())));
        census.clear();
        counted = true;
    }

    /** Tells what the call log has of the gap, and only then that all else has ended unseen. */
    boolean settle(List<LogRow> gap) {
        if (counted) {
            new Backfill(gap, members, dialplan.emergencyContexts())
                    .events(legs.calls(), offers.live())
                    .forEach(events);
            events.accept(new SwitchEvent.ChannelsListed(legs.calls(), offers.live(), thirdParties.live()));
            members.publish();
        }
        return counted;
    }

    private void pickUp(Leg leg, AmiEvent status, Instant now) {
        String dialled = status.text("DNID");
        OriginationId offer = OriginationId.ofLeg(leg.id()).orElse(null);
        if (offer != null && isIn(UP, status)) {
            offers.foundUp(
                    offer, !requireNonNullElse(status.text("BridgeID"), "").isEmpty());
        } else if (offer != null) {
            offers.ringing(offer);
        }
        thirdParties.found(leg.id());
        status.variables().forEach((name, value) -> variable(leg, name, value, dialled));
        if (offer == null && isEmergency(status) && leg.id().equals(status.text("Linkedid"))) {
            // The dialplan may not have marked it yet. Then its age is known only to the second.
            Instant began = now.minusSeconds(requireNonNullElse(status.number("Seconds"), 0));
            legs.arrived(leg, status.text("CallerIDNum"), dialled, LineKind.NINE_ONE_ONE, began);
        }
    }

    private static boolean isIn(String state, AmiEvent event) {
        return event.has("ChannelState", state);
    }

    private boolean isEmergency(AmiEvent event) {
        String context = event.text("Context");
        return context != null && dialplan.emergencyContexts().contains(context);
    }
}

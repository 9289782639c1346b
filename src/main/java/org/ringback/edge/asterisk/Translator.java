package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.asteriskjava.manager.event.BridgeEnterEvent;
import org.asteriskjava.manager.event.BridgeLeaveEvent;
import org.asteriskjava.manager.event.DialEndEvent;
import org.asteriskjava.manager.event.DtmfEndEvent;
import org.asteriskjava.manager.event.HangupEvent;
import org.asteriskjava.manager.event.HangupRequestEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.NewChannelEvent;
import org.asteriskjava.manager.event.NewStateEvent;
import org.asteriskjava.manager.event.OriginateResponseEvent;
import org.asteriskjava.manager.event.QueueMemberAddedEvent;
import org.asteriskjava.manager.event.QueueMemberEvent;
import org.asteriskjava.manager.event.QueueMemberPauseEvent;
import org.asteriskjava.manager.event.QueueMemberRemovedEvent;
import org.asteriskjava.manager.event.StatusCompleteEvent;
import org.asteriskjava.manager.event.StatusEvent;
import org.asteriskjava.manager.event.VarSetEvent;
import org.jspecify.annotations.Nullable;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.OfferEvent;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OfferId;
import org.ringback.core.id.ReferralId;
import org.ringback.core.policy.LineKind;

/**
 * Turns one AMI session's events into the rules' events, for a live link and a recorded log alike. asterisk-java makes
 * null of any value that reads "unknown" or "none", so every getter here may give null.
 */
final class Translator implements Consumer<ManagerEvent> {
    private static final Integer RING = 4;
    private static final Integer UP = 6;

    final Bridges bridges = new Bridges();
    final Legs legs;
    final Offers offers;
    final Members members;
    final ThirdParties thirdParties;

    private final AsteriskSettings.Dialplan dialplan;
    private final Consumer<Event> events;
    private final List<StatusEvent> census = new ArrayList<>();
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
    public void accept(ManagerEvent event) {
        if (event instanceof NewChannelEvent made && made.getUniqueId() != null && made.getChannel() != null) {
            made(made);
        } else if (event instanceof VarSetEvent set && set.getUniqueId() != null && set.getChannel() != null) {
            variable(new Leg(set.getUniqueId(), set.getChannel()), set.getVariable(), set.getValue(), null);
        } else if (event instanceof NewStateEvent state && UP.equals(state.getChannelState())) {
            offer(state.getUniqueId()).ifPresent(offers::pickedUp);
        } else if (event instanceof BridgeEnterEvent enter
                && enter.getUniqueId() != null
                && enter.getChannel() != null) {
            entered(enter.getBridgeUniqueId(), new Leg(enter.getUniqueId(), enter.getChannel()), timeOf(enter), true);
        } else if (event instanceof DtmfEndEvent key && key.isReceived() && key.getDigit() != null) {
            legs.pressed(
                    key.getUniqueId(),
                    key.getDigit(),
                    timeOf(key),
                    Duration.ofMillis(requireNonNullElse(key.getDurationMs(), 0)));
        } else if (event instanceof BridgeLeaveEvent leave) {
            left(leave.getUniqueId());
        } else if (event instanceof HangupRequestEvent request) {
            legs.hangupRequested(request.getUniqueId(), request.getCause(), timeOf(request));
            left(request.getUniqueId());
        } else if (event instanceof HangupEvent hangup && hangup.getUniqueId() != null) {
            hungUp(hangup.getUniqueId(), hangup.getCause(), timeOf(hangup));
        } else if (event instanceof DialEndEvent dial && dial.getForward() == null && dial.getUniqueId() != null) {
            thirdParties.dialEnded(dial.getUniqueId(), dial.getDialStatus());
            Offers.dialledFrom(dial.getUniqueId())
                    .ifPresent(offer -> offers.dialEnded(offer, dial.getDialStatus(), dial.getDestUniqueId()));
        } else if (event instanceof OriginateResponseEvent response
                && !response.isSuccess()
                && response.getUniqueId() != null) {
            neverUp(response);
        } else if (event instanceof StatusEvent status && status.getUniqueId() != null && status.getChannel() != null) {
            census.add(status);
        } else if (event instanceof StatusCompleteEvent complete) {
            takeCensus(timeOf(complete));
        } else {
            member(event);
        }
    }

    static Instant timeOf(ManagerEvent event) {
        Double seconds = event.getTimestamp();
        return seconds == null ? event.getDateReceived().toInstant() : Instant.ofEpochMilli(Math.round(seconds * 1000));
    }

    private void made(NewChannelEvent made) {
        offer(made.getUniqueId()).ifPresent(offers::ringing);
        thirdParties.found(made.getUniqueId());
        // A leg that Asterisk dials out on the same trunk has the same context, but starts in state Down.
        if (RING.equals(made.getChannelState()) && isEmergency(made)) {
            legs.arrived(
                    new Leg(made.getUniqueId(), made.getChannel()),
                    made.getCallerIdNum(),
                    made.getExten(),
                    LineKind.NINE_ONE_ONE,
                    timeOf(made));
        }
    }

    private void variable(Leg leg, @Nullable String name, @Nullable String value, @Nullable String dialled) {
        if (Variables.CALL.equals(name)) {
            Variables.Marker.on(leg, value).ifPresent(marker -> legs.marked(leg, marker, dialled));
        } else if (Variables.CALLED_FROM.equals(name)) {
            Offers.dialledFrom(value).ifPresent(offer -> legs.ringingBack(leg, offer));
        } else if (Variables.HELP.equals(name) && "1".equals(value)) {
            offer(leg.id()).ifPresent(offer -> events.accept(new OfferEvent.HelpAsked(offer)));
        }
    }

    private void entered(String bridge, Leg leg, Instant at, boolean timed) {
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
        offer(leg).ifPresent(offer -> offers.ended(offer, cause));
        thirdParties.ended(leg);
    }

    /**
     * For a leg that could not even be made, this is the only word. It can overtake the events of one that was
     * made, which say how the dial went, so such a leg is left to its own Hangup.
     */
    private void neverUp(OriginateResponseEvent response) {
        String leg = response.getUniqueId();
        offer(leg).filter(offer -> !offers.live().contains(offer)).ifPresent(offer -> offers.ended(offer, null));
        if (ReferralId.ofLeg(leg).filter(thirdParties.live()::contains).isEmpty()) {
            thirdParties.ended(leg);
        }
        if (leg.startsWith(Legs.TEST_CALLER)) {
            events.accept(Legs.neverMade(new CallId(leg.substring(Legs.TEST_CALLER.length())), timeOf(response)));
        }
    }

    private void member(ManagerEvent event) {
        if (event instanceof QueueMemberEvent member && isOurs(member.getQueue())) {

            members.changed(
                    member.getInterface(),
                    member.getName(),
                    member.getStatus(),
                    member.getPaused(),
                    member.getPausedreason());
        } else if (event instanceof QueueMemberPauseEvent pause && isOurs(pause.getQueue())) {
            members.changed(
                    pause.getInterface(),
                    pause.getMemberName(),
                    pause.getStatus(),
                    pause.getPaused(),
                    pause.getPausedreason());
        } else if (event instanceof QueueMemberAddedEvent added && isOurs(added.getQueue())) {
            members.changed(added.getInterface(), added.getMemberName(), added.getStatus(), added.getPaused(), null);
        } else if (event instanceof QueueMemberRemovedEvent removed && isOurs(removed.getQueue())) {
            members.removed(removed.getInterface());
        }
    }

    /** Acts only on a list that reached its end: one cut short would make live calls look ended. */
    private void takeCensus(Instant now) {
        census.forEach(status -> pickUp(status, now));
        for (StatusEvent status : census) {
            if (isBridged(status)) {
                entered(status.getBridgeId(), new Leg(status.getUniqueId(), status.getChannel()), now, false);
            }
        }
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
            events.accept(new SwitchEvent.Census(legs.calls(), offers.live(), thirdParties.live()));
            members.publish();
        }
        return counted;
    }

    private void pickUp(StatusEvent status, Instant now) {
        Leg leg = new Leg(status.getUniqueId(), status.getChannel());
        OfferId offer = OfferId.ofLeg(leg.id()).orElse(null);
        if (offer != null && UP.equals(status.getChannelState())) {
            offers.foundUp(offer, isBridged(status));
        } else if (offer != null) {
            offers.ringing(offer);
        }
        thirdParties.found(leg.id());
        Map<String, String> variables = requireNonNullElse(status.getVariables(), Map.of());
        variables.forEach((name, value) -> variable(leg, name, value, status.getDnid()));
        if (offer == null && isEmergency(status) && leg.id().equals(status.getLinkedId())) {
            // The dialplan may not have marked it yet. Then its age is known only to the second.
            legs.arrived(
                    leg,
                    status.getCallerIdNum(),
                    status.getDnid(),
                    LineKind.NINE_ONE_ONE,
                    now.minusSeconds(requireNonNullElse(status.getSeconds(), 0)));
        }
    }

    private static boolean isBridged(StatusEvent status) {
        return status.getBridgeId() != null && !status.getBridgeId().isEmpty();
    }

    private boolean isEmergency(ManagerEvent event) {
        return event.getContext() != null && dialplan.emergencyContexts().contains(event.getContext());
    }

    private boolean isOurs(@Nullable String queue) {
        return dialplan.queue().equalsIgnoreCase(queue);
    }

    private static Optional<OfferId> offer(@Nullable String leg) {
        return Optional.ofNullable(leg).flatMap(OfferId::ofLeg);
    }
}

package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.id.OfferId;

/**
 * Turns one AMI session's events into the rules' events, for a live link and a recorded log alike. asterisk-java makes
 * null of any value that reads "unknown" or "none", so every getter here may give null.
 */
final class Translator implements Consumer<ManagerEvent> {
    /**
     * Set by the dialplan on a caller's leg: its own id, the arrival in epoch milliseconds, the ANI and its II digits.
     */
    static final String CALL_VARIABLE = "RINGBACK_CALL";

    private static final Pattern CALL_VALUE = Pattern.compile("([^|]+)\\|(\\d{1,15})\\|([^|]*)\\|?(\\d*)");
    private static final Integer RING = 4;
    private static final Integer UP = 6;

    final Legs legs;
    final Offers offers;

    private final Members members;
    private final AsteriskSettings.Dialplan dialplan;
    private final Consumer<Event> events;
    private final List<StatusEvent> census = new ArrayList<>();

    Translator(AsteriskSettings.Dialplan dialplan, Consumer<Event> events) {
        this.dialplan = dialplan;
        this.events = events;
        this.members = new Members(events);
        this.legs = new Legs(members, events);
        this.offers = new Offers(events);
    }

    @Override
    public void accept(ManagerEvent event) {
        if (event instanceof NewChannelEvent made && made.getUniqueId() != null && made.getChannel() != null) {
            OfferId.ofLeg(made.getUniqueId()).ifPresent(offers::ringing);
            // A leg that Asterisk dials out on the same trunk has the same context, but starts in state Down.
            if (RING.equals(made.getChannelState()) && isEmergency(made)) {
                legs.arrived(
                        made.getUniqueId(), made.getChannel(), made.getCallerIdNum(), made.getExten(), timeOf(made));
            }
        } else if (event instanceof VarSetEvent set && CALL_VARIABLE.equals(set.getVariable())) {
            Matcher marked = CALL_VALUE.matcher(requireNonNullElse(set.getValue(), ""));
            if (marked.matches()) {
                legs.lineKnown(marked.group(1), marked.group(4));
            }
        } else if (event instanceof NewStateEvent state && UP.equals(state.getChannelState())) {
            offer(state.getUniqueId()).ifPresent(offers::pickedUp);
        } else if (event instanceof BridgeEnterEvent enter
                && enter.getUniqueId() != null
                && enter.getChannel() != null) {
            legs.entered(enter.getBridgeUniqueId(), enter.getUniqueId(), enter.getChannel(), timeOf(enter), true);
        } else if (event instanceof DtmfEndEvent key && key.isReceived() && key.getDigit() != null) {
            legs.pressed(
                    key.getUniqueId(),
                    key.getDigit(),
                    timeOf(key),
                    Duration.ofMillis(requireNonNullElse(key.getDurationMs(), 0)));
        } else if (event instanceof BridgeLeaveEvent leave) {
            legs.left(leave.getUniqueId());
        } else if (event instanceof HangupRequestEvent request) {
            legs.hangupRequested(request.getUniqueId(), request.getCause(), timeOf(request));
        } else if (event instanceof HangupEvent hangup) {
            legs.hungUp(hangup.getUniqueId(), hangup.getCause(), timeOf(hangup));
            offers.hungUp(hangup.getUniqueId(), hangup.getCause());
            offer(hangup.getUniqueId()).ifPresent(offers::ended);
        } else if (event instanceof DialEndEvent dial && dial.getForward() == null) {
            offer(dial.getUniqueId())
                    .ifPresent(offer -> offers.dialEnded(offer, dial.getDialStatus(), dial.getDestUniqueId()));
        } else if (event instanceof OriginateResponseEvent response && !response.isSuccess()) {
            offer(response.getUniqueId()).ifPresent(offers::ended);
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

    private void member(ManagerEvent event) {
        if (event instanceof QueueMemberEvent member && isOurs(member.getQueue())) {

            members.changed(member.getInterface(), member.getName(), member.getStatus(), member.getPaused());
        } else if (event instanceof QueueMemberPauseEvent pause && isOurs(pause.getQueue())) {
            members.changed(pause.getInterface(), pause.getMemberName(), pause.getStatus(), pause.getPaused());
        } else if (event instanceof QueueMemberAddedEvent added && isOurs(added.getQueue())) {
            members.changed(added.getInterface(), added.getMemberName(), added.getStatus(), added.getPaused());
        } else if (event instanceof QueueMemberRemovedEvent removed && isOurs(removed.getQueue())) {
            members.removed(removed.getInterface());
        }
    }

    /** Acts only on a list that reached its end: one cut short would make live calls look ended. */
    private void takeCensus(Instant now) {
        census.forEach(leg -> pickUp(leg, now));
        for (StatusEvent leg : census) {
            String bridge = leg.getBridgeId();
            boolean bridged = bridge != null && !bridge.isEmpty();
            if (bridged) {
                legs.entered(bridge, leg.getUniqueId(), leg.getChannel(), now, false);
            }
            offer(leg.getUniqueId()).ifPresent(offer -> {
                if (UP.equals(leg.getChannelState())) {
                    offers.foundUp(offer, bridged);
                } else {
                    offers.ringing(offer);
                }
            });
        }
        census.clear();
        events.accept(new SwitchEvent.Census(legs.calls(), offers.live()));
        members.publish();
    }

    private void pickUp(StatusEvent leg, Instant now) {
        Map<String, String> variables = requireNonNullElse(leg.getVariables(), Map.of());
        Matcher marked = CALL_VALUE.matcher(requireNonNullElse(variables.get(CALL_VARIABLE), ""));
        if (marked.matches() && marked.group(1).equals(leg.getUniqueId())) {
            legs.arrived(
                    leg.getUniqueId(),
                    leg.getChannel(),
                    marked.group(3),
                    leg.getDnid(),
                    Instant.ofEpochMilli(Long.parseLong(marked.group(2))));
            legs.lineKnown(leg.getUniqueId(), marked.group(4));
        } else if (isEmergency(leg) && leg.getUniqueId().equals(leg.getLinkedId())) {
            // The dialplan has not marked it, or not yet. Its age is known only to the second.
            legs.arrived(
                    leg.getUniqueId(),
                    leg.getChannel(),
                    leg.getCallerIdNum(),
                    leg.getDnid(),
                    now.minusSeconds(requireNonNullElse(leg.getSeconds(), 0)));
        }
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

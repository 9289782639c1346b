package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.event.AbstractHoldEvent;
import org.asteriskjava.manager.event.BlindTransferEvent;
import org.asteriskjava.manager.event.BridgeEnterEvent;
import org.asteriskjava.manager.event.BridgeLeaveEvent;
import org.asteriskjava.manager.event.DeviceStateChangeEvent;
import org.asteriskjava.manager.event.DialEndEvent;
import org.asteriskjava.manager.event.DtmfEndEvent;
import org.asteriskjava.manager.event.ExtensionStatusEvent;
import org.asteriskjava.manager.event.HangupEvent;
import org.asteriskjava.manager.event.HangupRequestEvent;
import org.asteriskjava.manager.event.HoldEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.NewChannelEvent;
import org.asteriskjava.manager.event.NewStateEvent;
import org.asteriskjava.manager.event.OriginateResponseEvent;
import org.asteriskjava.manager.event.PeerStatusEvent;
import org.asteriskjava.manager.event.QueueParamsEvent;
import org.asteriskjava.manager.event.StatusCompleteEvent;
import org.asteriskjava.manager.event.StatusEvent;
import org.asteriskjava.manager.event.VarSetEvent;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.HandDial;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.policy.LineKind;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.edge.asterisk.member.MemberEvent;
import org.ringback.edge.asterisk.member.Members;

/**
 * Turns one AMI session's events into the rules' events, for a live link and a recorded log alike. It and all that it
 * holds belong to one thread. Any getter of the library's events may give null.
 */
final class Translator implements Consumer<ManagerEvent> {
    private static final int RING = 4;
    private static final int RINGING = 5;
    private static final int UP = 6;
    private static final double LATEST_SECOND = 1e11;

    final Channels channels = new Channels();
    final Members members;

    private final CallTranslator calls;
    private final CallbackTranslator callbacks;
    private final DeskTranslator desks;
    private final CallWaiting callWaiting;
    private final DeskLegTranslator deskLegs;
    private final AsteriskSettings.Dialplan dialplan;
    private final Consumer<Event> events;
    /** The answer to a Status action, until it is whole. */
    private final Map<String, StatusEvent> snapshot = new LinkedHashMap<>();

    private boolean snapshotTaken;

    /** @param actions what must be asked of Asterisk for what the events show */
    Translator(
            AsteriskSettings.Dialplan dialplan,
            Consumer<Event> events,
            Consumer<ManagerAction> actions,
            SetupFaults faults) {
        this.dialplan = dialplan;
        this.events = events;
        this.members =
                new Members(dialplan.queue(), dialplan.ringGroup(), events, () -> actions.accept(Actions.listHints()));
        this.calls = new CallTranslator(channels, members, events);
        this.desks = new DeskTranslator(channels, events, actions);
        this.deskLegs = new DeskLegTranslator(channels, calls, desks, events, actions);
        this.callWaiting = new CallWaiting(channels, members, dialplan.queue(), actions);
        this.callbacks = new CallbackTranslator(channels, faults, events);
    }

    /** By the switch's clock. The answers to Status and QueueStatus have no time, so theirs is when they came. */
    static Instant timeOf(ManagerEvent event) {
        return timestamp(event.getTimestamp())
                .orElseGet(() -> event.getDateReceived().toInstant());
    }

    static Optional<Instant> timestamp(@Nullable Double seconds) {
        return Optional.ofNullable(seconds)
                .filter(it -> it >= 0 && it < LATEST_SECOND)
                .map(it -> Instant.ofEpochMilli(Math.round(it * 1000)));
    }

    @Override
    public void accept(ManagerEvent event) {
        Instant at = timeOf(event);
        if (event instanceof MemberEvent member) {
            members.accept(member);
            callWaiting.review();
        } else if (event instanceof QueueParamsEvent params) {
            callWaiting.accept(params);
        } else if (event instanceof ExtensionStatusEvent hint) {
            members.accept(hint);
        } else if (event instanceof DeviceStateChangeEvent device) {
            members.accept(device);
        } else if (event instanceof BlindTransferEvent transfer && "Success".equals(transfer.getResult())) {
            channels.find(transfer.getTransfereeUniqueId())
                    .ifPresent(channel -> transferred(channel, transfer.getBridgeUniqueId()));
        } else if (event instanceof NewStateEvent state && isIn(RINGING, state)) {
            channels.find(state.getUniqueId()).ifPresent(callbacks::rang);
        } else if (event instanceof StatusEvent status && status.getUniqueId() != null) {
            snapshot.put(status.getUniqueId(), status);
        } else if (event instanceof StatusCompleteEvent) {
            takeSnapshot(at);
        } else if (event instanceof NewChannelEvent made) {
            add(made.getUniqueId(), made.getChannel()).ifPresent(channel -> made(channel, made, at));
        } else if (event instanceof VarSetEvent set && Variables.isKnown(set.getVariable())) {
            add(set.getUniqueId(), set.getChannel()).ifPresent(channel -> {
                calls.sawCallerId(channel, set.getCallerIdNum());
                variable(channel, set.getVariable(), set.getValue(), null);
                review(channel);
            });
        } else if (event instanceof NewStateEvent state && isIn(UP, state)) {
            calls.wentUp(state.getUniqueId(), state.getContext());
            channels.find(state.getUniqueId())
                    .ifPresent(up ->
                            OriginationId.ofLeg(up.id).ifPresent(origination -> callbacks.pickedUp(origination, up)));
        } else if (event instanceof BridgeEnterEvent enter) {
            add(enter.getUniqueId(), enter.getChannel()).ifPresent(channel -> entered(enter, channel, at));
        } else if (event instanceof AbstractHoldEvent hold) {
            channels.find(hold.getUniqueId()).ifPresent(channel -> holding(channel, hold instanceof HoldEvent));
        } else if (event instanceof PeerStatusEvent peer && peer.getPeer() != null) {
            desks.reachable(peer.getPeer(), !"Unreachable".equals(peer.getPeerStatus()));
        } else if (event instanceof BridgeLeaveEvent leave) {
            channels.find(leave.getUniqueId()).ifPresent(this::left);
        } else if (event instanceof DtmfEndEvent key && key.getDigit() != null && key.isReceived()) {
            Duration held = Duration.ofMillis(requireNonNullElse(key.getDurationMs(), 0));
            channels.find(key.getUniqueId()).ifPresent(channel -> calls.pressed(channel, key.getDigit(), at, held));
        } else if (event instanceof DialEndEvent dial && dial.getUniqueId() != null && dial.getForward() == null) {
            dialEnded(dial);
        } else if (event instanceof OriginateResponseEvent reply && reply.getUniqueId() != null && !reply.isSuccess()) {
            originateFailed(reply.getUniqueId(), String.valueOf(reply.getChannel()), at);
        } else if (event instanceof HangupRequestEvent request) {
            channels.find(request.getUniqueId()).ifPresent(channel -> {
                calls.sawCallerId(channel, request.getCallerIdNum());
                hangupRequested(channel, request.getCause(), at);
            });
        } else if (event instanceof HangupEvent hangup && hangup.getUniqueId() != null) {
            hungUp(hangup.getUniqueId(), hangup.getCause(), at);
        }
        deskLegs.after(event, at);
    }

    /**
     * Reports the calls that the call log has for the time without a link, and only then what is up, since the rules
     * take all else as ended. Says whether it could, which needs a whole snapshot.
     */
    boolean resync(List<CelRow> missed) {
        if (snapshotTaken) {
            new CelTranslator(missed, members, dialplan.emergencyContexts())
                    .events(channels.calls(), channels.originations())
                    .forEach(events);
            events.accept(
                    new SwitchEvent.ChannelsListed(channels.calls(), channels.originations(), channels.thirdParties()));
            members.publish();
            callWaiting.start();
        }
        return snapshotTaken;
    }

    private Optional<Channel> add(@Nullable String id, @Nullable String name) {
        return id == null || name == null ? Optional.empty() : Optional.of(channels.add(id, name));
    }

    private void made(Channel channel, NewChannelEvent made, Instant at) {
        OriginationId.ofLeg(channel.id).ifPresent(origination -> callbacks.ringing(origination, channel));
        // A channel that Asterisk dials out on the same trunk has the same context, but starts in state Down.
        if (isIn(RING, made) && isEmergency(made)) {
            calls.arrived(channel, made.getCallerIdNum(), made.getExten(), LineKind.NINE_ONE_ONE, at);
        }
    }

    private void variable(Channel channel, String name, @Nullable String value, @Nullable String dialled) {
        calls.variable(channel, name, value);
        if (Variables.CALL.equals(name)) {
            Variables.Marker.on(channel.id, value).ifPresent(marker -> calls.marked(channel, marker, dialled));
        } else if (Variables.CALLED_FROM.equals(name)) {
            CallbackTranslator.dialledFrom(value)
                    .ifPresent(origination ->
                            channel.callerOf = origination.callback().call());
        } else if (Variables.WAITING.equals(name) && value != null && !value.isEmpty()) {
            channel.waiting = value.equals("transfer") ? Hold.Kind.TRANSFERRING : Hold.Kind.QUEUED;
            channel.peerHungUp = false;
        } else if (Variables.OUTSIDE.equals(name) && value != null && value.contains("|")) {
            String[] parts = value.split("\\|", 2);
            PhoneNumber.parse(parts[0]).ifPresent(number -> dialledOutside(channel, number, parts[1]));
        } else if (Variables.HELP.equals(name) && "1".equals(value)) {
            OriginationId.ofLeg(channel.id)
                    .ifPresent(origination -> events.accept(new OriginationEvent.HelpAsked(origination)));
        }
    }

    /** In a snapshot, the dial is old news: a callback that has come since is not answered by it. */
    private void dialledOutside(Channel channel, PhoneNumber number, String diallerId) {
        channel.outside = number;
        channels.find(diallerId)
                .filter(phone -> !snapshot.containsKey(channel.id))
                .ifPresent(phone -> members.ofChannel(phone.name)
                        .ifPresent(position -> callbacks.dialledByHand(phone, new HandDial(position, number))));
    }

    /** A parking lot is a bridge too, but those in it cannot hear each other. */
    private void entered(BridgeEnterEvent enter, Channel channel, Instant at) {
        if ("parking".equals(enter.getBridgeType())) {
            parked(channel);
        } else {
            entered(enter.getBridgeUniqueId(), channel, at, true);
            desks.review(channels.conversation(channel));
            callWaiting.review();
        }
    }

    private void parked(Channel channel) {
        channel.waiting = Hold.Kind.PARKED;
        review(channel);
    }

    /** For a dialplan that does not say so itself. The event may come after the leg has got where it was sent. */
    private void transferred(Channel channel, @Nullable String fromBridge) {
        if (channel.waiting == null && (channel.bridge == null || channel.bridge.equals(fromBridge))) {
            channel.waiting = Hold.Kind.TRANSFERRING;
            review(channel);
        }
    }

    private void review(Channel changed) {
        desks.review(changed.isCaller() ? List.of(changed) : channels.conversation(changed));
    }

    private void holding(Channel channel, boolean holding) {
        channel.holding = holding;
        callWaiting.holding(channel);
        desks.review(channels.conversation(channel));
        callWaiting.review();
    }

    /** A call taker whose phone fails has not chosen to leave the caller with a third party. */
    private void hangupRequested(Channel channel, @Nullable Integer cause, Instant at) {
        callbacks.leaving(channel);
        desks.noLongerLost(channel);
        calls.hangupRequested(channel, cause, at);
        channel.released = true;
        List<Channel> parties = channels.conversation(channel);
        if (CallTranslator.isAbnormal(cause)
                && !channel.isThirdParty()
                && parties.stream().anyMatch(Channel::isThirdParty)) {
            channels.leave(channel);
            desks.lost(parties);
        }
        left(channel);
    }

    private void entered(@Nullable String bridge, Channel channel, Instant at, boolean timed) {
        if (bridge != null && !bridge.isEmpty()) {
            channels.enter(bridge, channel);
            channel.waiting = null;
            calls.entered(channel, at, timed);
            ThirdPartyId.ofLeg(channel.id).map(ConferenceEvent.Joined::new).ifPresent(events);
        }
    }

    private void left(Channel channel) {
        List<Channel> callers = channels.conversation(channel).stream()
                .filter(party -> party.isCaller() && !party.equals(channel))
                .toList();
        channels.leave(channel);
        callers.forEach(caller -> deskLegs.left(channel, channels.conversation(caller)));
        if (!channel.unreachable) {
            callers.forEach(caller -> reportIfCallTakerLeft(channels.conversation(caller)));
        }
        desks.review(callers);
        callWaiting.review();
    }

    private void reportIfCallTakerLeft(List<Channel> parties) {
        if (Channels.lacksCallTaker(parties) && parties.stream().noneMatch(DeskTranslator::isLost)) {
            parties.forEach(party -> ThirdPartyId.ofLeg(party.id)
                    .map(ConferenceEvent.TakerLeft::new)
                    .ifPresent(events));
        }
    }

    private void dialEnded(DialEndEvent dial) {
        if ("BUSY".equals(dial.getDialStatus())) {
            // A third party is dialled from the second half of a Local channel.
            thirdPartyEnded(Channel.firstHalf(dial.getUniqueId()), true);
        }
        channels.find(dial.getUniqueId())
                .map(phone -> phone.handDial)
                .ifPresent(byHand -> events.accept(new HandDial.DialEnded(
                        byHand, CallbackTranslator.result(requireNonNullElse(dial.getDialStatus(), ""), null))));
        CallbackTranslator.diallingCaller(dial.getUniqueId())
                .ifPresent(
                        origination -> callbacks.dialEnded(origination, dial.getDialStatus(), dial.getDestUniqueId()));
    }

    private void hungUp(String id, @Nullable Integer cause, Instant at) {
        channels.find(id).ifPresent(channel -> {
            callbacks.leaving(channel);
            desks.noLongerLost(channel);
            Optional.ofNullable(channel.handDial).map(HandDial.LegEnded::new).ifPresent(events);
            calls.ended(channel, Ending.Side.UNKNOWN, cause, at);
            left(channel);
        });
        callbacks.hungUp(id, cause);
        thirdPartyEnded(id, false);
        channels.remove(id);
    }

    private void thirdPartyEnded(String id, boolean busy) {
        ThirdPartyId.ofLeg(id).ifPresent(thirdParty -> events.accept(new ConferenceEvent.Ended(thirdParty, busy)));
    }

    /**
     * A channel that could not be made raises no other event. For one that was made, this can overtake the events that
     * say how the dial went, so that one is left to its own Hangup.
     */
    private void originateFailed(String id, String device, Instant at) {
        if (channels.find(id).isEmpty()) {
            callbacks.neverMade(id, device);
            hungUp(id, null, at);
        }
        if (id.startsWith(Actions.TEST_CALLER)) {
            events.accept(CallTranslator.neverMade(new CallId(id.substring(Actions.TEST_CALLER.length())), at));
        }
    }

    /** Acts only on a list that reached its end: one cut short would make live calls look ended. */
    private void takeSnapshot(Instant now) {
        snapshot.forEach((id, status) -> add(id, status.getChannel()).ifPresent(up -> found(up, status, now)));
        snapshot.forEach((id, status) -> calls.variablesFound(id, status.getVariables()));
        snapshot.forEach((id, status) -> channels.find(id)
                .filter(up -> !isParked(status))
                .ifPresent(up -> entered(status.getBridgeId(), up, now, false)));
        snapshot.forEach(
                (id, status) -> channels.find(id).filter(up -> isParked(status)).ifPresent(this::parked));
        snapshot.keySet()
                .forEach(id -> channels.find(id).filter(Channel::isCaller).ifPresent(this::foundCaller));
        channels.thirdParties()
                .forEach(thirdParty -> channels.find(thirdParty.legId())
                        .map(channels::conversation)
                        .ifPresent(this::reportIfCallTakerLeft));
        snapshot.clear();
        snapshotTaken = true;
    }

    private static boolean isParked(StatusEvent status) {
        return "Park".equals(status.getApplication());
    }

    /** Asterisk notes a hold on the leg next to the phone, and keeps that up only in a bridge of two. */
    private void foundCaller(Channel caller) {
        List<Channel> others = channels.conversation(caller).stream()
                .filter(party -> !party.isCaller())
                .toList();
        if (others.size() == 1 && channels.parties(others.get(0)).stream().anyMatch(this::isFoundOnHold)) {
            holding(others.get(0), true);
        } else {
            desks.found(caller);
            desks.review(List.of(caller));
        }
    }

    private boolean isFoundOnHold(Channel channel) {
        Map<String, String> variables = Optional.ofNullable(snapshot.get(channel.id))
                .map(StatusEvent::getVariables)
                .orElse(Map.of());
        return "1".equals(variables.get(Variables.ON_HOLD)) && "1".equals(variables.get(Variables.SEES_HOLDS));
    }

    private void found(Channel channel, StatusEvent status, Instant now) {
        OriginationId origination = OriginationId.ofLeg(channel.id).orElse(null);
        if (origination != null && isIn(UP, status)) {
            callbacks.foundUp(
                    origination,
                    channel,
                    !requireNonNullElse(status.getBridgeId(), "").isEmpty());
        } else if (origination != null) {
            channel.rang = true;
            callbacks.ringing(origination, channel);
        }
        if (status.getVariables() != null) {
            status.getVariables().forEach((name, value) -> variable(channel, name, value, status.getDnid()));
        }
        if (origination == null && isEmergency(status) && channel.id.equals(status.getLinkedId())) {
            // The dialplan may not have marked it yet. Then its age is known only to the second.
            Instant began = now.minusSeconds(requireNonNullElse(status.getSeconds(), 0));
            calls.arrived(channel, status.getCallerIdNum(), status.getDnid(), LineKind.NINE_ONE_ONE, began);
        }
    }

    private static boolean isIn(int state, ManagerEvent event) {
        return Integer.valueOf(state).equals(event.getChannelState());
    }

    private boolean isEmergency(ManagerEvent event) {
        return event.getContext() != null && dialplan.emergencyContexts().contains(event.getContext());
    }
}

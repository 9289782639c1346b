package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.asteriskjava.manager.event.BridgeEnterEvent;
import org.asteriskjava.manager.event.DialEndEvent;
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
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.member.Members;

/** Keeps each channel up to date with what befalls it, and tells the translators that this concerns, in order. */
final class LegTranslator {
    private final Channels channels;
    private final Members members;
    private final CallTranslator calls;
    private final CallbackTranslator callbacks;
    private final DeskTranslator desks;
    private final DeskLegTranslator deskLegs;
    private final CallWaiting callWaiting;
    private final Consumer<Event> events;

    LegTranslator(
            Channels channels,
            Members members,
            CallTranslator calls,
            CallbackTranslator callbacks,
            DeskTranslator desks,
            DeskLegTranslator deskLegs,
            CallWaiting callWaiting,
            Consumer<Event> events) {
        this.channels = channels;
        this.members = members;
        this.calls = calls;
        this.callbacks = callbacks;
        this.desks = desks;
        this.deskLegs = deskLegs;
        this.callWaiting = callWaiting;
        this.events = events;
    }

    /** A dial that a snapshot finds is old news, and answers no callback that has come since. */
    void variableSet(Channel channel, String name, @Nullable String value) {
        variable(channel, name, value, null);
        if (Variables.OUTSIDE.equals(name) && value != null) {
            reportIfDialledByHand(channel, value.substring(value.indexOf('|') + 1));
        }
        review(channel);
    }

    void variable(Channel channel, String name, @Nullable String value, @Nullable String dialled) {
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
            PhoneNumber.parse(value.substring(0, value.indexOf('|'))).ifPresent(number -> channel.outside = number);
        } else if (Variables.HELP.equals(name) && "1".equals(value)) {
            OriginationId.ofLeg(channel.id)
                    .ifPresent(origination -> events.accept(new OriginationEvent.HelpAsked(origination)));
        }
    }

    private void reportIfDialledByHand(Channel outside, String diallerId) {
        PhoneNumber number = outside.outside;
        if (number != null) {
            channels.find(diallerId)
                    .ifPresent(phone -> members.ofChannel(phone.name)
                            .ifPresent(position -> callbacks.dialledByHand(phone, new HandDial(position, number))));
        }
    }

    /** A parking lot is a bridge too, but those in it cannot hear each other. */
    void entered(BridgeEnterEvent enter, Channel channel, Instant at) {
        if ("parking".equals(enter.getBridgeType())) {
            parked(channel);
        } else {
            entered(enter.getBridgeUniqueId(), channel, at, true);
            desks.review(channels.conversation(channel));
            callWaiting.review();
        }
    }

    void parked(Channel channel) {
        channel.waiting = Hold.Kind.PARKED;
        review(channel);
    }

    /** For a dialplan that does not say so itself. The event may come after the leg has got where it was sent. */
    void transferred(Channel channel, @Nullable String fromBridge) {
        if (channel.waiting == null && (channel.bridge == null || channel.bridge.equals(fromBridge))) {
            channel.waiting = Hold.Kind.TRANSFERRING;
            review(channel);
        }
    }

    private void review(Channel changed) {
        desks.review(changed.isCaller() ? List.of(changed) : channels.conversation(changed));
    }

    void holding(Channel channel, boolean holding) {
        channel.holding = holding;
        callWaiting.holding(channel);
        desks.review(channels.conversation(channel));
        callWaiting.review();
    }

    /** A call taker whose phone fails has not chosen to leave the caller with a third party. */
    void hangupRequested(Channel channel, @Nullable Integer cause, Instant at) {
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

    void entered(@Nullable String bridge, Channel channel, Instant at, boolean timed) {
        if (bridge != null && !bridge.isEmpty()) {
            channels.enter(bridge, channel);
            channel.waiting = null;
            calls.entered(channel, at, timed);
            ThirdPartyId.ofLeg(channel.id).map(ConferenceEvent.Joined::new).ifPresent(events);
        }
    }

    void left(Channel channel) {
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

    void reportIfCallTakerLeft(List<Channel> parties) {
        if (Channels.lacksCallTaker(parties) && parties.stream().noneMatch(DeskTranslator::isLost)) {
            parties.forEach(party -> ThirdPartyId.ofLeg(party.id)
                    .map(ConferenceEvent.TakerLeft::new)
                    .ifPresent(events));
        }
    }

    void dialEnded(DialEndEvent dial) {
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

    void hungUp(String id, @Nullable Integer cause, Instant at) {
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
    void originateFailed(String id, String device, Instant at) {
        if (channels.find(id).isEmpty()) {
            callbacks.neverMade(id, device);
            hungUp(id, null, at);
        }
        if (id.startsWith(Actions.TEST_CALLER)) {
            events.accept(CallTranslator.neverMade(new CallId(id.substring(Actions.TEST_CALLER.length())), at));
        }
    }
}

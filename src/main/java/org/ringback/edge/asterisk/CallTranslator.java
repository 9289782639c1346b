package org.ringback.edge.asterisk;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.OriginationEvent;
import org.ringback.core.caller.LineInfo;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.OriginationId;
import org.ringback.core.id.PositionId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Answer;
import org.ringback.core.model.conversation.Ending;
import org.ringback.core.policy.LineKind;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.member.Members;

/** Translates what happens on callers' channels: who answered, what keys were pressed, and who hung up first. */
final class CallTranslator {
    /** Q.850: none given, normal clearing, and normal unspecified. */
    private static final Set<Integer> NORMAL_CAUSES = Set.of(0, 16, 31);

    /** Where the dialplan answers a test call. */
    static final String TEST_CONTEXT = "ringback-test-call";

    private final Channels channels;
    private final Members members;
    private final Consumer<Event> events;

    CallTranslator(Channels channels, Members members, Consumer<Event> events) {
        this.channels = channels;
        this.members = members;
        this.events = events;
    }

    static CallEvent neverMade(CallId call, Instant at) {
        return new CallEvent.Ended(call, new Ending(at, Ending.Side.CENTRE, true));
    }

    static boolean isAbnormal(@Nullable Integer cause) {
        return cause != null && !NORMAL_CAUSES.contains(cause);
    }

    void arrived(Channel channel, @Nullable String number, @Nullable String dialled, LineKind line, Instant at) {
        if (!channel.isIncoming()) {
            CallId call = new CallId(channel.id);
            channel.callerOf = call;
            channel.awaitsNumber =
                    PhoneNumber.parse(number).filter(PhoneNumber::isWhole).isEmpty();
            events.accept(new CallEvent.Arrived(
                    call,
                    at,
                    PhoneNumber.parse(number).orElse(null),
                    DialogKey.ofExtension(dialled).orElse(null),
                    line));
        }
    }

    /** Every event carries its channel's caller ID as it is by then. */
    void sawCallerId(Channel channel, @Nullable String number) {
        if (channel.awaitsNumber) {
            PhoneNumber.parse(number).filter(PhoneNumber::isWhole).ifPresent(ani -> {
                channel.awaitsNumber = false;
                events.accept(new LocationEvent.NumberKnown(new CallId(channel.id), ani));
            });
        }
    }

    void wentUp(@Nullable String id, @Nullable String context) {
        if (id != null && TEST_CONTEXT.equals(context)) {
            events.accept(new CallEvent.TestAnswered(new CallId(id)));
        }
    }

    /** What the dialplan has read in a call's headers, or sent in them. */
    void variable(Channel channel, String name, @Nullable String value) {
        TransferVariables.event(channel, name, value).ifPresent(events);
        if (Variables.NUMBER.equals(name) && channel.isIncoming()) {
            PhoneNumber.parse(value)
                    .filter(PhoneNumber::isWhole)
                    .ifPresent(ani -> events.accept(new LocationEvent.NumberAsserted(new CallId(channel.id), ani)));
        }
    }

    /** In a snapshot, a variable may come before the call that it is about, so each is read again at the end. */
    void variablesFound(String id, @Nullable Map<String, String> variables) {
        if (variables != null) {
            channels.find(id).ifPresent(channel -> variables.forEach((name, value) -> variable(channel, name, value)));
        }
    }

    void marked(Channel channel, Variables.Marker marker, @Nullable String dialled) {
        arrived(channel, marker.number(), dialled, marker.line(), marker.at());
        LineInfo info = LineInfo.ofDigits(marker.aniIiDigits());
        if (info != LineInfo.NOTHING) {
            events.accept(new LocationEvent.LineKnown(new CallId(channel.id), info));
        }
    }

    /** A call is answered when its caller shares a bridge with someone. With ring-all, two phones may both go up. */
    void entered(Channel channel, Instant at, boolean timed) {
        List<Channel> parties = channels.conversation(channel);
        List<Channel> others = Channels.withoutSpareSupervisors(parties).stream()
                .filter(each -> !each.isCaller() && !each.unreachable)
                .toList();
        // A Local member whose phone is not known is named by its link.
        Stream<Channel> links = others.stream().anyMatch(other -> !other.isThirdParty())
                ? channels.connected(channel).stream().filter(channels::isLink)
                : Stream.empty();
        Optional<PositionId> position = Stream.concat(others.stream(), links)
                .flatMap(other -> members.ofChannel(other.name).stream())
                .findFirst();
        for (Channel party : parties) {
            if (party.isIncoming() && !others.isEmpty()) {
                party.peerHungUp = false;
                events.accept(
                        new CallEvent.Answered(new CallId(party.id), new Answer(at, position.orElse(null), timed)));
            }
        }
        position.ifPresent(taker -> parties.stream()
                .flatMap(each -> OriginationId.ofLeg(each.id).stream())
                .filter(OriginationId::isUnattended)
                .forEach(origination -> events.accept(new OriginationEvent.TakerJoined(origination, taker))));
    }

    /**
     * Asterisk reports the end of a key again when it has had to hold that key back. A real second press cannot end
     * sooner after the first than it lasts.
     */
    void pressed(Channel channel, String digit, Instant at, Duration length) {
        Channel.Key last = channel.lastKey;
        boolean repeat = last != null
                && last.digit().equals(digit)
                && at.isBefore(last.at().plus(length));
        if (channel.callerOf != null && !repeat) {
            channel.lastKey = new Channel.Key(digit, at);
            events.accept(new CallEvent.KeyPressed(channel.callerOf, digit));
        }
    }

    /**
     * The far end of a channel has hung up. Both channels of a call get Hangup, so only this says who left. The call
     * ends here and not at Hangup, which a tap can delay.
     */
    void hangupRequested(Channel channel, @Nullable Integer cause, Instant at) {
        List<Channel> parties = channels.conversation(channel);
        if (channel.isCaller()) {
            ended(channel, Ending.Side.CALLER, cause, at);
        } else if (parties.stream().allMatch(each -> each.isCaller() || each.unreachable || each.equals(channel))) {
            parties.stream().filter(Channel::isIncoming).forEach(caller -> {
                caller.peerFailed = (caller.peerHungUp && caller.peerFailed) || isAbnormal(cause);
                caller.peerHungUp = true;
                caller.takersCause = Optional.ofNullable(caller.takersCause).orElse(cause);
            });
        }
    }

    void ended(Channel channel, Ending.Side side, @Nullable Integer cause, Instant at) {
        if (channel.isIncoming()) {
            // Asterisk gives a plain CANCEL cause 127, so a cause means something only once the call is answered.
            boolean cancelled = side == Ending.Side.CALLER && channel.bridge == null;
            boolean repeated = !channel.peerHungUp && Objects.equals(cause, channel.takersCause);
            boolean fault =
                    (channel.peerHungUp && channel.peerFailed) || (!cancelled && !repeated && isAbnormal(cause));
            Ending ending = new Ending(at, channel.peerHungUp ? Ending.Side.CENTRE : side, fault);
            events.accept(new CallEvent.Ended(new CallId(channel.id), ending));
        }
        channel.callerOf = null;
    }
}

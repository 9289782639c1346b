package org.ringback.edge.asterisk;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.event.BridgeEnterEvent;
import org.asteriskjava.manager.event.HangupEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.NewChannelEvent;
import org.asteriskjava.manager.event.NewStateEvent;
import org.asteriskjava.manager.event.OriginateResponseEvent;
import org.asteriskjava.manager.event.StatusEvent;
import org.jspecify.annotations.Nullable;
import org.ringback.core.desk.DeskLegEvent;
import org.ringback.core.id.DeskLegId;
import org.ringback.core.turn.Event;

/** Follows the legs that people ask for at the console: the dial pad's, and a supervisor's (A7). */
final class DeskLegTranslator {
    private static final Integer UP = 6;

    private final Channels channels;
    private final CallTranslator calls;
    private final DeskTranslator desks;
    private final Consumer<Event> events;
    private final Consumer<ManagerAction> actions;
    /** By the channel's id, until its Hangup. */
    private final Map<String, Leg> legs = new HashMap<>();

    private static final class Leg {
        final DeskLegId id;
        boolean connected;
        boolean alone;
        boolean dropped;

        Leg(DeskLegId id) {
            this.id = id;
        }
    }

    DeskLegTranslator(
            Channels channels,
            CallTranslator calls,
            DeskTranslator desks,
            Consumer<Event> events,
            Consumer<ManagerAction> actions) {
        this.channels = channels;
        this.calls = calls;
        this.desks = desks;
        this.events = events;
        this.actions = actions;
    }

    /** Once the channels and their bridges have taken this event in. */
    void after(ManagerEvent event, Instant at) {
        if (event instanceof NewChannelEvent made) {
            add(made.getUniqueId()).ifPresent(leg -> {
                setProgress(leg, Channel.Progress.RINGING);
                report(leg, DeskLegEvent.Kind.RINGING);
            });
        } else if (event instanceof StatusEvent status) {
            add(status.getUniqueId()).ifPresent(leg -> leg.connected |= UP.equals(status.getChannelState()));
        } else if (event instanceof NewStateEvent state && UP.equals(state.getChannelState())) {
            find(state.getUniqueId()).ifPresent(this::answered);
        } else if (event instanceof BridgeEnterEvent enter) {
            find(enter.getUniqueId()).ifPresent(this::connected);
        } else if (event instanceof HangupEvent hangup && hangup.getUniqueId() != null) {
            Optional.ofNullable(legs.remove(hangup.getUniqueId()))
                    .ifPresent(leg ->
                            report(leg, leg.connected ? DeskLegEvent.Kind.LEFT : DeskLegEvent.Kind.NEVER_CONNECTED));
        } else if (event instanceof OriginateResponseEvent reply && isNeverMade(reply)) {
            DeskLegId.ofLeg(reply.getUniqueId())
                    .ifPresent(id -> events.accept(new DeskLegEvent(id, DeskLegEvent.Kind.NEVER_MADE)));
        }
        legs.values()
                .forEach(leg -> channels.find(leg.id.legId())
                        .filter(channel -> channel.bridge != null && channel.isSupervisor())
                        .ifPresent(supervisor -> review(leg, supervisor, at)));
    }

    /** O7: a supervisor who goes may leave the caller with nothing but a phone that has been lost. */
    void left(Channel channel, List<Channel> rest) {
        if (channel.isSupervisor() && rest.stream().anyMatch(party -> party.unreachable)) {
            rest.forEach(party -> party.peerHungUp = false);
            desks.lost(rest);
        }
    }

    /** A bridge of three outlasts its caller, and would keep both phones busy while the callback waits. */
    private void review(Leg leg, Channel supervisor, Instant at) {
        List<Channel> parties = channels.conversation(supervisor);
        if (parties.stream().anyMatch(Channel::isCaller)) {
            boolean alone = Channels.withoutSpareSupervisors(parties).contains(supervisor);
            if (alone != leg.alone) {
                leg.alone = alone;
                calls.entered(supervisor, at, true);
                if (alone) {
                    report(leg, DeskLegEvent.Kind.ALONE);
                }
            }
        } else if (!leg.dropped
                && Optional.ofNullable(leg.id.call())
                        .flatMap(channels::callerOf)
                        .isEmpty()) {
            leg.dropped = true;
            actions.accept(Actions.drop(leg.id));
        }
    }

    private void answered(Leg leg) {
        setProgress(leg, Channel.Progress.DIALLING);
        if (leg.id.purpose() != DeskLegId.Purpose.JOIN) {
            connected(leg);
        }
    }

    private void connected(Leg leg) {
        if (!leg.connected) {
            leg.connected = true;
            report(leg, DeskLegEvent.Kind.CONNECTED);
        }
    }

    /** A leg that is up is left to its own Hangup. If that came first, the rules know that it rang. */
    private boolean isNeverMade(OriginateResponseEvent reply) {
        return reply.getUniqueId() != null && !reply.isSuccess() && !legs.containsKey(reply.getUniqueId());
    }

    private void setProgress(Leg leg, Channel.Progress progress) {
        channels.find(leg.id.legId()).ifPresent(channel -> channel.progress = progress);
    }

    private Optional<Leg> add(@Nullable String id) {
        return Optional.ofNullable(id)
                .flatMap(DeskLegId::ofLeg)
                .map(leg -> legs.computeIfAbsent(leg.legId(), key -> new Leg(leg)));
    }

    private Optional<Leg> find(@Nullable String id) {
        return Optional.ofNullable(id).map(legs::get);
    }

    private void report(Leg leg, DeskLegEvent.Kind kind) {
        events.accept(new DeskLegEvent(leg.id, kind));
    }
}

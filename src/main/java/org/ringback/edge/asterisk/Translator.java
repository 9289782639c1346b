package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
import org.ringback.core.id.OriginationId;
import org.ringback.core.policy.LineKind;
import org.ringback.core.recovery.SwitchEvent;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.edge.asterisk.member.MemberEvent;
import org.ringback.edge.asterisk.member.Members;

/**
 * Turns one AMI session's events into the rules' events, for a live link and a recorded log alike. It and all that it
 * holds belong to one thread. Any getter of the library's events may give null.
 */
final class Translator implements Consumer<ManagerEvent> {
    private static final int RING = 4;
    private static final int RINGING = 5;
    static final int UP = 6;
    private static final double LATEST_SECOND = 1e11;

    final Channels channels = new Channels();
    final Members members;

    private final CallTranslator calls;
    private final CallbackTranslator callbacks;
    private final DeskTranslator desks;
    private final CallWaiting callWaiting;
    private final DeskLegTranslator deskLegs;
    private final LegTranslator legs;
    private final Snapshot snapshot;
    private final AsteriskSettings.Dialplan dialplan;
    private final Consumer<Event> events;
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
        this.legs = new LegTranslator(channels, members, calls, callbacks, desks, deskLegs, callWaiting, events);
        this.snapshot = new Snapshot(dialplan, channels, calls, callbacks, desks, legs);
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
                    .ifPresent(channel -> legs.transferred(channel, transfer.getBridgeUniqueId()));
        } else if (event instanceof NewStateEvent state && isIn(RINGING, state)) {
            channels.find(state.getUniqueId()).ifPresent(callbacks::rang);
        } else if (event instanceof StatusEvent status && status.getUniqueId() != null) {
            snapshot.add(status);
        } else if (event instanceof StatusCompleteEvent) {
            snapshot.take(at);
        } else if (event instanceof NewChannelEvent made) {
            channels.addIfNamed(made.getUniqueId(), made.getChannel()).ifPresent(channel -> made(channel, made, at));
        } else if (event instanceof VarSetEvent set && Variables.isKnown(set.getVariable())) {
            channels.addIfNamed(set.getUniqueId(), set.getChannel()).ifPresent(channel -> {
                calls.sawCallerId(channel, set.getCallerIdNum());
                legs.variableSet(channel, set.getVariable(), set.getValue());
            });
        } else if (event instanceof NewStateEvent state && isIn(UP, state)) {
            calls.wentUp(state.getUniqueId(), state.getContext());
            channels.find(state.getUniqueId())
                    .ifPresent(up ->
                            OriginationId.ofLeg(up.id).ifPresent(origination -> callbacks.pickedUp(origination, up)));
        } else if (event instanceof BridgeEnterEvent enter) {
            channels.addIfNamed(enter.getUniqueId(), enter.getChannel())
                    .ifPresent(channel -> legs.entered(enter, channel, at));
        } else if (event instanceof AbstractHoldEvent hold) {
            channels.find(hold.getUniqueId()).ifPresent(channel -> legs.holding(channel, hold instanceof HoldEvent));
        } else if (event instanceof PeerStatusEvent peer && peer.getPeer() != null) {
            desks.reachable(peer.getPeer(), !"Unreachable".equals(peer.getPeerStatus()));
        } else if (event instanceof BridgeLeaveEvent leave) {
            channels.find(leave.getUniqueId()).ifPresent(legs::left);
        } else if (event instanceof DtmfEndEvent key && key.getDigit() != null && key.isReceived()) {
            Duration held = Duration.ofMillis(requireNonNullElse(key.getDurationMs(), 0));
            channels.find(key.getUniqueId()).ifPresent(channel -> calls.pressed(channel, key.getDigit(), at, held));
        } else if (event instanceof DialEndEvent dial && dial.getUniqueId() != null && dial.getForward() == null) {
            legs.dialEnded(dial);
        } else if (event instanceof OriginateResponseEvent reply && reply.getUniqueId() != null && !reply.isSuccess()) {
            legs.originateFailed(reply.getUniqueId(), String.valueOf(reply.getChannel()), at);
        } else if (event instanceof HangupRequestEvent request) {
            channels.find(request.getUniqueId()).ifPresent(channel -> {
                calls.sawCallerId(channel, request.getCallerIdNum());
                legs.hangupRequested(channel, request.getCause(), at);
            });
        } else if (event instanceof HangupEvent hangup && hangup.getUniqueId() != null) {
            legs.hungUp(hangup.getUniqueId(), hangup.getCause(), at);
        }
        deskLegs.after(event, at);
    }

    /**
     * Reports the calls that the call log has for the time without a link, and only then what is up, since the rules
     * take all else as ended. Says whether it could, which needs a whole snapshot.
     */
    boolean resync(List<CelRow> missed) {
        if (snapshot.isTaken()) {
            new CelTranslator(missed, members, dialplan.emergencyContexts())
                    .events(channels.calls(), channels.originations())
                    .forEach(events);
            events.accept(
                    new SwitchEvent.ChannelsListed(channels.calls(), channels.originations(), channels.thirdParties()));
            members.publish();
            callWaiting.start();
        }
        return snapshot.isTaken();
    }

    private void made(Channel channel, NewChannelEvent made, Instant at) {
        OriginationId.ofLeg(channel.id).ifPresent(origination -> callbacks.ringing(origination, channel));
        // A channel that Asterisk dials out on the same trunk has the same context, but starts in state Down.
        if (isIn(RING, made) && dialplan.isEmergency(made.getContext())) {
            calls.arrived(channel, made.getCallerIdNum(), made.getExten(), LineKind.NINE_ONE_ONE, at);
        }
    }

    static boolean isIn(int state, ManagerEvent event) {
        return Integer.valueOf(state).equals(event.getChannelState());
    }
}

package org.ringback.edge.asterisk;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.asteriskjava.manager.action.ManagerAction;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.conversation.Hold;
import org.ringback.core.turn.Event;

/** O6 to O8: works out from the bridges whether a caller has a call taker, is on hold, or has been transferred. */
final class DeskTranslator {
    private final Channels channels;
    private final Consumer<Event> events;
    private final Consumer<ManagerAction> actions;

    DeskTranslator(Channels channels, Consumer<Event> events, Consumer<ManagerAction> actions) {
        this.channels = channels;
        this.events = events;
        this.actions = actions;
    }

    /** After any change to these channels or their bridge. */
    void review(List<Channel> changed) {
        changed.stream()
                .filter(Channel::isCaller)
                .forEach(caller -> standing(caller).ifPresent(news -> tell(caller, news)));
    }

    /** Asterisk keeps the channels of a phone that has lost power, so only its qualify shows the loss. */
    void reachable(String device, boolean reachable) {
        channels.all()
                .filter(channel ->
                        channel.name.startsWith(device + "-") && channel.name.lastIndexOf('-') == device.length())
                .filter(channel -> channel.bridge != null && !channel.isCaller() && !channel.isThirdParty())
                .toList()
                .forEach(phone -> {
                    phone.unreachable = !reachable;
                    if (reachable) {
                        review(channels.conversation(phone));
                    } else {
                        lost(channels.conversation(phone));
                    }
                });
    }

    /** The dialplan cannot act while the caller's bridge lasts, so a second call taker is brought into it. */
    void lost(List<Channel> parties) {
        parties.stream()
                .filter(caller -> caller.isCaller()
                        && takers(channels.conversation(caller)).isEmpty())
                .forEach(caller -> {
                    if (joiningLeg(caller).isEmpty() && !isLost(caller)) {
                        actions.accept(Actions.ringToJoin(caller));
                    }
                    tell(caller, new CallEvent.Held(Objects.requireNonNull(caller.callerOf), Hold.Kind.PHONE_LOST));
                });
    }

    /** A loss that an earlier link saw is known by the channel that it started. */
    void found(Channel caller) {
        if (joiningLeg(caller).isPresent()) {
            List<Channel> joined = joiningLeg(caller).map(channels::beyond).orElse(List.of());
            takers(channels.conversation(caller)).stream()
                    .filter(party -> !joined.contains(party))
                    .forEach(phone -> phone.unreachable = true);
            lost(List.of(caller));
        }
    }

    /** Stops the ringing for a second call taker. One who has answered is never hung up on. */
    void noLongerLost(Channel caller) {
        if (isLost(caller)
                && channels.find(Actions.JOINING + caller.id + ";2")
                        .filter(half -> half.bridge != null)
                        .isEmpty()) {
            actions.accept(Actions.stopRingingToJoin(caller));
        }
        caller.told = null;
    }

    /** Nothing for a caller who is alone with no word of why, as between the call taker's hang-up and their own. */
    private Optional<CallEvent> standing(Channel caller) {
        CallId call = Objects.requireNonNull(caller.callerOf);
        if (caller.bridge == null) {
            return Optional.ofNullable(caller.waiting).map(kind -> new CallEvent.Held(call, kind));
        }
        List<Channel> parties = channels.conversation(caller);
        List<Channel> takers = takers(parties);
        if (takers.isEmpty()) {
            return parties.stream()
                    .map(party -> party.outside)
                    .filter(number -> number != null && !isLost(caller))
                    .findFirst()
                    .<CallEvent>map(number -> new CallEvent.Transferred(call, number))
                    .or(() -> waiting(call, caller));
        }
        boolean held = takers.stream().allMatch(taker -> taker.holding)
                && parties.stream()
                        .noneMatch(party -> party.isThirdParty() || (party.isSupervisor() && !party.holding));
        return Optional.of(held ? new CallEvent.Held(call, Hold.Kind.HELD) : new CallEvent.Resumed(call));
    }

    /** Behind a Local member, it is the far half of that link which is parked or transferred. */
    private Optional<CallEvent> waiting(CallId call, Channel caller) {
        return channels.connected(caller).stream()
                .flatMap(each -> Stream.ofNullable(each.waiting))
                .findFirst()
                .map(kind -> new CallEvent.Held(call, kind));
    }

    private void tell(Channel caller, CallEvent news) {
        if (!news.equals(caller.told)) {
            noLongerLost(caller);
            caller.told = news;
            events.accept(news);
        }
    }

    private Optional<Channel> joiningLeg(Channel caller) {
        return channels.find(Actions.JOINING + caller.id);
    }

    static boolean isLost(Channel caller) {
        return caller.told instanceof CallEvent.Held held && held.kind() == Hold.Kind.PHONE_LOST;
    }

    private static List<Channel> takers(List<Channel> parties) {
        return Channels.withoutSpareSupervisors(parties).stream()
                .filter(party -> !party.isCaller() && !party.isThirdParty() && !party.unreachable)
                .toList();
    }
}

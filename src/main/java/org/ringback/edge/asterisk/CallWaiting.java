package org.ringback.edge.asterisk;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.asteriskjava.manager.action.ManagerAction;
import org.asteriskjava.manager.event.QueueParamsEvent;
import org.ringback.edge.asterisk.member.Members;

/**
 * O6: lets the emergency queue ring a position whose calls are all on hold. To Asterisk such a phone is simply in use,
 * so its {@code ringinuse} is turned on meanwhile. If Ringback stops then, it stays on until the next link.
 */
final class CallWaiting {
    private final Channels channels;
    private final Members members;
    private final String queue;
    private final Consumer<ManagerAction> actions;
    private final Set<String> turnedOn = new HashSet<>();
    /** The channels that are holding a call. With none, there is nothing to work out. */
    private final Set<Channel> holders = new HashSet<>();

    private boolean started;
    /** This link or an earlier one has turned a member on. */
    private boolean marked;

    /** Any other strategy could choose a holding position over a free one, and keep the caller waiting. */
    private boolean ringsAll = true;

    CallWaiting(Channels channels, Members members, String queue, Consumer<ManagerAction> actions) {
        this.channels = channels;
        this.members = members;
        this.queue = queue;
        this.actions = actions;
    }

    /** Asterisk's list of members does not say which an earlier link left on, so after one that did any, all go off. */
    void start() {
        started = true;
        if (marked) {
            members.queueInterfaces().forEach(member -> actions.accept(Actions.ringInUse(queue, member, false)));
        }
        review();
    }

    /** Before {@link #start}, if the switch has {@link Variables#RINGS_HOLDERS}. */
    void foundMark() {
        marked = true;
    }

    void accept(QueueParamsEvent params) {
        if (queue.equalsIgnoreCase(params.getQueue())) {
            ringsAll = "ringall".equals(params.getStrategy());
        }
    }

    void holding(Channel channel) {
        holders.add(channel);
    }

    void review() {
        holders.removeIf(
                channel -> !channel.holding || channels.find(channel.id).isEmpty());
        if (!started || (holders.isEmpty() && turnedOn.isEmpty())) {
            return;
        }
        Map<String, Boolean> allHeld = new HashMap<>();
        channels.all()
                .filter(channel -> channel.bridge != null && !channel.isCaller() && !channels.isLink(channel))
                .forEach(channel -> members.queueInterface(channel.name)
                        .ifPresent(member -> allHeld.merge(member, channel.holding, Boolean::logicalAnd)));
        if (!ringsAll && members.hasOneFree()) {
            allHeld.clear();
        }
        if (!marked) {
            // That is the centre's own choice.
            allHeld.keySet().removeIf(members::ringsInUse);
        }
        turnedOn.forEach(device -> allHeld.putIfAbsent(device, false));
        if (!marked && allHeld.containsValue(true)) {
            marked = true;
            actions.accept(Actions.setGlobal(Variables.RINGS_HOLDERS, "1"));
        }
        allHeld.forEach((device, wanted) -> {
            if (wanted ? turnedOn.add(device) : turnedOn.remove(device)) {
                actions.accept(Actions.ringInUse(queue, device, wanted));
            }
        });
    }
}

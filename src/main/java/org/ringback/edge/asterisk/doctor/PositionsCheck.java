package org.ringback.edge.asterisk.doctor;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.action.QueueStatusAction;
import org.asteriskjava.manager.event.ListDialplanEvent;
import org.asteriskjava.manager.event.QueueMemberEvent;
import org.asteriskjava.manager.event.QueueParamsEvent;
import org.asteriskjava.manager.event.ResponseEvent;
import org.ringback.common.Checkup;
import org.ringback.core.policy.Words;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.edge.asterisk.member.Hints;

/**
 * Examines the queue or the ring group, and whether a callback can ring each position.
 *
 * @param section where the config has this switch's keys
 */
record PositionsCheck(Questions asterisk, AsteriskSettings.Dialplan dialplan, String section, Checkup checkup) {
    private static final Set<Integer> OUT_OF_REACH =
            Set.of(QueueMemberEvent.AST_DEVICE_INVALID, QueueMemberEvent.AST_DEVICE_UNAVAILABLE);

    void run(List<ListDialplanEvent> steps) throws IOException, TimeoutException {
        if (dialplan.ringGroup().isEmpty()) {
            queue(steps);
        } else {
            ringGroup();
        }
    }

    private void queue(List<ListDialplanEvent> steps) throws IOException, TimeoutException {
        String name = dialplan.queue();
        QueueStatusAction status = new QueueStatusAction();
        status.setQueue(name);
        List<ResponseEvent> events = asterisk.list(status, ResponseEvent.class);
        List<QueueParamsEvent> queue = Questions.only(events, QueueParamsEvent.class);
        List<QueueMemberEvent> members = Questions.only(events, QueueMemberEvent.class);
        long reachable = members.stream()
                .filter(member -> !OUT_OF_REACH.contains(member.getStatus()))
                .count();
        if (queue.isEmpty()) {
            checkup.fault(
                    "queue",
                    "There is no queue " + name + ".",
                    "Name the 9-1-1 queue in " + section + ".dialplan.queue, or a ring group's phones in " + section
                            + ".dialplan.phones.");
        } else if (queue.get(0).getMax() > 0) {
            checkup.fault(
                    "queue",
                    name + " turns callers away once " + queue.get(0).getMax() + " are waiting.",
                    "Set maxlen = 0 in queues.conf.");
        } else {
            reach("queue", name, reachable, members.size(), "List the positions in site/members.conf, or log one in");
        }
        Hints hints = new Hints();
        steps.stream()
                .filter(ListDialplanEvent::isHint)
                .forEach(hint -> hints.put(hint.getExtension(), hint.getContext(), hint.getApplication()));
        for (QueueMemberEvent member : members) {
            member(member, hints);
        }
    }

    /** A callback rings the first phone that is known for a member, and else the member itself. */
    private void member(QueueMemberEvent member, Hints hints) throws IOException, TimeoutException {
        String device = member.getInterface();
        List<String> phones = hints.phonesOf(device, requireNonNullElse(member.getStateinterface(), device));
        String mend = "Give the member a state interface that names its phone or its hint.";
        if (!phones.isEmpty()) {
            phone("queue", member.getName(), phones.get(0), "Mend the name in the queue's member, or in its hint.");
        } else if (Objects.equals(member.getStatus(), QueueMemberEvent.AST_DEVICE_INVALID)) {
            checkup.fault(
                    "queue",
                    "A callback cannot ring position " + member.getName() + ": " + device
                            + " leads nowhere, or its hint is missing.",
                    mend);
        } else {
            checkup.note(
                    "queue",
                    "No phone is known for " + device + ", so its voicemail or follow-me could take a callback. "
                            + mend);
        }
    }

    private void ringGroup() throws IOException, TimeoutException {
        if (!asterisk.isLoaded("res_manager_devicestate.so")) {
            checkup.fault(
                    "modules",
                    "res_manager_devicestate.so is not loaded, so Ringback cannot tell which phones are free.",
                    "Add it to modules.conf, and `module load` it.");
        }
        String mend = "Mend it in " + section + ".dialplan.phones";
        long reachable = 0;
        for (Map.Entry<String, String> position : dialplan.ringGroup().entrySet()) {
            reachable += phone("ring group", position.getKey(), position.getValue(), mend + ".") ? 1 : 0;
        }
        reach(
                "ring group",
                "It",
                reachable,
                dialplan.ringGroup().size(),
                "Name them in " + section + ".dialplan.phones");
    }

    /** Says whether it can be reached. One that is only switched off is no fault. */
    private boolean phone(String part, String position, String device, String mend)
            throws IOException, TimeoutException {
        String state = asterisk.value("DEVICE_STATE(" + device + ")");
        if (state.equals("INVALID")) {
            checkup.fault(part, "A callback cannot ring position " + position + ": there is no " + device + ".", mend);
        }
        return !state.equals("INVALID") && !state.equals("UNAVAILABLE");
    }

    private void reach(String part, String name, long reachable, int all, String mend) {
        if (reachable == 0) {
            checkup.fault(
                    part,
                    name + " has no position whose phone can be reached.",
                    mend + ", and check their phones with `pjsip show endpoints`.");
        } else {
            checkup.ok(part, name + " can reach " + reachable + " of " + Words.count(all, "position") + ".");
        }
    }
}

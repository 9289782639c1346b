package org.ringback.edge.asterisk.doctor;

import java.util.EnumMap;
import java.util.Map;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.asteriskjava.manager.AuthenticationFailedException;
import org.asteriskjava.manager.DefaultManagerConnection;
import org.asteriskjava.manager.ManagerConnectionState;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.action.CoreSettingsAction;
import org.asteriskjava.manager.action.EventGeneratingAction;
import org.asteriskjava.manager.action.GetVarAction;
import org.asteriskjava.manager.action.ListCommandsAction;
import org.asteriskjava.manager.action.QueueStatusAction;
import org.asteriskjava.manager.action.ShowDialplanAction;
import org.asteriskjava.manager.event.ListDialplanEvent;
import org.asteriskjava.manager.event.QueueMemberEvent;
import org.asteriskjava.manager.event.QueueParamsEvent;
import org.asteriskjava.manager.event.ResponseEvent;
import org.asteriskjava.manager.response.ManagerResponse;
import org.ringback.common.Checkup;
import org.ringback.core.id.SwitchId;
import org.ringback.core.policy.Words;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.edge.asterisk.SystemNames;
import org.ringback.edge.asterisk.Variables;
import org.ringback.engine.Failure;

/** Examines a running Asterisk over AMI. It only asks, so it is safe while calls are up. */
public final class AsteriskCheck {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final Duration CLOCKS_WITHIN = Duration.ofSeconds(1);
    /** Older releases neither have nor need it. */
    private static final String OPTIONAL_MODULE = "res_cdrel_custom.so";

    private static final List<String> OUTGOING =
            List.of("ringback-join", "ringback-refer", "ringback-unattended", "ringback-tty-test");

    private final AsteriskSettings settings;
    private final Checkup checkup;
    private final DefaultManagerConnection ami;

    private final String section;
    private final SystemNames names;

    private AsteriskCheck(SwitchId id, AsteriskSettings settings, SystemNames names, Checkup checkup) {
        this.section = AsteriskSettings.section(id);
        this.names = names;
        this.settings = settings;
        this.checkup = checkup;
        ami = new DefaultManagerConnection(
                settings.address().host(),
                settings.address().port(),
                settings.user(),
                settings.secret().value());
        ami.setSocketTimeout(TIMEOUT_MILLIS);
        ami.setDefaultResponseTimeout(TIMEOUT_MILLIS);
        ami.setDefaultEventTimeout(TIMEOUT_MILLIS);
    }

    /** Examines each switch, and then whether they can be told apart. */
    public static void run(AsteriskSettings settings, Checkup checkup) {
        SystemNames names = new SystemNames();
        settings.each().forEach((id, own) -> new AsteriskCheck(id, own, names, checkup.naming(id::label)).examine());
        names.clash().ifPresent(clash -> checkup.fault("switch names", clash, SystemNames.REMEDY));
    }

    private void examine() {
        try {
            ami.login("off");
            if (rights()) {
                core();
                modules();
                dialplan();
                queue();
                clock();
            }
        } catch (AuthenticationFailedException | IOException | TimeoutException fault) {
            if (fault instanceof AuthenticationFailedException && fault.getCause() == null) {
                checkup.fault(
                        "asterisk",
                        settings.address() + " refused the login of " + settings.user() + ".",
                        "Check " + section + ".user and " + section
                                + ".secret against manager.conf, and that user's permit.");
            } else {
                checkup.fault(
                        "asterisk",
                        "No AMI at " + settings.address() + ": " + Words.sentence(Failure.reason(fault)),
                        "Start Asterisk. Check " + section
                                + ".address against enabled, bindaddr and port in manager.conf.");
            }
        } finally {
            if (ami.getState() == ManagerConnectionState.CONNECTED) {
                ami.logoff();
            }
        }
    }

    /** Checks the AMI user's permissions, and says whether they are enough for the other checks. */
    private boolean rights() throws IOException, TimeoutException {
        ManagerResponse allowed = ami.sendAction(new ListCommandsAction());
        List<String> denied = Stream.of("Originate", "Hangup", "QueuePause", "ShowDialPlan", "CoreSettings")
                .filter(action -> allowed.getAttribute(action) == null)
                .toList();
        if (!denied.isEmpty()) {
            checkup.fault(
                    "asterisk",
                    "The AMI user may not send " + String.join(", ", denied) + ".",
                    "Give it the write line of asterisk-config/manager.conf, and `manager reload`.");
        }
        return !denied.contains("CoreSettings");
    }

    private void core() throws IOException, TimeoutException {
        ManagerResponse core = ami.sendAction(new CoreSettingsAction());
        Versions.check(requireNonNullElse(core.getAttribute("AsteriskVersion"), ""), settings.address(), checkup);
        String name = requireNonNullElse(core.getAttribute("SystemName"), "");
        names.put(settings.address(), name);
        if (name.isBlank()) {
            checkup.fault(
                    "asterisk.conf",
                    "Asterisk has no name, so two switches could give one id to two calls.",
                    "Set systemname in [options], and restart Asterisk.");
        }
        if (Stream.of("CoreMaxCalls", "CoreMaxLoadAvg")
                .anyMatch(limit ->
                        !requireNonNullElse(core.getAttribute(limit), "0").matches("[0.]*"))) {
            checkup.fault(
                    "asterisk.conf", "Asterisk would refuse 9-1-1 calls in a surge.", "Take out maxcalls and maxload.");
        }
    }

    private void modules() throws IOException, TimeoutException {
        if (!isLoaded("func_module.so")) {
            checkup.fault(
                    "modules",
                    "func_module.so is not loaded, so no call is recorded, and the others cannot be checked.",
                    "Load all that asterisk-config/modules.conf does.");
            return;
        }
        List<String> missing = new ArrayList<>();
        Map<Extra, List<String>> extras = new EnumMap<>(Extra.class);
        for (String module : ConfFile.shipped("modules.conf").section("modules").all("load")) {
            if (!module.equals(OPTIONAL_MODULE) && !isLoaded(module)) {
                Extra.thatNeeds(module)
                        .map(extra -> extras.computeIfAbsent(extra, any -> new ArrayList<>()))
                        .orElse(missing)
                        .add(module);
            }
        }
        if (missing.isEmpty()) {
            checkup.ok("modules", "All that are needed are loaded.");
        } else {
            checkup.fault(
                    "modules",
                    "Not loaded: " + String.join(", ", missing) + ".",
                    "Add each to modules.conf, and `module load` it.");
        }
        extras.forEach((extra, own) ->
                extra.advise(checkup, "modules", "Add " + String.join(", ", own) + " to modules.conf."));
    }

    private void dialplan() throws IOException, TimeoutException {
        List<ListDialplanEvent> steps = list(new ShowDialplanAction(), ListDialplanEvent.class);
        AsteriskSettings.Dialplan dialplan = settings.dialplan();
        for (String context : dialplan.emergencyContexts()) {
            List<ListDialplanEvent> own = stepsIn(context, steps);
            if (own.isEmpty()) {
                checkup.fault(
                        "dialplan",
                        "There is no context " + context + ", so no call would be seen.",
                        "Name the 9-1-1 trunks' context in " + section + ".dialplan.emergencyContexts.");
            } else if (steps.stream()
                    .noneMatch(step -> String.valueOf(step.getAppData()).contains(Variables.CALL + "="))) {
                checkup.fault(
                        "dialplan",
                        "No step sets " + Variables.CALL + ", so a call's arrival is unknown after a restart.",
                        "Set it first in " + context + ", as asterisk-config/extensions.conf does.");
            } else {
                checkup.ok("dialplan", context + " takes 9-1-1 calls.");
            }
        }
        List<String> missing = Stream.concat(Stream.of(dialplan.callbackContext()), OUTGOING.stream())
                .filter(context -> stepsIn(context, steps).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            checkup.fault(
                    "dialplan",
                    "There is no context " + String.join(" or ", missing) + ", for calls that Ringback places.",
                    "Include asterisk-config/ringback-outgoing.conf, and `dialplan reload`.");
        }
        extras(steps);
        if (stepsIn("ringback-call-log", steps).isEmpty()) {
            checkup.fault(
                    "dialplan",
                    "There is no context ringback-call-log, so calls that Ringback missed would not be found.",
                    "Include asterisk-config/ringback-call-log.conf, and `dialplan reload`.");
        }
        steps.stream()
                .filter(step -> isDeadEnd(step, steps))
                .forEach(step -> checkup.fault(
                        "dialplan",
                        "In " + step.getContext() + ", a caller whom the queue gives back is hung up on.",
                        "After Queue(), ring every position and try again, as asterisk-config/extensions.conf does."));
    }

    private void extras(List<ListDialplanEvent> steps) throws IOException, TimeoutException {
        if (!value(Variables.SEES_HOLDS).equals("1")) {
            checkup.note(
                    "dialplan",
                    "A hold that began before Ringback started is not seen. Once manager.conf passes hold events, set"
                            + " the global " + Variables.SEES_HOLDS + " = 1.");
        }
        if (stepsIn("ringback-keep-caller", steps).isEmpty()) {
            Extra.KEEPING_THE_CALLER.advise(checkup, "dialplan", "Take extensions.conf and ringback-desks.conf from asterisk-config/.");
        }
        if (stepsIn("ringback-outside", steps).isEmpty()) {
            Extra.DESK_DIALLING.advise(checkup, "dialplan", "Include asterisk-config/ringback-desks.conf.");
        }
        if (stepsIn("ringback-number", steps).isEmpty()) {
            Extra.SECOND_IDENTITY.advise(checkup, "dialplan", "Take ringback-number, and the step that calls it, from asterisk-config/.");
        }
    }

    private boolean isDeadEnd(ListDialplanEvent step, List<ListDialplanEvent> steps) {
        return "Queue".equalsIgnoreCase(step.getApplication())
                && String.valueOf(step.getAppData())
                        .split(",", -1)[0]
                        .equals(settings.dialplan().queue())
                && stepsIn(step.getContext(), steps).stream()
                        .noneMatch(next -> step.getExtension().equals(next.getExtension())
                                && Objects.equals(next.getPriority(), step.getPriority() + 1)
                                && !"Hangup".equalsIgnoreCase(next.getApplication()));
    }

    private void queue() throws IOException, TimeoutException {
        String name = settings.dialplan().queue();
        QueueStatusAction status = new QueueStatusAction();
        status.setQueue(name);
        List<ResponseEvent> events = list(status, ResponseEvent.class);
        List<QueueParamsEvent> queue = only(events, QueueParamsEvent.class);
        List<QueueMemberEvent> members = only(events, QueueMemberEvent.class);
        long reachable = members.stream()
                .filter(member -> !Set.of(QueueMemberEvent.AST_DEVICE_INVALID, QueueMemberEvent.AST_DEVICE_UNAVAILABLE)
                        .contains(member.getStatus()))
                .count();
        if (queue.isEmpty()) {
            checkup.fault(
                    "queue",
                    "There is no queue " + name + ".",
                    "Name the 9-1-1 queue in " + section + ".dialplan.queue.");
        } else if (queue.get(0).getMax() > 0) {
            checkup.fault(
                    "queue",
                    name + " turns callers away once " + queue.get(0).getMax() + " are waiting.",
                    "Set maxlen = 0 in queues.conf.");
        } else if (reachable == 0) {
            checkup.fault(
                    "queue",
                    name + " has no position whose phone can be reached.",
                    "List the positions in site/members.conf, and check them with `pjsip show endpoints`.");
        } else {
            checkup.ok(
                    "queue", name + " can reach " + reachable + " of " + Words.count(members.size(), "position") + ".");
        }
    }

    private void clock() throws IOException, TimeoutException {
        Instant asked = Instant.now();
        String millis = value("STRFTIME(,UTC,%s%3q)");
        Instant answered = Instant.now();
        if (millis.matches("\\d{1,15}")) {
            Instant theirs = Instant.ofEpochMilli(Long.parseLong(millis));
            if (theirs.isBefore(asked.minus(CLOCKS_WITHIN)) || theirs.isAfter(answered.plus(CLOCKS_WITHIN))) {
                checkup.fault(
                        "clock",
                        "Asterisk's is "
                                + Words.seconds(Duration.between(asked, theirs).abs()) + " from this host's.",
                        "Run NTP on both.");
            } else {
                checkup.ok("clock", "Asterisk's agrees with this host's.");
            }
        }
    }

    private static List<ListDialplanEvent> stepsIn(String context, List<ListDialplanEvent> steps) {
        return steps.stream().filter(step -> context.equals(step.getContext())).toList();
    }

    private boolean isLoaded(String module) throws IOException, TimeoutException {
        return value("IFMODULE(" + module + ")").equals("1");
    }

    private String value(String function) throws IOException, TimeoutException {
        return requireNonNullElse(ami.sendAction(new GetVarAction(function)).getAttribute("Value"), "");
    }

    private <T> List<T> list(EventGeneratingAction action, Class<T> type) throws IOException, TimeoutException {
        return only(ami.sendEventGeneratingAction(action).getEvents(), type);
    }

    private static <T> List<T> only(Collection<ResponseEvent> events, Class<T> type) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }
}

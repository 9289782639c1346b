package org.ringback.edge.asterisk.doctor;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.asteriskjava.manager.AuthenticationFailedException;
import org.asteriskjava.manager.DefaultManagerConnection;
import org.asteriskjava.manager.ManagerConnectionState;
import org.asteriskjava.manager.TimeoutException;
import org.asteriskjava.manager.action.CoreSettingsAction;
import org.asteriskjava.manager.action.ListCommandsAction;
import org.asteriskjava.manager.action.ShowDialplanAction;
import org.asteriskjava.manager.event.ListDialplanEvent;
import org.asteriskjava.manager.response.ManagerResponse;
import org.ringback.common.Checkup;
import org.ringback.core.id.SwitchId;
import org.ringback.core.policy.Words;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.edge.asterisk.health.SystemNames;
import org.ringback.engine.Failure;

/** Examines a running Asterisk over AMI. It only asks, so it is safe while calls are up. */
public final class AsteriskCheck {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final Duration CLOCKS_WITHIN = Duration.ofSeconds(1);
    /** Older releases neither have nor need it. */
    private static final String OPTIONAL_MODULE = "res_cdrel_custom.so";

    private final AsteriskSettings settings;
    private final Checkup checkup;
    private final DefaultManagerConnection ami;

    private final Questions asterisk;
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
        asterisk = new Questions(ami);
        ami.setSocketTimeout(TIMEOUT_MILLIS);
        ami.setDefaultResponseTimeout(TIMEOUT_MILLIS);
        ami.setDefaultEventTimeout(TIMEOUT_MILLIS);
    }

    /**
     * Examines each switch, and then whether they can be told apart.
     *
     * @param folders the settings folders of the first so many
     */
    public static void run(AsteriskSettings settings, List<Path> folders, Checkup checkup) {
        SystemNames names = new SystemNames();
        Iterator<Path> next = folders.iterator();
        settings.each()
                .forEach((id, own) -> new AsteriskCheck(id, own, names, checkup.naming(id::label))
                        .examine(next.hasNext() && FilesCheck.hasOwnTrunk(next.next(), own.dialplan())));
        names.clash().ifPresent(clash -> checkup.fault("switch names", clash, SystemNames.REMEDY));
    }

    private void examine(boolean hasOwnTrunk) {
        try {
            ami.login("off");
            if (rights()) {
                core();
                modules();
                List<ListDialplanEvent> steps = asterisk.list(new ShowDialplanAction(), ListDialplanEvent.class);
                new DialplanCheck(asterisk, steps, settings.dialplan(), section, checkup).run(hasOwnTrunk);
                new PositionsCheck(asterisk, settings.dialplan(), section, checkup).run(steps);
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
        if (!asterisk.isLoaded("func_module.so")) {
            checkup.fault(
                    "modules",
                    "func_module.so is not loaded, so no call is recorded, and the others cannot be checked.",
                    "Load all that asterisk-config/modules.conf does.");
            return;
        }
        List<String> missing = new ArrayList<>();
        Map<Extra, List<String>> extras = new EnumMap<>(Extra.class);
        for (String module : ConfFile.shipped("modules.conf").section("modules").all("load")) {
            if (!module.equals(OPTIONAL_MODULE) && !asterisk.isLoaded(module)) {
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

    private void clock() throws IOException, TimeoutException {
        Instant asked = Instant.now();
        String millis = asterisk.value("STRFTIME(,UTC,%s%3q)");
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
}

package org.ringback.edge.asterisk.doctor;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ringback.common.Checkup;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.engine.Failure;

/** Examines the settings that AMI does not show, against those in {@code asterisk-config/}. */
public final class FilesCheck {
    private static final int LEAST_WRITE_TIMEOUT = 5_000;
    private static final Map<String, Extra> NEWER_EVENTS = Map.of(
            "Event: Hold",
            Extra.HOLDS,
            "Event: Unhold",
            Extra.HOLDS,
            "Event: PeerStatus",
            Extra.LOST_PHONES,
            "Event: BlindTransfer",
            Extra.LOCAL_TRANSFERS);

    /** Only a ring group needs it. */
    private static final String DEVICE_STATES = "Event: DeviceStateChange";

    private final Path folder;
    private final AsteriskSettings settings;
    private final Checkup checkup;
    private String part = "";
    private boolean faulty;

    public FilesCheck(Path folder, AsteriskSettings settings, Checkup checkup) {
        this.folder = folder;
        this.settings = settings;
        this.checkup = checkup;
    }

    public void run() {
        file("manager.conf", this::manager);
        if (!isRingGroup()) {
            file("queues.conf", this::queue);
        }
        file("pjsip.conf", this::sip);
        file("cel.conf", this::callLog);
        file("cel_custom.conf", this::callLogColumns);
        prompts();
    }

    /** Whether some trunk's calls start in an emergency context, and so need no route to it. */
    static boolean hasOwnTrunk(Path folder, AsteriskSettings.Dialplan dialplan) {
        try {
            // An endpoint that no address is matched to may only dial out.
            ConfFile file = ConfFile.read(folder, "pjsip.conf");
            return endpointsIn(file, dialplan.emergencyContexts()::contains).stream()
                    .anyMatch(trunk -> ofType(file, "identify")
                            .anyMatch(match -> match.all("endpoint").contains(trunk.name())));
        } catch (IOException reportedLater) {
            return false;
        }
    }

    private static List<ConfFile.Section> endpointsIn(ConfFile file, Predicate<String> contexts) {
        return ofType(file, "endpoint")
                .filter(endpoint -> endpoint.last("context").filter(contexts).isPresent())
                .toList();
    }

    private void file(String name, Consumer<ConfFile> check) {
        part = name;
        faulty = false;
        try {
            check.accept(ConfFile.read(folder, name));
        } catch (IOException fault) {
            Object file = fault instanceof FileSystemException at ? at.getFile() : folder.resolve(name);
            require(
                    false,
                    "Cannot read " + file + ": " + Failure.reason(fault) + ".",
                    "Copy it from asterisk-config/, or run doctor as a user who can read it.");
        }
        if (!faulty) {
            checkup.ok(name, "It has what Ringback relies on.");
        }
    }

    private void prompts() {
        part = "sounds";
        for (String name : List.of("need-help.wav", "need-help-tty.wav", "tty-test.wav")) {
            Path file = folder.resolve("sounds").resolve(name);
            require(
                    Files.isRegularFile(file),
                    "There is no " + file + ", so that prompt would be silence.",
                    "Copy asterisk-config/sounds/.");
        }
    }

    private void manager(ConfFile file) {
        require(
                file.section("general").isOn("timestampevents", false),
                "Events carry no time, so a backlog would skew answer times.",
                "Set timestampevents = yes in [general].");
        ConfFile.Section user = file.section(settings.user());
        String where = " in [" + settings.user() + "].";
        if (user.settings().isEmpty()) {
            require(
                    false,
                    "There is no user " + settings.user() + ".",
                    "Add one, as asterisk-config/site/manager.conf.in does.");
            return;
        }
        ConfFile.Section model = ConfFile.shipped("manager.conf").section("ringback-user");
        for (String right : List.of("read", "write")) {
            List<String> missing = new ArrayList<>(missing(words(model, right), words(user, right)));
            String mend = "Set " + right + " = " + model.last(right).orElseThrow() + where;
            if (missing.remove("system")) {
                Extra.LOST_PHONES.advise(checkup, part, mend);
            }
            require(missing.isEmpty(), "The user may not " + right + " " + String.join(", ", missing) + ".", mend);
        }
        require(
                user.last("writetimeout")
                        .filter(ms -> ms.matches("\\d{1,9}") && Integer.parseInt(ms) >= LEAST_WRITE_TIMEOUT)
                        .isPresent(),
                "Asterisk would drop the link at a short pause in a surge.",
                "Set writetimeout = " + model.last("writetimeout").orElseThrow() + where);
        for (String filter : model.all("eventfilter")) {
            String mend = "Add eventfilter = " + filter + where;
            List<String> hidden = EventFilters.hidden(filter, user.all("eventfilter")).stream()
                    .filter(event -> isRingGroup() || !event.equals(DEVICE_STATES))
                    .toList();
            require(
                    NEWER_EVENTS.keySet().containsAll(hidden),
                    "The user's filters may hide events that Ringback needs.",
                    mend);
            hidden.stream()
                    .flatMap(event -> Stream.ofNullable(NEWER_EVENTS.get(event)))
                    .distinct()
                    .forEach(extra -> extra.advise(checkup, part, mend));
        }
    }

    private boolean isRingGroup() {
        return !settings.dialplan().ringGroup().isEmpty();
    }

    private void queue(ConfFile file) {
        ConfFile.Section queue = file.section(settings.dialplan().queue());
        String where = " in [" + queue.name() + "].";
        ConfFile.Section model = ConfFile.shipped("queues.conf").section("emergency");
        String why = "With no position ready, a caller would wait in the queue, and no phone would ring.";
        // Asterisk reads each of these other spellings as taking in "paused".
        require(
                queue.last("joinempty").orElse("").matches("(?i).*paused.*|strict|no|false|n|f|0|off"),
                why,
                "Set joinempty = " + model.last("joinempty").orElseThrow() + where);
        require(
                queue.last("leavewhenempty").orElse("").matches("(?i).*paused.*|strict|yes|true|y|t|1|on"),
                why,
                "Set leavewhenempty = " + model.last("leavewhenempty").orElseThrow() + where);
        require(
                !queue.isOn("ringinuse", true),
                "A call taker who is on a call would be rung for another.",
                "Set ringinuse = no" + where);
    }

    private void sip(ConfFile file) {
        require(
                ofType(file, "global")
                        .flatMap(global -> global.last("taskprocessor_overload_trigger").stream())
                        .anyMatch(trigger -> trigger.matches("(?i)none|pjsip_only")),
                "A backlog anywhere in Asterisk would make it refuse new 9-1-1 calls.",
                "Set taskprocessor_overload_trigger = none in the section of type global.");
        List<ConfFile.Section> trunks = endpointsIn(file, settings.dialplan().emergencyContexts()::contains);
        trunks.forEach(trunk -> require(
                !trunk.isOn("direct_media", true),
                "The audio of " + trunk.name() + " may bypass Asterisk, so no silence or TTY would be heard.",
                "Set direct_media = no in [" + trunk.name() + "]."));
        endpointsIn(file, DialplanCheck.SHARED_CONTEXT.asMatchPredicate()).stream()
                .filter(trunk -> !trunks.contains(trunk) && trunk.isOn("direct_media", true))
                .forEach(trunk -> checkup.note(
                        part, "If " + trunk.name() + " brings 9-1-1 calls, turn its direct media off, for the tap."));
        advise(Extra.SRTP, trunks, "media_encryption", "sdes|dtls");
        advise(Extra.G722, trunks, "allow", ".*\\b(g722|all)\\b.*");
        advise(Extra.TONE_KEYS, trunks, "dtmf_mode", "auto|inband");
    }

    /** One trunk that has it is enough, since an endpoint that only dials has the same context. */
    private void advise(Extra extra, List<ConfFile.Section> trunks, String key, String wanted) {
        if (!trunks.isEmpty()
                && trunks.stream().flatMap(trunk -> trunk.all(key).stream()).noneMatch(it -> it.matches(wanted))) {
            extra.advise(
                    checkup,
                    part,
                    "Give the 9-1-1 trunks the template ringback-incoming of asterisk-config/pjsip.conf.");
        }
    }

    private void callLog(ConfFile file) {
        ConfFile.Section general = file.section("general");
        ConfFile.Section model = ConfFile.shipped("cel.conf").section("general");
        require(
                general.isOn("enable", false),
                "Asterisk keeps no call log of its own.",
                "Set enable = yes in [general].");
        require(
                general.last("dateformat").orElse("").matches("|%s\\.%\\d?q"),
                "Ringback cannot read the call log's times, so calls that it missed would not be found.",
                "End [general] with `dateformat =` and no value. In FreePBX, put that in cel_general_custom.conf.");
        List<String> missing = missing(words(model, "events"), words(general, "events"));
        require(
                missing.isEmpty(),
                "The call log leaves out " + String.join(", ", missing) + ".",
                "Set events = " + model.last("events").orElseThrow() + " in [general].");
    }

    private void callLogColumns(ConfFile file) {
        require(
                file.section("mappings")
                        .settings()
                        .containsAll(ConfFile.shipped("cel_custom.conf")
                                .section("mappings")
                                .settings()),
                "The call log lacks the columns by which Ringback finds the calls that it missed.",
                "Copy the ringback.csv line of asterisk-config/cel_custom.conf.");
    }

    private static Stream<ConfFile.Section> ofType(ConfFile file, String type) {
        return file.sections().stream().filter(section -> section.last("type").equals(Optional.of(type)));
    }

    private static List<String> words(ConfFile.Section section, String key) {
        return List.of(section.last(key).orElse("").toLowerCase(Locale.ROOT).split("\\s*,\\s*"));
    }

    private static List<String> missing(List<String> needed, List<String> given) {
        return needed.stream()
                .filter(each -> !given.contains(each) && !given.contains("all"))
                .toList();
    }

    private void require(boolean holds, String otherwise, String mend) {
        if (!holds) {
            faulty = true;
            checkup.fault(part, otherwise, mend);
        }
    }
}

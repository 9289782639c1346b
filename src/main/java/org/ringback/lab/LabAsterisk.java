package org.ringback.lab;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FileTree;
import org.ringback.core.policy.LineKind;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;

/** Asterisk on the files that a centre installs, with the site's blanks filled in for loopback. */
public final class LabAsterisk implements AutoCloseable {
    private static final List<String> SHARED = List.of(
            "extensions.conf",
            "ringback-emergency.conf",
            "ringback-own-dialplan.conf",
            "ringback-desks.conf",
            "res_parking.conf",
            "indications.conf",
            "ringback-record.conf",
            "ringback-outgoing.conf",
            "ringback-lines.conf",
            "ringback-call-log.conf",
            "amd.conf",
            "pjsip.conf",
            "manager.conf",
            "cel.conf",
            "cel_custom.conf",
            "modules.conf");
    private static final List<String> SITE =
            List.of("globals.conf", "members.conf", "lines.conf", "manager.conf", "pjsip.conf");
    private static final List<String> SOUNDS = List.of("need-help.wav", "need-help-tty.wav", "tty-test.wav");
    private static final Pattern BLANK = Pattern.compile("@([A-Z_0-9]+)@");

    private final AsteriskInstall install;
    private final Path folder;
    private final LabDialplan dialplan;
    private @Nullable ChildProcess process;

    LabAsterisk(AsteriskInstall install, Path folder, Wiring wiring, Wiring.Switch own) {
        this.install = install;
        this.dialplan = wiring.dialplan();
        this.folder = folder;
        Path etc = folder.resolve("etc");
        SHARED.forEach(name -> Folders.write(etc.resolve(name), shipped(name)));
        // Both of the lab's phones ring for each call, so that a script or a person can pick either.
        Folders.write(
                etc.resolve("queues.conf"),
                shipped("queues.conf")
                        .replaceFirst("(?m)^strategy = .*", "strategy = ringall")
                        .replaceFirst("(?m)^timeout = .*", "timeout = 8"));
        SOUNDS.forEach(name ->
                copy("sounds/" + name, Folders.create(etc.resolve("sounds")).resolve(name)));
        Map<String, Object> site = site(wiring, own);
        for (String name : SITE) {
            String filled = BLANK.matcher(shipped("site/" + name + ".in"))
                    .replaceAll(blank -> String.valueOf(site.getOrDefault(blank.group(1), blank.group())));
            Folders.write(etc.resolve("site/" + name), filled);
        }
        Folders.write(
                etc.resolve("asterisk.conf"),
                directories()
                        + shipped("asterisk.conf").replaceFirst("(?m)^systemname = .*", "systemname = " + own.name()));
        Folders.write(etc.resolve("logger.conf"), "[logfiles]\nconsole = warning,error\n");
        Folders.write(etc.resolve("rtp.conf"), "[general]\nrtpstart = 10000\nrtpend = 19998\n");
        // With no such file, Asterisk builds a CDR for every call, though no module here would store it.
        Folders.write(etc.resolve("cdr.conf"), "[general]\nenable = no\n");
        Folders.create(folder.resolve("log/cel-custom"));
        dialplan.layOver(etc);
    }

    /** Returns once it takes calls. */
    public synchronized void start() {
        Path log = folder.resolve("asterisk.log");
        FileTree.delete(log);
        ChildProcess started = new ChildProcess("Asterisk", command("-f", "-n"), log);
        process = started;
        started.awaitReady(() -> Folders.read(log).contains("Asterisk Ready"));
        dialplan.logAgentsIn(this);
    }

    /** Runs a console command. */
    public String console(String line) {
        return Programs.run(command("-rx", line));
    }

    /** Asterisk's own record of the calls. */
    public Path callLog() {
        return folder.resolve("log/cel-custom/ringback.csv");
    }

    /** One of its settings files. */
    public Path file(String name) {
        return folder.resolve("etc").resolve(name);
    }

    public Path recordings() {
        return folder.resolve("var/monitor/ringback");
    }

    public synchronized long pid() {
        return requireNonNull(process).pid();
    }

    public synchronized void kill() {
        if (process != null) {
            process.kill();
        }
    }

    @Override
    public void close() {
        ChildProcess running = process;
        if (running != null) {
            running.close();
        }
    }

    private List<String> command(String... arguments) {
        List<String> command = new ArrayList<>(install.command());
        command.addAll(List.of("-C", folder.resolve("etc/asterisk.conf").toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private static Map<String, Object> site(Wiring wiring, Wiring.Switch own) {
        return Map.ofEntries(
                Map.entry("ASTERISK_HOST", own.sip().host()),
                Map.entry("SIP_PORT", own.sip().port()),
                Map.entry("TRUNK_HOST", wiring.trunk().host()),
                Map.entry("TRUNK_PORT", wiring.trunk().port()),
                Map.entry("OFFICE_HOST", Wiring.OFFICE_HOST),
                Map.entry("TEN_DIGIT_EMERGENCY", Wiring.numberOf(LineKind.TEN_DIGIT_EMERGENCY)),
                Map.entry("ADMINISTRATIVE", Wiring.numberOf(LineKind.ADMINISTRATIVE)),
                Map.entry("RADIO_ROOM", Wiring.numberOf(LineKind.RADIO_ROOM)),
                Map.entry("FRONT_DOOR_HOST", wiring.frontDoor().host()),
                Map.entry("POSITION_1", wiring.positions().get(0)),
                Map.entry("POSITION_2", wiring.positions().get(1)),
                Map.entry("QUALIFY_SECONDS", 0),
                Map.entry("AMI_PORT", own.ami().port()),
                Map.entry("AMI_SECRET", wiring.amiSecret().value()),
                Map.entry("CALLBACK_CALLER_ID", "\"Pine Hollow 911\" <7195550199>"));
    }

    private String directories() {
        Path scratch = Folders.create(folder.resolve("var"));
        return """
                [directories]
                astetcdir = %s
                astmoddir = %s
                astdatadir = %s
                astlogdir = %s
                """.formatted(folder.resolve("etc"), install.modules(), install.data(), folder.resolve("log"))
                + Stream.of(
                                "astvarlibdir",
                                "astdbdir",
                                "astkeydir",
                                "astagidir",
                                "astspooldir",
                                "astrundir",
                                "astcachedir")
                        .map(key -> key + " = " + scratch + "\n")
                        .collect(joining());
    }

    private static void copy(String name, Path to) {
        try (InputStream file = Folders.open("/asterisk-config/" + name)) {
            Files.copy(file, to, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static String shipped(String name) {
        return Folders.resource("/asterisk-config/" + name);
    }
}

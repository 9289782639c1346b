package org.ringback.app.setup;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ringback.common.Secret;
import org.ringback.engine.Endpoint;

/** An Asterisk that has no other work, so setup writes every file that it reads. */
record WholeAsterisk(SetupFile setup) implements Layout {
    private static final List<String> AS_SHIPPED = List.of(
            "amd.conf",
            "cel.conf",
            "cel_custom.conf",
            "extensions.conf",
            "indications.conf",
            "manager.conf",
            "modules.conf",
            "pjsip.conf",
            "queues.conf",
            "res_parking.conf");

    @Override
    public void addAsterisksFiles(Plan plan, Secret amiSecret) {
        Path etc = setup.folders().asterisk();
        AS_SHIPPED.forEach(name -> Shipped.copy(name, etc, plan));
        Map.of(
                        "asterisk.conf", core(),
                        "logger.conf",
                                Shipped.HEADING
                                        + "[logfiles]\nconsole = warning,error\nmessages.log = notice,warning,error\n",
                        "rtp.conf", Shipped.HEADING + "[general]\nrtpstart = 10000\nrtpend = 19998\n",
                        "cdr.conf",
                                Shipped.HEADING
                                        + "; No module that would store a CDR is loaded.\n[general]\nenable = no\n",
                        "site/globals.conf", globals(),
                        "site/members.conf", members(),
                        "site/pjsip.conf", SipFiles.endpoints(setup))
                .forEach((name, text) -> plan.file(etc.resolve(name), text, Access.ASTERISK));
        plan.file(etc.resolve("site/manager.conf"), manager(amiSecret), Access.BOTH);
        if (!registering().isEmpty()) {
            plan.file(etc.resolve(SipFiles.PASSWORDS), SipFiles.passwords(registering()), Access.ASTERISK_ONLY);
        }
        if (setup.trunks().stream().anyMatch(trunk -> trunk.is(Trunk.Brings.OFFICE))) {
            plan.file(etc.resolve("site/lines.conf"), lines(), Access.ASTERISK);
        }
    }

    @Override
    public String dialplanSettings() {
        return "";
    }

    @Override
    public String remedy() {
        return "If they are only a new Asterisk's samples, move its folder aside. To change an installation, edit its"
                + " files, or write to other `folders` and compare.";
    }

    @Override
    public List<String> steps() {
        List<String> steps = new ArrayList<>(List.of("Restart Asterisk:\nsystemctl restart asterisk"));
        if (!registering().isEmpty()) {
            steps.add("Have the phones of "
                    + registering().stream().map(Desk::endpoint).collect(joining(", "))
                    + " register at " + setup.sip() + ", under those names. Their passwords are in:\n"
                    + setup.folders().asterisk().resolve(SipFiles.PASSWORDS));
        }
        return steps;
    }

    private List<Desk> registering() {
        return setup.positions().stream().filter(desk -> desk.address() == null).toList();
    }

    private String core() {
        SetupFile.Places folders = setup.folders();
        return Shipped.HEADING
                + """
                [directories]
                astetcdir = %s
                astlogdir = %s
                astspooldir = %s

                [options]
                systemname = %s
                """.formatted(folders.asterisk(), folders.asteriskLog(), folders.asteriskSpool(), setup.systemName());
    }

    private String globals() {
        Trunk out = setup.trunks().stream()
                .filter(trunk -> trunk.name().equals(setup.callbacks().trunk()))
                .findFirst()
                .orElse(setup.trunks().get(0));
        return Shipped.globals(
                setup,
                out.outgoing(),
                setup.positions().stream().map(Desk::device).toList());
    }

    private String members() {
        return Shipped.HEADING + "; Each position's device, a penalty, and its id in Ringback.\n"
                + setup.positions().stream()
                        .map(desk -> "member => " + desk.device() + ",0," + desk.number() + "\n")
                        .collect(joining());
    }

    private String manager(Secret secret) {
        Endpoint ami = setup.ami();
        return Shipped.filled(
                "manager.conf",
                Map.of(
                        "bindaddr", ami.host(),
                        "port", String.valueOf(ami.port()),
                        "secret", secret.value(),
                        "permit", setup.amiClient() + "/32"));
    }

    private String lines() {
        return Shipped.HEADING + "[ringback-office]\n"
                + setup.lines().numbers().entrySet().stream()
                        .map(line ->
                                "exten => " + line.getValue() + ",1,Goto(ringback-lines," + line.getKey() + ",1)\n")
                        .collect(joining())
                + "exten => 911,1,Goto(ringback-emergency,s,1)\n"
                + "exten => _[+0-9].,1,Goto(ringback-lines,non-emergency,1)\n";
    }
}

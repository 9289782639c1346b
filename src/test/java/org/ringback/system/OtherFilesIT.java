package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Doctor;
import org.ringback.app.Settings;
import org.ringback.common.FileTree;
import org.ringback.edge.Findings;
import org.ringback.edge.asterisk.cel.CelRow;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.LabDialplan;
import org.ringback.lab.Parties;
import org.ringback.lab.process.Programs;

/** {@code doctor}, on an Asterisk whose files are not today's own. */
class OtherFilesIT {
    private static final String NUMBER = "3035550142";

    @TempDir
    Path folder;

    private Path etc() {
        return folder.resolve("asterisk/etc");
    }

    private void edit(String name, UnaryOperator<String> change) {
        Folders.write(etc().resolve(name), change.apply(Folders.read(etc().resolve(name))));
    }

    private Lab lab(LabDialplan dialplan) {
        return new Lab(folder, System.err::println, new Lab.Options(1, false, dialplan));
    }

    @Test
    void theFirstReleasesFilesStillWorkAndWhatTheyLackIsOnlyAdvice() throws IOException {
        try (Lab lab = lab(LabDialplan.RINGBACK);
                Parties parties = new Parties(lab);
                Stream<Path> kept = Files.list(Path.of("src/test/resources/kept/0.1.0/asterisk-config"))) {
            kept.forEach(file -> edit(file.getFileName().toString(), today -> Folders.read(file)));
            edit("site/pjsip.conf", text -> text.replace("ringback-incoming", "ringback-trunk"));
            lab.start();

            assertThat(DoctorsCall.passes(lab, parties, NUMBER).lines().filter(line -> line.startsWith("note")))
                    .asString()
                    .contains("held caller", "is cut off", "no dialling", "park", "SRTP", "G.722", "SIP INFO", "tones");
        }
    }

    @Test
    void setupsLinesMakeAFreePbxQueueWorkAndItsFaultsAreFound() throws IOException {
        try (Lab lab = lab(LabDialplan.FREEPBX);
                Parties parties = new Parties(lab)) {
            setUpBesideFreePbx(lab, "queue: 400");

            assertThat(DoctorsCall.passes(lab, parties, NUMBER))
                    .contains("400 can reach 2 of 2 positions")
                    .doesNotContain("note   dialplan", "note   queue", "note   manager");
            OnLab.patiently()
                    .until(() -> CelRow.allIn(Folders.read(lab.asterisk().callLog())), rows -> !rows.isEmpty());

            Stream.of(
                            "dialplan remove extension 911@from-pstn",
                            "dialplan set global EMERGENCY_GOES_TO ext-queues,401,1",
                            "queue add member Local/103@nowhere/n to 400 penalty 0 as 3",
                            "dialplan add extension 104,hint,PJSIP/104 into ext-local",
                            "queue add member Local/104@from-queue/n to 400 penalty 0 as 4")
                    .forEach(lab.asterisk()::console);
            assertThat(faults(lab, "", ""))
                    .as("with the front door's own trunk")
                    .doesNotContain("No inbound route");
            edit("site/pjsip.conf", text -> text.replace("endpoint = front-door", ""));
            assertThat(faults(lab, "", ""))
                    .hasLineCount(4)
                    .contains(
                            "No inbound route leads",
                            "There is no ext-queues,401,1",
                            "cannot ring position 3",
                            "cannot ring position 4: there is no PJSIP/104");
            assertThat(faults(lab, "queue:", "emergencyContexts: from-pstn\n    queue:"))
                    .contains("every trunk's calls to from-pstn");
        }
    }

    @Test
    void andARingGroup() throws IOException {
        try (Lab lab = lab(LabDialplan.RING_GROUP);
                Parties parties = new Parties(lab)) {
            setUpBesideFreePbx(lab, "ringGroup: 600");

            assertThat(DoctorsCall.passes(lab, parties, NUMBER)).contains("ring group: It can reach 2 of 2 positions");

            assertThat(faults(lab, "PJSIP/position-2", "PJSIP/postion-2"))
                    .hasLineCount(1)
                    .contains("cannot ring position 2: there is no PJSIP/postion-2");
        }
    }

    /** Takes all of Ringback out of the lab's imitation, and puts it back as an engineer would. */
    private void setUpBesideFreePbx(Lab lab, String destination) throws IOException {
        try (Stream<Path> files = Files.list(etc())) {
            files.filter(file -> file.getFileName().toString().matches("ringback-.*|sounds|amd.conf"))
                    .forEach(FileTree::delete);
        }
        Stream.of("site/globals.conf", "site/manager.conf", "../../ringback.yaml")
                .forEach(name -> FileTree.delete(etc().resolve(name)));
        FileTree.delete(etc().resolve("../log/cel-custom"));
        edit(
                "extensions.conf",
                text -> text.replaceFirst("(?s)RINGBACK_SEES_HOLDS.*?globals.conf\"", "#include globals_custom.conf")
                        .replaceFirst("(?s); What a centre adds.*", "#include extensions_custom.conf\n"));
        edit("manager.conf", text -> """
                [general]
                enabled = yes
                bindaddr = 127.0.0.1
                port = %d
                [admin]
                deny = 0.0.0.0/0
                #include manager_custom.conf
                """.formatted(lab.wiring().ami().port()));
        edit("cel.conf", text -> """
                [general]
                enable = yes
                apps = queue
                events = all
                dateformat = %F %T
                #include cel_general_custom.conf
                """);
        edit("cel_custom.conf", text -> "[mappings]\n");
        edit("asterisk.conf", text -> text.replaceFirst("systemname.*", ""));

        Programs.Finished setup =
                CommandsIT.ringback("setup", Folders.write(folder.resolve("setup.yaml"), """
                callerId: {name: Pine Hollow 911, number: 719-555-0199}
                freepbx: {%s, phones: {1: PJSIP/position-1, 2: PJSIP/position-2}}
                callbacks: {trunk: carrier-out}
                ami: %s
                console: %s
                folders: {asterisk: asterisk/etc, asteriskLog: asterisk/log, asteriskSpool: asterisk/var,
                  config: ., data: data}
                users: {asterisk: root, ringback: root}
                """.formatted(
                                destination, lab.wiring().ami(), lab.wiring().api())));
        assertThat(setup.status()).as(setup.output()).isZero();
        Pattern.compile("(?m)^\\d+\\. (?:Add to the end of|In) \\S+/(\\w+\\.conf).*\n((?: +.*\n)+)")
                .matcher(setup.output())
                .results()
                .forEach(step -> edit(step.group(1), text -> text + step.group(2)));
        Path config = lab.server().config();
        Folders.write(
                config,
                Folders.read(config)
                        .replace("recording:\n", "recording:\n  leastFreeMegabytes: 10\n")
                        .replace(
                                "api:\n",
                                "api:\n  tokens: [{name: Test, secret: "
                                        + lab.wiring().token().value() + "}]\n"));
        lab.start();
    }

    /** With this change to the config. */
    private String faults(Lab lab, String text, String instead) {
        Path config = Folders.write(
                folder.resolve("changed.yaml"),
                Folders.read(lab.server().config()).replace(text, instead));
        Findings findings = new Findings();
        new Doctor(Settings.config(config), findings).examine(config, List.of(etc()));
        return String.join("\n", findings.faults());
    }
}

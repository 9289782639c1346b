package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Doctor;
import org.ringback.app.Settings;
import org.ringback.edge.Findings;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.Parties;
import org.ringback.lab.Wiring;
import org.ringback.lab.process.Programs;

/** The command, on the lab's real Asterisk. */
class DoctorIT extends OnLab {
    @TempDir
    Path folder;

    private static Path etc() {
        return lab.server().config().resolveSibling("asterisk/etc");
    }

    /** Of a second, stopped server on the lab's links. */
    private Findings examine(UnaryOperator<String> edit) {
        Wiring wiring = lab.wiring();
        Folders.create(folder.resolve("asterisk/var/monitor/ringback"));
        String config = (wiring.config() + "cad: {spill: {links: ['"
                        + wiring.cad().spill() + "']}}\n")
                .replace(wiring.api().toString(), FreePorts.on("127.0.0.1").toString())
                .replace(
                        wiring.frontDoor().toString(), FreePorts.on("127.0.0.1").toString());
        Path file = Folders.write(folder.resolve("ringback.yaml"), edit.apply(config));
        Findings findings = new Findings();
        new Doctor(Settings.config(file), findings).examine(file, List.of());
        return findings;
    }

    @Test
    void theRunningLabHasNoFaultAndACallThatIsUpGoesOn() {
        Parties.Conversation talk = parties.connect(home().key());
        Programs.Finished doctor =
                CommandsIT.ringback("doctor", "--config", lab.server().config(), "--asterisk-config", etc());
        assertThat(doctor.output())
                .contains(
                        "modules: All",
                        "can reach 2 of 2 positions",
                        "clock:",
                        "pjsip.conf:",
                        "server's ali",
                        "server's database")
                .doesNotContain(lab.wiring().amiSecret().value())
                .endsWith("No fault was found.\n");
        assertThat(doctor.output().contains("Debian's build"))
                .isEqualTo(lab.asterisk().console("core show version").contains("dfsg"));
        assertThat(doctor.status()).isZero();
        assertVoiceGoesBothWays(talk);
    }

    @Test
    void withNoServerTheLinksAreTriedAndNothingIsMade() {
        Findings findings = examine(config -> config);
        assertThat(findings.faults()).isEmpty();
        assertThat(findings.toString())
                .contains("It answers a heartbeat", "It takes a connection", "is free", "will be made")
                .contains("the port changes at each start", "UDP ports 6000 to 9999");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void everyFaultInTheConfigIsFoundInOneRun() {
        Wiring wiring = lab.wiring();
        Folders.write(folder.resolve("data/format"), "999");
        Folders.write(folder.resolve("data/ringback.db"), "nonsense".repeat(2_000));
        Findings findings = examine(config -> config.replace(
                        "dialplan: {}", "dialplan: {emergencyContexts: [e911], queue: q911, callbackContext: back}")
                .replace(wiring.ali().toString(), FreePorts.on("127.0.0.1") + ", " + wiring.ami())
                .replace(
                        wiring.cad().spill().toString(),
                        FreePorts.on("127.0.0.1").toString())
                .replaceFirst("api:\n  listen: .*", "api:\n  listen: " + wiring.api())
                .replace("monitor/ringback", "none"));
        assertThat(String.join("\n", findings.faults()))
                .hasLineCount(10)
                .containsSubsequence(
                        "no context e911",
                        "no context back",
                        "no queue q911",
                        "newer version",
                        "Connection refused",
                        "gets no ACK",
                        "cad.spill.links",
                        "already in use",
                        "recordings",
                        "ringback restore");
    }

    @Test
    void aWrongSecretAndAnAbsentAsteriskAreToldApart() {
        assertThat(examine(config -> config.replace(lab.wiring().amiSecret().value(), "not-it"))
                        .faults())
                .singleElement()
                .asString()
                .contains("refused the login")
                .doesNotContain("not-it");
        assertThat(examine(config -> config.replace(
                                lab.wiring().ami().toString(),
                                FreePorts.on("127.0.0.1").toString()))
                        .faults())
                .singleElement()
                .asString()
                .contains("Start Asterisk");
    }

    @Test
    void aModuleThatIsNotLoadedALimitOnCallsAndADeadEndAreFound() {
        lab.asterisk().console("dialplan add extension 911,1,Queue(short) into dead-end");
        lab.asterisk().console("module unload app_bridgeaddchan.so");
        Path queues = etc().resolve("queues.conf");
        String usual = Folders.read(queues);
        try {
            Folders.write(queues, usual + "\n[short]\nmaxlen = 3\n");
            lab.asterisk().console("queue reload parameters short");
            assertThat(String.join(
                            "\n",
                            examine(config -> config.replace("dialplan: {}", "dialplan: {queue: short}"))
                                    .faults()))
                    .hasLineCount(3)
                    .contains("Not loaded: app_bridgeaddchan.so.", "In dead-end, a caller", "once 3 are waiting");
        } finally {
            Folders.write(queues, usual);
            lab.asterisk().console("dialplan remove context dead-end");
            lab.asterisk().console("module load app_bridgeaddchan.so");
        }
    }
}

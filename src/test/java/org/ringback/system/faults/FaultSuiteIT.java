package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;

/** A {@link Drill} through each fault, on the embedded database. */
class FaultSuiteIT {
    private static Rig rig;
    private static Lab lab;
    private Drill drill;

    @BeforeAll
    static void start() throws IOException {
        rig = new Rig(Path.of("target/fault-lab"), "");
        lab = rig.lab;
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @BeforeEach
    void placeCalls() {
        drill = new Drill(rig);
    }

    @AfterEach
    void hangUp() {
        rig.parties.hangUpAll();
    }

    @Test
    void theServerIsKilled() {
        drill.through(lab.server()::kill, rig::showsNoServer, rig::restartServer);
        assertTheCallbackInFlightWasBusy();
    }

    @Test
    void theServerIsFrozen() {
        ChildProcess server = rig.lab.server().process();
        drill.through(server::freeze, rig::showsNoServer, server::thaw);
        assertTheCallbackInFlightWasBusy();
    }

    @ParameterizedTest
    @EnumSource(names = {"CUT", "JAMMED"})
    void amiIsCutOrHalfOpen(Wire.State state) {
        drill.through(
                () -> rig.ami.set(state),
                () -> rig.showsDown("asterisk", "No link to " + rig.ami.address()),
                () -> rig.ami.set(Wire.State.WHOLE));
        assertTheCallbackInFlightWasBusy();
    }

    @ParameterizedTest(name = "and the server before it: {0}")
    @ValueSource(booleans = {false, true})
    void asteriskIsRestarted(boolean serverToo) {
        drill.through(
                () -> {
                    lab.asterisk().kill();
                    try {
                        rig.parties.hangUpAll();
                        if (serverToo) {
                            lab.server().kill();
                            lab.server().start();
                        }
                        rig.showsDown("asterisk", "No link to " + rig.ami.address());
                        assertThat(rig.api.health().path("status").asText()).isEqualTo("DEGRADED");
                    } finally {
                        lab.asterisk().start();
                    }
                },
                () -> {},
                () -> {});
    }

    @Test
    void bothAliLinksAreDown() {
        drill.through(
                () -> rig.ali.forEach(link -> link.set(Wire.State.CUT)),
                () -> {
                    rig.ali.forEach(link -> rig.showsDown("ali " + link.address(), "Trying again"));
                    String incident = rig.parties
                            .call(drill.abandoned.key(), "an incident", call -> call.has("incidentId"))
                            .path("incidentId")
                            .asText();
                    assertThat(rig.api
                                    .get("/incidents/" + incident)
                                    .path("text")
                                    .asText())
                            .contains("No location record has come yet.", "awaits a location");
                    drill.ringBackUnlocated(drill.cutOff, drill.abandoned);
                },
                () -> rig.ali.forEach(link -> link.set(Wire.State.WHOLE)));
        assertThat(String.join(" ", rig.parties.incident(drill.abandoned.key()).findValuesAsText("text")))
                .contains("contact N to Y");
    }

    @Test
    void theCadIsDown() {
        drill.through(
                lab.cad()::close,
                () -> {
                    drill.ringBack(drill.cutOff, drill.abandoned);
                    rig.showsDown("cad webhook", "The CAD cannot be reached");
                },
                lab.cad()::start);
    }

    /** A limit of no bytes on the server's files stands in for the disk, since a test cannot mount one. */
    @Test
    void theDiskIsFull() {
        drill.through(
                () -> limitFiles("0"),
                () -> {
                    rig.showsDown("spool", "No callback is dialled");
                    assertThat(rig.api.get("/board").toString())
                            .contains(drill.abandoned.key(), drill.outlasting.key());
                },
                () -> limitFiles("unlimited"));
    }

    @Test
    void theSpoolsTailIsTorn() {
        drill.through(
                () -> {
                    lab.server().kill();
                    Path spool = rig.folder.resolve("data/spool");
                    String whole = Folders.read(spool);
                    Folders.write(
                            spool,
                            whole
                                    + whole.lines()
                                            .reduce((older, newer) -> newer)
                                            .orElseThrow()
                                            .substring(0, 60));
                },
                rig::showsNoServer,
                rig::restartServer);
        assertThat(Folders.read(lab.server().log())).contains("spool is damaged");
    }

    /** Only the server's, as when Asterisk is on another host. */
    @ParameterizedTest
    @ValueSource(strings = {"+3600", "-3600"})
    void theClockIsStepped(String seconds) {
        Path offset = Folders.write(rig.folder.resolve("clock"), "+0");
        String library = Programs.run(List.of("faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD"))
                .strip();
        rig.restartServer(
                "env",
                "LD_PRELOAD=" + library,
                "FAKETIME_TIMESTAMP_FILE=" + offset,
                "FAKETIME_CACHE_DURATION=1",
                "FAKETIME_DONT_FAKE_MONOTONIC=1",
                "FAKETIME_FORCE_MONOTONIC_FIX=0");
        drill.through(
                () -> {
                    Folders.write(offset, seconds);
                    rig.showsDown("clock steps", "by 3600 s");
                    rig.showsDown("clock", "apart");
                },
                () -> {
                    drill.approveWhatIsLate(drill.cutOff, drill.abandoned);
                    drill.ringBack(drill.cutOff, drill.abandoned);
                },
                rig::restartServer);
    }

    private void assertTheCallbackInFlightWasBusy() {
        assertThat(rig.parties
                        .callback(drill.inFlight.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("BUSY");
    }

    private static void limitFiles(String bytes) {
        Programs.run(List.of("prlimit", "--pid=" + rig.lab.server().process().pid(), "--fsize=" + bytes + ":"));
    }
}

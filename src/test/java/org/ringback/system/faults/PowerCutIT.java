package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.common.Secret;
import org.ringback.lab.Folders;
import org.ringback.lab.process.Programs;
import org.ringback.system.console.Desk;

/** The server is killed, and its data folder loses all that was not synced. Asterisk has power of its own. */
class PowerCutIT {
    private static final String PASSWORD = "four plain words here";

    private static Rig rig;
    private static VolatileDisk disk;

    /** From an empty folder, so that the making of each file is tried too. */
    @BeforeAll
    static void start() throws IOException {
        rig = new Rig(Path.of("target/power-cut-lab"), "");
        rig.lab.server().kill();
        FileTree.delete(rig.folder.resolve("data"));
        disk = new VolatileDisk(rig.folder.resolve("data"), rig.folder.resolve("disk"));
        powerOn();
        rig.signIn();
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    /** Or the other tests would prove nothing. */
    @ParameterizedTest
    @EnumSource
    void theDiskKeepsWhatWasSyncedAndNothingElse(VolatileDisk.Names names) throws IOException {
        Path folder = rig.folder.resolve("trial-" + names);
        VolatileDisk trial = new VolatileDisk(folder, rig.folder.resolve("trial-disk"));
        String script = "cd $0; echo kept >a; sync a .; echo lost >>a; echo kept >b; sync b; echo lost >c";
        Programs.run(Stream.concat(Stream.of(trial.powerOn()), Stream.of("sh", "-c", script, folder.toString()))
                .toList());

        trial.loseWhatIsNotSynced(names);

        assertThat(folder.resolve("a")).hasContent("kept");
        if (names == VolatileDisk.Names.ALL) {
            assertThat(folder.resolve("b")).hasContent("kept");
            assertThat(folder.resolve("c")).isEmptyFile();
        } else {
            assertThat(folder).isDirectoryNotContaining("glob:**/[bc]");
        }
    }

    /** One callback is ringing its caller at the cut. The drill counts each dial in Asterisk's own log. */
    @ParameterizedTest
    @EnumSource
    void noCallIsLostAndNoCallbackRingsTwice(VolatileDisk.Names names) {
        new Drill(rig).through(() -> cut(names), () -> {}, PowerCutIT::powerOn);
        rig.parties.hangUpAll();
    }

    /** Each is the last thing before a cut of its own, since a later sync of the folder would save it. */
    @Test
    void eachSmallFileHasWhatWasAcknowledged() {
        String secret = rig.api
                .post("/tokens", Map.of("name", "Old CAD", "roles", List.of("DISPATCHER")))
                .path("secret")
                .asText();
        rig.api.post("/users", Map.of("name", "Kim", "password", PASSWORD, "roles", List.of("CALL_TAKER")));
        Desk kim = new Desk(() -> rig.lab.wiring().api());
        assertThat(kim.signIn("Kim", PASSWORD).statusCode()).isEqualTo(200);
        rig.api.post("/tokens/Old%20CAD/revoke", Map.of());
        cutAndPowerOn();
        assertThat(kim.get("/session").statusCode()).isEqualTo(200);
        ApiClient revoked = new ApiClient(rig.lab.wiring().api(), new Secret(secret));
        assertThat(revoked.send(revoked.request("/api/v1/session").build()).statusCode())
                .isEqualTo(401);

        rig.api.post("/policy", Map.of("yaml", "# The first"));
        rig.api.post("/policy", Map.of("yaml", "# The second"));
        cutAndPowerOn();
        assertThat(rig.api.get("/policy").toString()).contains("The second");
        assertThat(rig.folder.resolve("data/earlier-policies"))
                .isDirectoryContaining(file -> Folders.read(file).contains("The first"));

        assertThat(addUserOnce()).isEqualTo(201);
        cutAndPowerOn();
        assertThat(addUserOnce()).isEqualTo(409);
        assertThat(rig.api.list("/audit?limit=1000").toString()).contains("Once: ");
    }

    private static int addUserOnce() {
        return new Desk(() -> rig.lab.wiring().api())
                .with("Authorization", "Bearer " + rig.lab.wiring().token().value())
                .with("Idempotency-Key", "once")
                .post("/users", Map.of("name", "Once", "password", PASSWORD, "roles", List.of("ANALYST")))
                .statusCode();
    }

    @ParameterizedTest
    @EnumSource
    void everyWriteThatWasAcknowledgedInMidStreamIsThere(VolatileDisk.Names names) {
        String incident = newIncident();
        List<String> acknowledged = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int line = 0; ; line++) {
                String text = "Line " + line + " of " + names + ".";
                rig.api.post("/incidents/" + incident + "/supplements", Map.of("text", text));
                acknowledged.add(text);
            }
        });
        Rig.patiently().until(() -> acknowledged.size() >= 20 || writer.isDone());

        cut(names);
        Rig.patiently().until(writer::isDone);
        powerOn();

        assertThat(acknowledged).hasSizeGreaterThanOrEqualTo(20);
        assertThat(rig.api.get("/incidents/" + incident).toString()).contains(acknowledged);
        assertThat(rig.api.list("/audit?limit=1000"))
                .filteredOn(entry ->
                        entry.toString().contains(incident) && entry.toString().contains("supplement"))
                .hasSizeGreaterThanOrEqualTo(acknowledged.size());
    }

    /** The spools let go of what the database has, so it must have it for good. */
    @Test
    void theDatabaseAloneHasAllThatItHasListed() throws IOException {
        String incident = newIncident();
        assertThat(rig.api.list("/incidents?limit=1000").toString()).contains(incident);

        cut(VolatileDisk.Names.SYNCED);
        Path spool = rig.folder.resolve("data/spool");
        Path aside = Files.move(spool, rig.folder.resolve("spool-aside"));
        powerOn();

        assertThat(rig.api.list("/incidents?limit=1000").toString()).contains(incident);
        rig.lab.server().kill();
        Files.move(aside, spool, StandardCopyOption.REPLACE_EXISTING);
        powerOn();
    }

    private static String newIncident() {
        return rig.api
                .post(
                        "/incidents",
                        Map.of("typeCode", "DOM", "text", "A walk-in", "address", "900 Oak Street, Pine Hollow"))
                .path("id")
                .asText();
    }

    private static void cutAndPowerOn() {
        cut(VolatileDisk.Names.SYNCED);
        powerOn();
    }

    private static void cut(VolatileDisk.Names names) {
        rig.lab.server().kill();
        try {
            disk.loseWhatIsNotSynced(names);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static void powerOn() {
        try {
            rig.lab.server().start(disk.powerOn()).awaitReady(rig.api::isHealthy);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}

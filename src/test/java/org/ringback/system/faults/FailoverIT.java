package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.model.callback.Callback;
import org.ringback.engine.ServerRole;
import org.ringback.lab.Folders;
import org.ringback.lab.LabPair;
import org.ringback.lab.Subscriber;
import org.ringback.lab.database.MariaDb;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.Programs;

/** A {@link Drill} through each fault of a pair, on a real Galera cluster behind HAProxy. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FailoverIT {
    private static Rig rig;
    private static Pair pair;

    @BeforeAll
    static void start() throws IOException {
        rig = Rig.paired(Path.of("target/pair-lab"));
        pair = new Pair(rig.lab);
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @BeforeEach
    void bothAreUp() {
        pair.awaitWhole();
    }

    @AfterEach
    void hangUp() {
        rig.parties.hangUpAll();
    }

    @Test
    @Order(1)
    void theActiveServerIsKilled(@TempDir Path folder) {
        LabPair.Member first = pair.active();
        LabPair.Member second = pair.standby();
        assertThat(pair.own(second)
                        .send(pair.own(second).request("/api/v1/calls").build())
                        .statusCode())
                .isEqualTo(503);
        rig.api.post("/policy", Map.of("yaml", "# Changed on " + first.name()));
        String record = "/incidents/"
                + rig.api
                        .post("/incidents", Map.of("typeCode", "459", "text", "A broken window."))
                        .path("id")
                        .asText();
        rig.api.post(record + "/close", Map.of("reason", "Nothing found"));
        String key = signerOf(record);
        Path checkpoint = Folders.write(
                folder.resolve("checkpoint"),
                rig.api
                        .send(rig.api.request("/api/v1/audit/checkpoint.txt").build())
                        .body());
        Drill drill = new Drill(rig);

        drill.through(
                first.server()::kill,
                () -> {
                    // The console has had no new sign-in.
                    rig.showsDown("standby", "No other server is standing by");
                    assertThat(pair.active()).isEqualTo(second);
                },
                first.server()::start);

        assertThat(rig.parties
                        .callback(drill.inFlight.key(), Callback.State.DONE)
                        .path("result")
                        .asText())
                .isEqualTo("BUSY");
        assertThat(rig.api.get("/policy").toString()).contains("Changed on " + first.name());
        assertThat(pair.standby()).isEqualTo(first);
        assertThat(signerOf(record)).hasSize(64).isEqualTo(key);

        // The search sends what the new active server has logged.
        assertThat(rig.api.list("/audit?action=session.start")).isNotEmpty();
        String log = folder.resolve("audit").toString();
        Programs.run(List.of(
                "./ringback", "audit", "--config", second.server().config().toString(), log));
        assertThat(Programs.run(List.of("./ringback", "verify", log, checkpoint.toString())))
                .as("one chain, under one key")
                .containsPattern("Verified: .* the key \\w{64}\\n");
    }

    private static String signerOf(String incident) {
        String copy = rig.api
                .post(incident + "/public-copies", Map.of("reason", "A test", "withhold", List.of()))
                .path("id")
                .asText();
        return rig.api
                .get("/public-copies/" + copy + "/files/record.json")
                .at("/about/key")
                .asText();
    }

    /** It wakes to news of two calls that it thinks nobody has rung back, and to free call takers. */
    @Test
    @Order(2)
    void aFrozenServerThatWakesDialsNothing() {
        LabPair.Member frozen = pair.active();
        Drill drill = new Drill(rig);

        drill.through(
                frozen.server().process()::freeze,
                () -> {
                    rig.showsDown("standby", "No other server is standing by");
                    drill.ringBack(drill.cutOff, drill.abandoned);
                },
                () -> {
                    frozen.server().process().thaw();
                    Rig.patiently().until(() -> pair.is(frozen, ServerRole.STANDBY));
                });
    }

    @Test
    @Order(3)
    void eitherFrontDoorBringsItsLocationEvenInMidTakeover() {
        LabPair.Member active = pair.active();
        LabPair.Member standby = pair.standby();
        assertLocatedThrough(active, () -> {});
        assertLocatedThrough(standby, () -> {});
        assertLocatedThrough(standby, active.server()::close);
        active.server().start();
    }

    private void assertLocatedThrough(LabPair.Member member, Runnable first) {
        Subscriber who = rig.home();
        first.run();
        PhoneCall caller = rig.parties
                .place(
                        who.key(),
                        InviteContent.ng911("wireless").at(InviteContent.circle(38.9105, -104.748, 9, "DBH")),
                        member.frontDoor())
                .await(PhoneCall.State.RINGING);
        Rig.patiently()
                .until(() -> rig.parties
                        .call(
                                who.key(),
                                "its position",
                                call -> call.at("/caller/latitude").asDouble() == 38.9105)
                        .has("id"));
        caller.hangUp();
        rig.parties.takeCallback(who.number()).caller().refuse(486);
        rig.parties.callback(who.key(), Callback.State.DONE);
    }

    @Test
    @Order(4)
    void withNoQuorumCallsPopAndNothingIsDialledUntilItIsBack() {
        List<ChildProcess> majority =
                nodes().subList(1, 3).stream().map(MariaDb::process).toList();
        LabPair.Member active = pair.active();
        LabPair.Member standby = pair.standby();
        Drill drill = new Drill(rig);

        drill.through(
                () -> majority.forEach(ChildProcess::freeze),
                () -> {
                    rig.showsDown("lease", "nothing is dialled");
                    rig.admitsANewSignIn();
                    assertThat(pair.is(active, ServerRole.CUT_OFF) && pair.is(standby, ServerRole.STANDBY))
                            .isTrue();
                    Rig.patiently()
                            .untilAsserted(
                                    () -> assertThat(rig.api.get("/board").toString())
                                            .contains(drill.abandoned.key(), drill.outlasting.key()));
                    assertThat(Stream.of(drill.cutOff, drill.abandoned)
                                    .flatMap(who -> rig.parties.dialled(who.number()).stream()))
                            .isEmpty();
                },
                () -> {
                    majority.forEach(ChildProcess::thaw);
                    pair.awaitWhole();
                });
    }

    /** It is the one that both servers use. */
    @Test
    @Order(5)
    void aDatabaseNodeIsLost() {
        Drill drill = new Drill(rig);
        drill.through(
                nodes().get(0)::kill,
                () -> {
                    pair.awaitWhole();
                    drill.ringBack(drill.cutOff, drill.abandoned);
                },
                () -> rig.lab.pair().galera().rejoin(nodes().get(0)));
    }

    private static List<MariaDb> nodes() {
        return rig.lab.pair().galera().nodes();
    }
}

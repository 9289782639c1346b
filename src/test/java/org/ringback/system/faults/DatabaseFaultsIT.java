package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.system.faults.Rig.patiently;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.common.Teardown;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.sql.DatabaseSettings;

/** A {@link Drill} through each fault of a real MariaDB. */
class DatabaseFaultsIT {
    private static final Teardown TEARDOWN = new Teardown();

    private static MariaDb database;
    private static Wire sql;
    private static Rig rig;
    private Drill drill;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        database = TEARDOWN.add(new MariaDb(folder));
        database.start();
        sql = TEARDOWN.add(new Wire(database.address()));
        DatabaseSettings settings = database.newDatabase();
        String url = settings.url()
                .replace(database.address().toString(), sql.address().toString());
        rig = TEARDOWN.add(new Rig(
                Path.of("target/database-fault-lab"),
                "database: {url: \"%s\", user: ringback, password: \"%s\"}\n"
                        .formatted(url, settings.password().value())));
    }

    @AfterAll
    static void stop() {
        TEARDOWN.close();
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
    void theDatabaseIsDown() {
        drill.through(database::kill, this::callsPopWithoutIt, database::start);
    }

    @Test
    void theDatabaseIsDownAtStartUp() {
        drill.through(
                () -> {
                    database.kill();
                    rig.lab.server().kill();
                    rig.lab.server().start();
                },
                this::callsPopWithoutIt,
                database::start);
    }

    @Test
    void theDatabaseIsSlow() {
        drill.through(
                () -> sql.set(Wire.State.SLOW),
                () -> {
                    callsPop();
                    rig.showsDown("database", "slow to answer");
                },
                () -> sql.set(Wire.State.WHOLE));
    }

    private void callsPopWithoutIt() {
        rig.showsDown("database", "Changes wait in the spool");
        callsPop();
        assertThat(rig.parties.dialled(drill.abandoned.number()))
                .as("dialled with history unchecked")
                .isEmpty();
    }

    private void callsPop() {
        patiently()
                .untilAsserted(() -> assertThat(rig.api.get("/board").toString())
                        .contains(drill.abandoned.key(), drill.outlasting.key()));
    }
}

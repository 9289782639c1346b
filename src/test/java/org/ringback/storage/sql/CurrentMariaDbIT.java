package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Storage;
import org.ringback.lab.database.MariaDb;
import org.ringback.lab.database.MariaDbRelease;

/** On Debian unstable's MariaDB, whose snapshot isolation is on by default. */
class CurrentMariaDbIT {
    private static final String ADD_ONE = "UPDATE counter SET total = total + 1";

    @TempDir
    static Path folder;

    private static MariaDb server;
    private final AtomicInteger tries = new AtomicInteger();
    private DatabaseSettings settings;

    @BeforeAll
    static void start() {
        server = new MariaDb(folder, MariaDbRelease.CURRENT);
        server.start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @BeforeEach
    void makeCounter() {
        settings = server.newDatabase();
        try (Database database = new Database(folder, settings);
                Handle handle = database.jdbi().open()) {
            assertThat(number(handle, "SELECT @@global.innodb_snapshot_isolation"))
                    .isEqualTo(1);
            handle.execute("CREATE TABLE counter (id INT PRIMARY KEY, total INT)");
            handle.execute("INSERT INTO counter VALUES (1, 0)");
        }
    }

    /** As a pair's fence does, while the lease is renewed. */
    @Test
    void aTransactionCanEndByChangingARowThatIsAlwaysChangedUnderIt() {
        try (Database database = new Database(folder, settings)) {
            database.jdbi().useTransaction(transaction -> {
                tries.incrementAndGet();
                total(transaction);
                addOneElsewhere(database);
                transaction.execute(ADD_ONE);
            });

            assertThat(tries).hasValue(1);
            assertThat(database.jdbi().withHandle(CurrentMariaDbIT::total)).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTransactionThatMeetsError1020IsRepeated(boolean inBatch) {
        try (Database database = new Database(folder, settings);
                Handle handle = database.jdbi().open()) {
            handle.execute("SET SESSION innodb_snapshot_isolation = ON");

            handle.useTransaction(transaction -> {
                total(transaction);
                if (tries.incrementAndGet() == 1) {
                    addOneElsewhere(database);
                }
                if (inBatch) {
                    transaction
                            .prepareBatch(ADD_ONE + " WHERE id = ?")
                            .add(1)
                            .add(2)
                            .execute();
                } else {
                    transaction.execute(ADD_ONE);
                }
            });

            assertThat(tries).hasValue(2);
            assertThat(total(handle)).isEqualTo(2);
        }
    }

    @Test
    void everyMigrationRuns() throws Exception {
        try (Database database = new Database(folder, server.newDatabase());
                Handle handle = database.jdbi().open()) {
            database.prepare(Storage.TABLES);

            assertThat(Schema.of(handle.getConnection())).isEqualTo(Schema.LATEST);
        }
    }

    private static void addOneElsewhere(Database database) {
        try (Handle other = database.jdbi().open()) {
            other.execute(ADD_ONE);
        }
    }

    private static int total(Handle handle) {
        return number(handle, "SELECT total FROM counter");
    }

    private static int number(Handle handle, String sql) {
        return handle.select(sql).mapTo(int.class).one();
    }
}

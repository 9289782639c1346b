package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchException;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.port.Archive;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.Schema;

class MariaDbStoreIT extends StoreContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    private final DatabaseSettings database = SERVER.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
    }

    /** As after a full disk, with some or all of the migration's statements done. */
    @ParameterizedTest
    @MethodSource("migrations")
    void aMigrationThatFailedIsRunAgain(int failed) throws SQLException {
        store.journal().append(Story.fullCase());
        store.close();
        List<String> before = Stored.rows(folder, database());
        Stored.execute(folder, database(), "DELETE FROM flyway_schema_history WHERE installed_rank > " + failed);
        Stored.execute(
                folder,
                database(),
                "UPDATE flyway_schema_history SET success = FALSE WHERE version = '" + failed + "'");

        try (Database database = new Database(folder, database())) {
            database.prepare(Storage.TABLES);
            assertThat(database.jdbi().<Integer, SQLException>withHandle(handle -> Schema.of(handle.getConnection())))
                    .isEqualTo(Schema.LATEST);
        }

        assertThat(Stored.rows(folder, database())).isNotEmpty().isEqualTo(before);
        open();
    }

    static IntStream migrations() {
        return IntStream.rangeClosed(1, Schema.LATEST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'7195550110', 1", "'7195550110 and on and on', 1", "'x', '7195550110 ELK'"})
    void theReasonForARefusedRowDoesNotQuoteIt(String row) throws SQLException {
        Stored.execute(folder, database, "CREATE TABLE phones (number VARCHAR(10) PRIMARY KEY, calls INT)");
        Stored.execute(folder, database, "INSERT INTO phones VALUES ('7195550110', 1)");

        Exception refusal =
                catchException(() -> Stored.execute(folder, database, "INSERT INTO phones VALUES (" + row + ")"));

        assertThat(Database.reason(refusal)).contains("SQL state 2").doesNotContain("555");
    }

    @Test
    void whileTheDatabaseIsDownChangesWaitInTheSpoolEvenAcrossARestart() {
        Records written = Story.fullCase();
        SERVER.kill();
        try {
            store.journal().append(written);
            store.journal().saved().join();
            store.audit().record("Ana", "history.search", "while down").join();
            assertThatThrownBy(() -> store.archive().incidents(null, ALL).join())
                    .hasCauseInstanceOf(Archive.Unavailable.class);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(() -> assertThat(health.reports())
                            .anyMatch(report -> report.part().equals("database") && !report.up()));
            store.close();
            store = Storage.open(folder, database, health);
            assertThat(store.journal().recovered()).isEqualTo(written);
        } finally {
            SERVER.start();
        }
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> store.archive().incidents(null, ALL).join().items().equals(written.incidents()));
        assertThat(audited("Ana", "", "")).containsExactly("while down");
    }
}

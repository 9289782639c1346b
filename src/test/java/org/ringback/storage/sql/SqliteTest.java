package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.engine.Health;
import org.ringback.engine.port.Archive;
import org.ringback.storage.OnStore;
import org.ringback.storage.Stored;

/** What is particular to SQLite. A second {@link Database} stands for another process. */
class SqliteTest {
    private static final String COUNT =
            "INSERT INTO report_revisions VALUES (0, ?) ON DUPLICATE KEY UPDATE revision = VALUES(revision)";

    @TempDir
    Path root;

    private Path folder;
    private Database database;

    @BeforeEach
    void open() throws IOException {
        folder = Files.createDirectory(root.resolve("a ?mode=ro&b;#%41"));
        database = new Database(folder, DatabaseSettings.EMBEDDED);
        database.prepare(Storage.TABLES);
    }

    @AfterEach
    void close() {
        database.close();
    }

    private String answer(String sql) {
        return database.jdbi()
                .withHandle(handle -> handle.select(sql).mapTo(String.class).one());
    }

    private static void increase(Handle transaction) {
        int count = transaction
                .select("SELECT COALESCE(MAX(revision), 0) FROM report_revisions")
                .mapTo(int.class)
                .one();
        transaction.execute(COUNT, count + 1);
    }

    private void writeMegabytes(int count) {
        for (int at = 0; at < count; at++) {
            database.jdbi()
                    .useTransaction(handle -> handle.execute(
                            "INSERT INTO call_reviews VALUES (HEX(RANDOMBLOB(8)), 0, HEX(ZEROBLOB(512 * 1024)))"));
        }
    }

    @Test
    void eachCommitIsSyncedToALogThatOnlyItsOwnerCanRead() throws IOException {
        assertThat(answer("PRAGMA journal_mode")).isEqualTo("wal");
        assertThat(answer("PRAGMA synchronous")).as("FULL").isEqualTo("2");
        assertThat(Files.getPosixFilePermissions(folder.resolve("ringback.db-wal")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void twoProcessesThatReadAndThenWriteAreNeverRefusedAndLoseNothing() {
        try (Database other = new Database(folder, DatabaseSettings.EMBEDDED)) {
            Stream.of(database, database, other)
                    .map(each -> CompletableFuture.runAsync(
                            () -> IntStream.range(0, 40)
                                    .forEach(at -> each.jdbi().useTransaction(SqliteTest::increase)),
                            work -> new Thread(work).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
        }

        assertThat(answer("SELECT revision FROM report_revisions")).isEqualTo("120");
    }

    @Test
    void aTransactionThatFindsTheDiskFullLeavesNothingAndSpoilsNoOther() {
        try (Handle handle = database.jdbi().open()) {
            handle.execute("PRAGMA max_page_count = 1000");

            assertThatThrownBy(() -> handle.useTransaction(transaction -> {
                        increase(transaction);
                        transaction.execute("INSERT INTO call_reviews VALUES ('large', 0, HEX(ZEROBLOB(9000000)))");
                    }))
                    .hasMessageContaining("disk is full");
            handle.useTransaction(SqliteTest::increase);
        }

        assertThat(answer("SELECT revision FROM report_revisions")).isEqualTo("1");
    }

    @Test
    void aQueryThatWasLeftHalfReadHidesNoLaterWrite() {
        String query = "SELECT revision FROM report_revisions, (SELECT 1 UNION SELECT 2)";
        database.jdbi().useTransaction(SqliteTest::increase);
        database.jdbi()
                .useHandle(handle -> handle.select(query).mapTo(int.class).first());
        try (Handle careless = database.jdbi().open()) {
            careless.select(query).mapTo(int.class).iterator().next();
        }

        try (Database other = new Database(folder, DatabaseSettings.EMBEDDED)) {
            other.jdbi().useTransaction(SqliteTest::increase);
        }

        assertThat(answer("SELECT revision FROM report_revisions")).isEqualTo("2");
    }

    @Test
    void aQueryThatHasFailedCanBeRunAgain() {
        try (Handle handle = database.jdbi().open()) {
            assertThatThrownBy(() -> handle.select("SELECT ABS(?)", Long.MIN_VALUE)
                            .mapTo(long.class)
                            .one())
                    .hasMessageContaining("overflow");

            assertThat(handle.select("SELECT ABS(?)", -3).mapTo(long.class).one())
                    .isEqualTo(3);
        }
    }

    @Test
    void theLogThatALongReaderLetGrowIsCutBack() throws SQLException {
        File log = folder.resolve("ringback.db-wal").toFile();
        try (Connection reader = database.connectAlone()) {
            reader.setAutoCommit(false);
            Schema.of(reader);
            writeMegabytes(30);
            assertThat(log.length()).isGreaterThan(30L << 20);
        }

        writeMegabytes(2);

        assertThat(log.length()).isLessThanOrEqualTo(SqliteFile.USUAL_LOG);
    }

    @Test
    void theLogStaysShortUnderReadersThatAlwaysOverlap() throws SQLException {
        File log = folder.resolve("ringback.db-wal").toFile();
        long longest = 0;
        for (int megabyte = 0; megabyte < 60; megabyte++) {
            Handle reader = database.jdbi().open();
            reader.execute("BEGIN");
            Schema.of(reader.getConnection());
            CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(() -> {
                try (reader) {
                    reader.execute("COMMIT");
                }
            });
            writeMegabytes(1);
            longest = Math.max(longest, log.length());
        }

        assertThat(longest).isLessThan(55L << 20);
    }

    @Test
    void aMigrationThatCannotBeRecordedIsUndoneAndRunAgain(@TempDir Path older) throws SQLException {
        try (Database old = new Database(older, DatabaseSettings.EMBEDDED)) {
            old.migrateTo(7);
            Stored.execute(
                    older,
                    DatabaseSettings.EMBEDDED,
                    "CREATE TRIGGER refuse BEFORE INSERT ON flyway_schema_history BEGIN SELECT RAISE(FAIL, 'no room'); END");
            assertThatThrownBy(() -> old.prepare(Storage.TABLES)).hasStackTraceContaining("no room");
            Stored.execute(older, DatabaseSettings.EMBEDDED, "DROP TRIGGER refuse");

            old.prepare(Storage.TABLES);

            assertThat(old.jdbi().<Integer, SQLException>withHandle(handle -> Schema.of(handle.getConnection())))
                    .isEqualTo(Schema.LATEST);
        }
    }

    @Test
    void aWriterThatIsStuckShowsOnHealthAndCatchesUp() {
        Health health = new Health();
        try (Storage store = Storage.open(folder, DatabaseSettings.EMBEDDED, health)) {
            store.archive().incidents(null, OnStore.ALL).join();
            database.jdbi().useTransaction(holding -> {
                store.journal().append(Story.fullCase());

                assertThatThrownBy(() ->
                                store.archive().incidents(null, OnStore.ALL).join())
                        .hasCauseInstanceOf(Archive.Unavailable.class);
                assertThat(health.reports()).anyMatch(report -> report.part().equals("database") && !report.up());
            });

            await().ignoreExceptions()
                    .until(() -> store.archive()
                                    .incidents(null, OnStore.ALL)
                                    .join()
                                    .items()
                                    .size()
                            == 1);
        }
    }
}

package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.tx.TransactionStore;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;

/** A copy of the file, taken while nothing saves, is what a crash would leave. */
class H2CheckpointsTest {
    private static final String FILE = "ringback.mv.db";

    @TempDir
    Path folder;

    private Database database;

    @BeforeEach
    void open() {
        database = new Database(folder, DatabaseSettings.EMBEDDED);
        database.prepare(Storage.TABLES);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aCommitThatACrashCutShortIsFinishedAndItsRowsCanBeWritten() throws Exception {
        try (Database recovered = new Database(crashInMidCommit(), DatabaseSettings.EMBEDDED)) {
            recovered.prepare(Storage.TABLES);

            assertThat(seals(recovered)).isEqualTo(1);
            recovered.jdbi().useTransaction(transaction -> write(transaction));
            assertThat(seals(recovered)).isEqualTo(1);
        }
    }

    @Test
    void aBackupAfterThatCrashHasTheCommitToo() throws Exception {
        try (Database recovered = new Database(crashInMidCommit(), DatabaseSettings.EMBEDDED);
                Connection connection = recovered.connectAlone();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT record_id FROM history_seals")) {
            assertThat(rows.next()).isTrue();
        }
    }

    @Test
    void aSaveWaitsForAnotherThreadsTransaction() throws Exception {
        MVStore store = H2ReopenerTest.storeOf(database);
        Thread syncing = new Thread(database::sync);

        database.jdbi().useTransaction(transaction -> {
            long version = store.getCurrentVersion();
            write(transaction);
            syncing.start();
            await().until(() -> syncing.getState() == Thread.State.WAITING || !syncing.isAlive());
            assertThat(store.getCurrentVersion()).isEqualTo(version);
        });
        syncing.join();

        assertThat(seals(database)).isEqualTo(1);
        assertThat(store.getAutoCommitDelay()).as("H2's own thread is off").isNegative();
    }

    @Test
    void aChangeReachesTheFileWithNoSync() throws Exception {
        MVStore store = H2ReopenerTest.storeOf(database);
        database.jdbi().useTransaction(transaction -> write(transaction));
        await().until(() -> !store.hasUnsavedChanges());

        try (Database recovered =
                new Database(database.jdbi().inTransaction(still -> crash()), DatabaseSettings.EMBEDDED)) {
            recovered.prepare(Storage.TABLES);
            assertThat(seals(recovered)).isEqualTo(1);
        }
    }

    @Test
    void aWriteOutsideATransactionIsRefused() {
        assertThatThrownBy(() -> database.jdbi().useHandle(handle -> write(handle)))
                .hasMessageContaining("must be in a transaction");
        assertThat(seals(database)).isZero();
    }

    /** H2's first step in a commit is to mark the undo log. The file is saved just after it. */
    private Path crashInMidCommit() throws Exception {
        return database.jdbi().inTransaction(transaction -> {
            write(transaction);
            SessionLocal session = (SessionLocal)
                    transaction.getConnection().unwrap(JdbcConnection.class).getSession();
            TransactionStore transactions = session.getDatabase().getStore().getTransactionStore();
            int id = session.getTransaction().getId();
            Method mark = TransactionStore.class.getDeclaredMethod("markUndoLogAsCommitted", int.class, long.class);
            Method unmark = TransactionStore.class.getDeclaredMethod("removeUndoLogRecord", int.class);
            Method.setAccessible(new Method[] {mark, unmark}, true);
            mark.invoke(transactions, id, 1L);
            session.getDatabase().getStore().getMvStore().commit();
            unmark.invoke(transactions, id);
            return crash();
        });
    }

    private Path crash() throws IOException {
        Path left = Files.createDirectory(folder.resolve("crashed"));
        Files.copy(folder.resolve(FILE), left.resolve(FILE));
        return left;
    }

    private static void write(Handle handle) {
        handle.execute("REPLACE INTO history_seals (record_id, created_ms, document) VALUES ('R1', 0, '{}')");
    }

    private static int seals(Database database) {
        return database.jdbi()
                .withHandle(handle -> handle.createQuery("SELECT COUNT(*) FROM history_seals")
                        .mapTo(Integer.class)
                        .one());
    }
}

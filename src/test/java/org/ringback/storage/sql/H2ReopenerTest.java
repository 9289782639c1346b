package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.Health;
import org.ringback.engine.port.Archive;
import org.ringback.storage.OnStore;

class H2ReopenerTest {
    @TempDir
    Path folder;

    @Test
    void aStoreThatHasFailedInTheBackgroundIsOpenedAgain() throws SQLException {
        try (Database database = new Database(folder, DatabaseSettings.EMBEDDED)) {
            database.prepare(Storage.TABLES);
            MVStore failed = storeOf(database);
            MVStoreException full = DataUtils.newMVStoreException(DataUtils.ERROR_WRITING_FAILED, "No space left");
            assertThatThrownBy(() -> failed.panic(full)).isSameAs(full);

            database.prepare(Storage.TABLES);

            assertThat(storeOf(database)).isNotSameAs(failed);
        }
    }

    @Test
    void aWriterThatIsStuckShowsOnHealth() throws SQLException {
        Health health = new Health();
        try (Storage store = Storage.open(folder, DatabaseSettings.EMBEDDED, health);
                Database other = new Database(folder, DatabaseSettings.EMBEDDED)) {
            store.archive().incidents(null, OnStore.ALL).join();
            try (Handle alone = other.jdbi().open()) {
                alone.execute("SET EXCLUSIVE 1");
                store.journal().append(Story.fullCase());

                assertThatThrownBy(() ->
                                store.archive().incidents(null, OnStore.ALL).join())
                        .hasCauseInstanceOf(Archive.Unavailable.class);
                List<Health.Report> whileStuck = health.reports();
                alone.execute("SET EXCLUSIVE 0");
                assertThat(whileStuck)
                        .anyMatch(report -> !report.up() && report.detail().contains("slow to answer"));
            }
        }
    }

    static MVStore storeOf(Database database) throws SQLException {
        return database.jdbi()
                .withHandle(handle ->
                        H2Reopener.of(handle.getConnection()).getStore().getMvStore());
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStoreThatDiesUnderATransactionHangsNobodyAndIsOpenedAgain() {
        try (Database database = new Database(folder, DatabaseSettings.EMBEDDED)) {
            database.prepare(Storage.TABLES);
            Records records = Story.fullCase();
            assertThatThrownBy(() -> database.jdbi().useTransaction(transaction -> {
                        Rows.write(transaction, records, Storage.TABLES);
                        H2Reopener.of(transaction.getConnection())
                                .getStore()
                                .getMvStore()
                                .closeImmediately();
                        Rows.write(transaction, records, Storage.TABLES);
                    }))
                    // With assertions on, H2 fails one where it would otherwise spin.
                    .isInstanceOf(JdbiException.class);

            database.prepare(Storage.TABLES);
            database.rewriteIfLost(() -> records, Storage.TABLES);
            int calls = database.jdbi()
                    .withHandle(handle -> handle.createQuery("SELECT COUNT(*) FROM calls")
                            .mapTo(Integer.class)
                            .one());
            assertThat(calls).isEqualTo(records.calls().size());
        }
    }
}

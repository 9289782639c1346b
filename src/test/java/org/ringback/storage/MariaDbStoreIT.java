package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.port.Archive;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbStoreIT extends StoreContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    private final DatabaseSettings database = SERVER.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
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

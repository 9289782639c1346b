package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.ringback.app.Storage;
import org.ringback.core.id.CallId;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.storage.sql.DatabaseSettings;

class H2StoreTest extends StoreContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }

    @Test
    void whatItHadAcknowledgedBeforeItFailedIsWrittenAgain() throws SQLException {
        store.journal().append(call("before", NOON, "7195550101"));
        assertThat(store.archive().caseOf(new CallId("before")).join().calls()).hasSize(1);
        try (Connection connection = DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("ringback"));
                Statement statement = connection.createStatement()) {
            // H2 writes when it likes, so the loss is made certain.
            statement.execute("DELETE FROM calls");
            statement.execute("CHECKPOINT SYNC");
            statement.execute("SHUTDOWN IMMEDIATELY");
        }

        await().atMost(Duration.ofSeconds(30))
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(store.archive()
                                .caseOf(new CallId("before"))
                                .join()
                                .calls())
                        .hasSize(1));
    }

    @Test
    void aFolderThatAnotherServerHoldsIsRefused() {
        assertThatThrownBy(() -> Storage.open(folder, database(), new Health()))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("in use by another Ringback");
    }
}

package org.ringback.edge.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.jdbi.v3.core.JdbiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.centre.Records;

class EmbeddedLifeTest {
    @TempDir
    Path folder;

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStoreThatDiesUnderATransactionHangsNobodyAndIsOpenedAgain() {
        try (Database database = new Database(folder, DatabaseSettings.EMBEDDED)) {
            database.prepare();
            Records records = Story.fullCase();
            assertThatThrownBy(() -> database.jdbi().useTransaction(transaction -> {
                        Rows.write(transaction, records);
                        EmbeddedLife.of(transaction.getConnection())
                                .getStore()
                                .getMvStore()
                                .closeImmediately();
                        Rows.write(transaction, records);
                    }))
                    // With assertions on, H2 fails one where it would otherwise spin.
                    .isInstanceOf(JdbiException.class);

            database.prepare();
            database.makeGood(() -> records);
            int calls = database.jdbi()
                    .withHandle(handle -> handle.createQuery("SELECT COUNT(*) FROM calls")
                            .mapTo(Integer.class)
                            .one());
            assertThat(calls).isEqualTo(records.calls().size());
        }
    }
}

package org.ringback.feature.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.ringback.storage.MariaDbServer;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbHistoryIT extends HistoryContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    private final DatabaseSettings database = SERVER.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
    }

    @Test
    void earlierCallsAreCountedWithoutReadingTheirRows() {
        store.journal().database().jdbi().useHandle(handle -> {
            handle.execute("""
                    INSERT INTO calls (id, created_ms, callback_number, is_test, record_reported, document)
                    SELECT seq, seq, 7195550100 + seq % 10, FALSE, FALSE, '{}' FROM seq_1_to_2000""");

            List<Map<String, Object>> plan = handle.createQuery("EXPLAIN " + HistoryCheck.EARLIER_CALLS)
                    .bind("number", "7195550100")
                    .bind("since", 0)
                    .bind("call", "2000")
                    .mapToMap()
                    .list();

            assertThat(plan.get(0))
                    .containsEntry("extra", "Using where; Using index")
                    .containsEntry("key", "calls_by_callback_number");
        });
    }
}

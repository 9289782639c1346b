package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchException;

import java.nio.file.Path;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseReasonTest {
    @ParameterizedTest
    @ValueSource(strings = {"'7195550110', 1", "'7195550110 and on and on', 1", "'x', '7195550110 ELK'"})
    void theReasonForARefusedRowDoesNotQuoteIt(String row, @TempDir Path folder) {
        try (Database database = new Database(folder, DatabaseSettings.EMBEDDED);
                Handle handle = database.jdbi().open()) {
            handle.execute("CREATE TABLE lines (number VARCHAR(10) PRIMARY KEY, calls INT)");
            insert(handle, "'7195550110', 1");

            Exception refusal = catchException(() -> insert(handle, row));

            assertThat(Database.reason(refusal)).contains("SQL state 2").doesNotContain("555");
            handle.execute("SET DB_CLOSE_DELAY 0");
        }
    }

    private static void insert(Handle handle, String row) {
        handle.useTransaction(transaction -> transaction.execute("INSERT INTO lines VALUES (" + row + ")"));
    }
}

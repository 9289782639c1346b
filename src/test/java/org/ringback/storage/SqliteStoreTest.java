package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.ringback.app.Storage;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.storage.sql.DatabaseSettings;

class SqliteStoreTest extends StoreContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }

    @Test
    void aFolderThatAnotherServerHoldsIsRefused() {
        assertThatThrownBy(() -> Storage.open(folder, database(), new Health()))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("in use by another Ringback");
    }
}

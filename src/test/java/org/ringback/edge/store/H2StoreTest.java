package org.ringback.edge.store;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;

class H2StoreTest extends HistoryContract {
    @Override
    DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }

    @Test
    void aFolderThatAnotherServerHoldsIsRefused() {
        assertThatThrownBy(() -> Store.open(folder, database(), new Health()))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("in use by another Ringback");
    }
}

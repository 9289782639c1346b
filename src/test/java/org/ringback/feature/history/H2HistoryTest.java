package org.ringback.feature.history;

import org.ringback.storage.sql.DatabaseSettings;

class H2HistoryTest extends HistoryContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

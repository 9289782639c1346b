package org.ringback.feature.history;

import org.ringback.storage.sql.DatabaseSettings;

class SqliteHistoryTest extends HistoryContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

package org.ringback.feature.search;

import org.ringback.storage.sql.DatabaseSettings;

class SqliteSearchTest extends SearchContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

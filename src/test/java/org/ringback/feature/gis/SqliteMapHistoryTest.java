package org.ringback.feature.gis;

import org.ringback.storage.sql.DatabaseSettings;

class SqliteMapHistoryTest extends MapHistoryContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

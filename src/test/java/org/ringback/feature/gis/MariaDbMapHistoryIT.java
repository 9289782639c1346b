package org.ringback.feature.gis;

import org.junit.jupiter.api.extension.RegisterExtension;
import org.ringback.storage.MariaDbServer;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbMapHistoryIT extends MapHistoryContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    private final DatabaseSettings database = SERVER.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
    }
}

package org.ringback.feature.search;

import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.MariaDbServer;
import org.junit.jupiter.api.extension.RegisterExtension;
class MariaDbSearchIT extends SearchContract {
    @RegisterExtension
    static final MariaDbServer server = new MariaDbServer();

    private final DatabaseSettings database = server.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
    }
}

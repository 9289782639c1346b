package org.ringback.feature.audit;

import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.MariaDbServer;
import org.junit.jupiter.api.extension.RegisterExtension;


class MariaDbChainIT extends ChainContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    private final DatabaseSettings database = SERVER.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
    }
}

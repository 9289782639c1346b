package org.ringback.feature.audit;

import org.ringback.storage.sql.DatabaseSettings;


class SqliteChainTest extends ChainContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

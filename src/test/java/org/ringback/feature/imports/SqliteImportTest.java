package org.ringback.feature.imports;

import org.ringback.storage.sql.DatabaseSettings;

class SqliteImportTest extends ImportContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

package org.ringback.feature.imports;

import org.ringback.storage.sql.DatabaseSettings;

class H2ImportTest extends ImportContract {
    @Override
    public DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

package org.ringback.feature.reports;

import org.ringback.storage.sql.DatabaseSettings;

class H2ReportStoreTest extends ReportStoreContract {
    @Override
    DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

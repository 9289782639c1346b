package org.ringback.feature.reports;

import org.ringback.storage.sql.DatabaseSettings;

class SqliteReportStoreTest extends ReportStoreContract {
    @Override
    DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

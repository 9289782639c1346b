package org.ringback.feature.reports;

import org.junit.jupiter.api.extension.RegisterExtension;
import org.ringback.storage.MariaDbServer;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbReportStoreIT extends ReportStoreContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    @Override
    DatabaseSettings database() {
        return SERVER.newDatabase();
    }
}

package org.ringback.edge.store;

class H2ReportStoreTest extends ReportStoreContract {
    @Override
    DatabaseSettings database() {
        return DatabaseSettings.EMBEDDED;
    }
}

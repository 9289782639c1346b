package org.ringback.feature.identity;

import org.ringback.storage.sql.DatabaseSettings;

class EmbeddedCopiesTest extends CopiesContract {
    @Override
    DatabaseSettings newDatabase() {
        return DatabaseSettings.EMBEDDED;
    }
}

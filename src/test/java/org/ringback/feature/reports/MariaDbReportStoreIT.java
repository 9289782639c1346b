package org.ringback.feature.reports;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbReportStoreIT extends ReportStoreContract {
    @TempDir
    static Path serverFolder;

    private static MariaDb server;

    @BeforeAll
    static void startServer() throws IOException {
        server = new MariaDb(serverFolder);
        server.start();
    }

    @AfterAll
    static void stopServer() {
        server.close();
    }

    @Override
    DatabaseSettings database() {
        return server.newDatabase();
    }
}

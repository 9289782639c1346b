package org.ringback.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.ringback.common.FileTree;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.sql.DatabaseSettings;

/** One MariaDB for a whole test class. Register it in a static field. */
public final class MariaDbServer implements BeforeAllCallback, AfterAllCallback {
    private Path folder;
    private MariaDb server;

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("mariadb");
        server = new MariaDb(folder);
        server.start();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        server.close();
        FileTree.delete(folder);
    }

    public DatabaseSettings newDatabase() {
        return server.newDatabase();
    }

    public void kill() {
        server.kill();
    }

    public void start() {
        server.start();
    }
}

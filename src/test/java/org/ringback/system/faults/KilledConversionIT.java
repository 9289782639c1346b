package org.ringback.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.storage.Stored;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.H2Folder;

/** The real server on an H2 folder, killed as it converts. */
class KilledConversionIT {
    private static final int ROWS = 60_000;

    @Test
    void itStartsAgainAndLosesNothing(@TempDir Path root) throws Exception {
        DataFolder folder = new DataFolder(root.resolve("data"));
        try (H2Folder old = new H2Folder(folder.path(), 7)) {
            old.addAuditEntries(ROWS);
        }
        byte[] old = Files.readAllBytes(folder.h2Database());
        Path config = Folders.write(
                root.resolve("ringback.yaml"),
                "asterisk: {address: '%s', secret: unused}\napi: {listen: '127.0.0.1:0'}\n"
                        .formatted(FreePorts.on("127.0.0.1")));
        File draft = folder.path().resolve("ringback.db.new").toFile();
        Path log = root.resolve("log");

        killOnce(draft::exists, config, log);
        killOnce(() -> draft.length() > 1 << 20, config, log);
        assertThat(folder.embeddedDatabase()).doesNotExist();
        killOnce(() -> Folders.read(log).contains("database: the embedded"), config, log);

        assertThat(Folders.read(log)).contains(ROWS + " rows copied, and " + ROWS + " read back");
        assertThat(Stored.rows(folder.path(), DatabaseSettings.EMBEDDED))
                .filteredOn(row -> row.startsWith("audit_log|=e0000"))
                .hasSize(ROWS);
        assertThat(folder.h2Database()).hasBinaryContent(old);
        assertThat(folder.path()).isDirectoryNotContaining("glob:**.db.new*");
    }

    private static void killOnce(Callable<Boolean> reached, Path config, Path log) throws Exception {
        Process server = new ProcessBuilder("./ringback", "serve", "--config", config.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(2))
                    .pollInterval(Duration.ofMillis(10))
                    .until(reached);
        } finally {
            server.destroyForcibly().waitFor();
        }
    }
}

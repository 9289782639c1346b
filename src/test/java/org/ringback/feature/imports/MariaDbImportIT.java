package org.ringback.feature.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.feature.gis.LoadedMap;
import org.ringback.lab.Folders;
import org.ringback.storage.MariaDbServer;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbImportIT extends ImportContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    private final DatabaseSettings database = SERVER.newDatabase();

    @Override
    public DatabaseSettings database() {
        return database;
    }

    @Test
    void r3_anotherProcesssImportIsReportedOnceTheDatabaseIsBack() {
        AtomicInteger reports = new AtomicInteger();
        BatchWatch watch = new BatchWatch(store.batches()::progress, reports::incrementAndGet);
        ImportFile export = new ImportFile(
                Folders.write(folder.resolve("cad.csv"), "No,Date,Type,Address\n1,2025-01-25,DOMESTIC,5 Oak St\n"),
                Story.DEFAULTS,
                NOON);
        assertThat(store.batches().all()).isEmpty();
        try (Database command = new Database(folder, database)) {
            export.survey(export.suggest(null), reject -> {}, rows -> {})
                    .load(
                            new SqlBatches(command, () -> command.prepare(Storage.TABLES), new LoadedMap()::inForce),
                            "cad.csv",
                            "Lee",
                            rows -> {});
        }
        SERVER.kill();
        try (watch) {
            try {
                watch.poll();
                assertThat(reports).hasValue(0);
                watch.start();
            } finally {
                SERVER.start();
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> reports.get() == 1);
        }
    }
}

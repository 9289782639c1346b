package org.ringback.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.Archive;
import org.ringback.feature.history.HistoryContract;
import org.ringback.feature.imports.BatchWatch;
import org.ringback.feature.imports.ImportFile;
import org.ringback.lab.Folders;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.SharedDatabase;

class MariaDbStoreIT extends HistoryContract {
    @TempDir
    static Path serverFolder;

    private static MariaDb server;

    private final DatabaseSettings database = server.newDatabase();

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
        try (SharedDatabase command = new SharedDatabase(folder, database)) {
            export.survey(export.suggest(null), reject -> {}, rows -> {})
                    .load(command.batches(), "cad.csv", "Lee", rows -> {});
        }
        server.kill();
        try (watch) {
            try {
                watch.poll();
                assertThat(reports).hasValue(0);
                watch.start();
            } finally {
                server.start();
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> reports.get() == 1);
        }
    }

    @Test
    void whileTheDatabaseIsDownChangesWaitInTheSpoolEvenAcrossARestart() {
        Records written = Story.fullCase();
        server.kill();
        try {
            store.append(written);
            store.saved().join();
            store.audit().record("Ana", "history.search", "while down").join();
            assertThatThrownBy(() -> store.archive().incidents(null, ALL).join())
                    .hasCauseInstanceOf(Archive.Unavailable.class);
            assertThat(health.reports()).anyMatch(report -> report.part().equals("database") && !report.up());
            store.close();
            store = Store.open(folder, database, health);
            assertThat(store.recovered()).isEqualTo(written);
        } finally {
            server.start();
        }
        await().atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .until(() -> store.archive().incidents(null, ALL).join().items().equals(written.incidents()));
        assertThat(audited("Ana", "", "")).containsExactly("while down");
    }
}

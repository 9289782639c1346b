package org.ringback.storage.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.id.IncidentId;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.lab.Folders;
import org.ringback.storage.Stored;
import org.ringback.storage.sql.Database;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.Schema;

/** What backup and restore must do, on any database. */
abstract class BackupContract {
    @TempDir
    Path root;

    Path data;
    Path fresh;
    Path backup;
    DatabaseSettings settings;

    abstract DatabaseSettings newDatabase();

    @BeforeEach
    void fill() {
        data = root.resolve("data");
        fresh = root.resolve("fresh");
        backup = root.resolve("backup");
        settings = newDatabase();
        Stored.fill(data, settings);
    }

    BackupContents backUp() {
        return Backups.save(Backups.direct(data, settings), backup);
    }

    @Test
    void everyRowOfEveryTableAndEveryFileComesBackButNoSignIn() throws Exception {
        Stored.addARowToEveryTable(data, settings);
        assertThat(Stored.rows(data, settings)).anyMatch(row -> row.startsWith("sessions|"));
        List<String> rows = Stored.rows(data, settings).stream()
                .filter(row -> !row.startsWith("sessions|"))
                .toList();
        assertThat(backUp().rows()).isEqualTo(rows.size()).isGreaterThan(60);
        assertThat(Files.getPosixFilePermissions(backup)).isEqualTo(PosixFilePermissions.fromString("rw-------"));

        DatabaseSettings target = newDatabase();
        assertThat(Restore.run(backup, fresh, target, Storage.TABLES).damage()).isEmpty();
        assertThat(Stored.rows(fresh, target)).isEqualTo(rows);
        assertThat(fresh.resolve("accounts.json")).hasSameBinaryContentAs(data.resolve("accounts.json"));
        assertThat(fresh.resolve("earlier-policies/1.yaml")).isEmptyFile();
        assertThat(fresh.resolve("sessions.json")).doesNotExist();
        try (Storage store = Storage.open(fresh, target, new Health())) {
            assertThat(store.journal().recovered().calls())
                    .isEqualTo(Story.fullCase().calls());
        }
    }

    @Test
    void aSnapshotIsOfOneMomentAndHoldsUpNoWrite() throws Exception {
        try (Storage store = Storage.open(data, settings, new Health());
                Database database = new Database(data, settings);
                Snapshot snapshot = Snapshot.of(database)) {
            store.journal().append(Stored.incident("later"));
            assertThat(store.archive().caseOf(new IncidentId("later")).join().incidents())
                    .hasSize(1);
            List<String> seen = new ArrayList<>();
            snapshot.readRows((table, row) -> seen.add(row.toString()));
            assertThat(seen).anyMatch(row -> row.contains("i19")).noneMatch(row -> row.contains("later\""));
        }
    }

    @Test
    void aBackupFromAnOlderVersionIsBroughtUpToDate() throws Exception {
        Path old = Folders.create(root.resolve("old"));
        DatabaseSettings source = newDatabase();
        try (Database database = new Database(old, source)) {
            database.migrateTo(1);
        }
        Stored.addARowToEveryTable(old, source);
        assertThat(Backups.save(Backups.direct(old, source), backup).format()).isEqualTo(1);

        DatabaseSettings target = newDatabase();
        Restore.run(backup, fresh, target, Storage.TABLES);
        assertThat(Stored.rows(fresh, target)).containsAll(Stored.rows(old, source));
        try (Database database = new Database(fresh, target);
                Connection connection = database.connectAlone()) {
            assertThat(Schema.of(connection)).isEqualTo(Schema.LATEST).isGreaterThan(1);
        }
    }

    @Test
    void aDatabaseFromANewerVersionIsNeitherWrittenNorBackedUp() throws Exception {
        Stored.migrateAsANewerVersion(data, settings);
        assertThatThrownBy(this::backUp).isInstanceOf(Failure.class).hasMessageContaining("newer version");
        Health health = new Health();
        try (Storage store = Storage.open(data, settings, health)) {
            store.journal().append(Stored.incident("later"));
            Awaitility.await()
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> health.reports().toString().contains("newer version"));
        }
        assertThat(Stored.rows(data, settings)).noneMatch(row -> row.contains("=later|"));
    }
}

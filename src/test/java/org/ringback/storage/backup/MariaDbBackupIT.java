package org.ringback.storage.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.Storage;
import org.ringback.common.Secret;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.edge.Findings;
import org.ringback.engine.Health;
import org.ringback.lab.FreePorts;
import org.ringback.storage.MariaDbServer;
import org.ringback.storage.StoreCheck;
import org.ringback.storage.Stored;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.storage.sql.H2Folder;

class MariaDbBackupIT extends BackupContract {
    private static final DatabaseSettings SQLITE = DatabaseSettings.EMBEDDED;

    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    @Override
    DatabaseSettings newDatabase() {
        return SERVER.newDatabase();
    }

    private String examine(DatabaseSettings database) {
        Findings findings = new Findings();
        new StoreCheck(data, database, findings).database();
        return findings.toString();
    }

    @Test
    void aMoveBringsEveryRowAndNoServerStartsOnTheWrongSideOfIt() throws Exception {
        Stored.fill(fresh, SQLITE);
        Stored.addARowToEveryTable(fresh, SQLITE);
        DatabaseSettings target = newDatabase();
        assertThatThrownBy(() -> Storage.open(fresh, target, new Health())).hasMessageContaining("move-database");
        assertThatThrownBy(() -> DatabaseMove.run(fresh, SQLITE, Storage.TABLES))
                .hasMessageContaining("Set database.url");
        assertThatThrownBy(() -> DatabaseMove.run(fresh, settings, Storage.TABLES))
                .hasMessageContaining("nothing is written over");
        try (Storage running = Storage.open(fresh, SQLITE, new Health())) {
            assertThatThrownBy(() -> DatabaseMove.run(fresh, target, Storage.TABLES))
                    .hasMessageContaining("in use by another Ringback");
        }

        List<String> rows = Stored.rows(fresh, SQLITE);
        DatabaseMove.Moved moved = DatabaseMove.run(fresh, target, Storage.TABLES);
        assertThat(moved.rows()).isEqualTo(rows.size());
        assertThat(moved.kept()).isNotEmptyFile();
        assertThat(Stored.rows(fresh, target)).isEqualTo(rows);
        assertThatThrownBy(() -> DatabaseMove.run(fresh, target, Storage.TABLES))
                .hasMessageContaining("already been moved");
        assertThatThrownBy(() -> Storage.open(fresh, SQLITE, new Health()))
                .hasMessageContaining("was moved to MariaDB");
        try (Storage store = Storage.open(fresh, target, new Health())) {
            Records written = Story.fullCase();
            assertThat(store.archive().caseOf(written.incidents().get(0).id()).join())
                    .isEqualTo(written);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anH2FolderMovesWhetherOrNotItHasBeenConverted(boolean converted) throws Exception {
        List<String> rows;
        try (H2Folder old = new H2Folder(fresh, 12)) {
            Stored.addARowToEveryTable(old.connection);
            rows = Stored.rows(old.connection);
        }
        if (converted) {
            Conversion.finish(new DataFolder(fresh));
            Stored.execute(fresh, SQLITE, "DELETE FROM calls");
            rows = Stored.rows(fresh, SQLITE);
        }
        DatabaseSettings target = newDatabase();
        assertThatThrownBy(() -> Storage.open(fresh, target, new Health())).hasMessageContaining("move-database");

        DatabaseMove.Moved moved = DatabaseMove.run(fresh, target, Storage.TABLES);

        assertThat(moved.kept()).hasFileName(converted ? "ringback.db.moved" : "ringback.mv.db.moved");
        assertThat(Stored.rows(fresh, target)).isEqualTo(rows);
        assertThatThrownBy(() -> Storage.open(fresh, SQLITE, new Health()))
                .hasMessageContaining("was moved to MariaDB");
        Storage.open(fresh, target, new Health()).close();
    }

    @Test
    void aBackupGoesIntoTheOtherKindOfDatabaseButIntoNoneThatIsInUse() throws Exception {
        Stored.addARowToEveryTable(data, settings);
        // Sign-ins are not backed up.
        Stored.execute(data, settings, "DELETE FROM sessions");
        List<String> rows = Stored.rows(data, settings);
        backUp();
        assertThatThrownBy(() -> Restore.run(backup, fresh, settings, Storage.TABLES))
                .hasMessageContaining("nothing is written over");
        assertThat(Stored.rows(data, settings)).isEqualTo(rows);
        Restore.run(backup, fresh, SQLITE, Storage.TABLES);
        assertThat(Stored.rows(fresh, SQLITE)).isEqualTo(rows);
    }

    @Test
    void doctorTellsEachFaultOfTheDatabaseApart() throws Exception {
        assertThat(examine(settings)).startsWith("ok database: MariaDB").contains("up to date");
        assertThat(examine(new DatabaseSettings(settings.url(), settings.user(), new Secret("not-it"))))
                .contains("FAULT", "database.password")
                .doesNotContain("not-it");
        assertThat(examine(new DatabaseSettings(settings.url() + "x", settings.user(), settings.password())))
                .contains("CREATE DATABASE");
        assertThat(examine(new DatabaseSettings("jdbc:mariadb://" + FreePorts.on("127.0.0.1") + "/x", "x", null)))
                .contains("Start MariaDB");
        DatabaseSettings foreign = newDatabase();
        Stored.execute(data, foreign, "CREATE TABLE payroll (id INT)");
        assertThat(examine(foreign)).contains("FAULT", "payroll");
        Stored.migrateAsANewerVersion(data, settings);
        assertThat(examine(settings)).contains("FAULT", "newer version");
    }
}

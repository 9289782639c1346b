package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.sql.DatabaseSettings;

class MariaDbIT {
    @TempDir
    Path folder;

    @Test
    void oneThatStartsLeavesTheTemporaryTablesOfAnotherAlone() {
        try (MariaDb first = new MariaDb(folder.resolve("first"));
                MariaDb second = new MariaDb(folder.resolve("second"))) {
            first.start();
            DatabaseSettings database = first.newDatabase();
            try (Handle sql = Jdbi.open(
                    database.url(), database.user(), database.password().value())) {
                sql.execute("CREATE TEMPORARY TABLE scratch ENGINE=Aria AS SELECT 952 AS code");
                second.start();
                // This opens the table's files again.
                sql.execute("ALTER TABLE scratch ADD note INT");
                assertThat(sql.select("SELECT code FROM scratch")
                                .mapTo(int.class)
                                .list())
                        .containsExactly(952);
                sql.execute("DROP TEMPORARY TABLE scratch");
            }
        }
    }

    @Test
    void aFailedSetUpNamesItsCause() {
        assertThatThrownBy(() -> new MariaDb(folder, "--no-such-option"))
                .hasMessageStartingWith("Setting up MariaDB in " + folder + " failed: ")
                .hasMessageContaining("unknown option '--no-such-option'");
    }
}

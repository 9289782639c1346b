package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.database.MariaDb;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

class SealsWithoutDatabaseIT {
    @Test
    void r4_aSealHoldsThroughARestartWithTheDatabaseDown(@TempDir Path folder, @TempDir Path databaseFolder) {
        Records sealed = Story.reportedCase();
        String call = sealed.calls().get(0).id().value();
        try (MariaDb mariaDb = new MariaDb(databaseFolder)) {
            mariaDb.start();
            DatabaseSettings database = mariaDb.newDatabase();
            try (Storage store = Storage.open(folder.resolve("data"), database, new Health())) {
                store.journal().append(sealed);
                store.journal().saved().join();
            }
            String settings = "database: {url: '%s', user: '%s', password: '%s'}"
                    .formatted(
                            database.url(), database.user(), database.password().value());
            try (LoneServer server = new LoneServer(folder, settings)) {
                server.awaitDatabase();
                Desk taker = server.token("Kim", Role.CALL_TAKER);
                server.script()
                        .post(
                                "/history/seal",
                                Map.of("id", sealed.incidents().get(0).id(), "reason", "Court order"));
                mariaDb.close();
                server.restart();
                assertThat(server.script().read("/board").toString()).contains(call);
                assertThat(taker.read("/board").toString()).doesNotContain(call);
                assertThat(taker.get("/calls/" + call + "/card").statusCode()).isEqualTo(404);
            }
        }
    }
}

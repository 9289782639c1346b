package org.ringback.feature.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.storage.MariaDbServer;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

class MariaDbCopiesIT extends CopiesContract {
    @RegisterExtension
    static final MariaDbServer SERVER = new MariaDbServer();

    @Override
    DatabaseSettings newDatabase() {
        return SERVER.newDatabase();
    }

    @Test
    void peopleSignInWhileTheDatabaseIsDownAndItLearnsOfWhatWasChanged() throws IOException {
        DatabaseSettings settings = newDatabase();
        Path home = Folders.create(root.resolve("server"));
        String config = "database: {url: '%s', user: %s, password: '%s'}"
                .formatted(settings.url(), settings.user(), settings.password().value());
        try (LoneServer server = new LoneServer(home, config)) {
            server.awaitDatabase();
            Desk ana = server.person("Ana", Role.SUPERVISOR);
            Desk cad = server.token("CAD", Role.DISPATCHER);
            server.restart();
            Path stale = Files.copy(home.resolve("data/accounts.copy"), root.resolve("stale"));

            SERVER.kill();
            try {
                server.restart();
                assertThat(ana.get("/session").statusCode()).isEqualTo(200);
                assertThat(server.stranger().signIn("Ana", LoneServer.PASSWORD).statusCode())
                        .isEqualTo(200);
                server.person("Lee", Role.CALL_TAKER);
                server.api().post("/tokens/CAD/revoke", Map.of());
                server.restart();
                assertThat(cad.get("/session").statusCode()).isEqualTo(401);
                await().atMost(Duration.ofMinutes(1)).until(() -> accountsWait(server));
            } finally {
                SERVER.start();
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> !accountsWait(server));
            server.restartAfter(() -> Folders.write(home.resolve("data/accounts.copy"), Folders.read(stale)));

            assertThat(cad.get("/session").statusCode()).isEqualTo(401);
            assertThat(server.stranger().signIn("Lee", LoneServer.PASSWORD).statusCode())
                    .isEqualTo(200);
        }
    }

    private static boolean accountsWait(LoneServer server) {
        return server.api().health().toString().contains("Changes to accounts wait");
    }
}

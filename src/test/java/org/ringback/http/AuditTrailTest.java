package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import io.vertx.core.http.HttpMethod;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Settings;
import org.ringback.app.Storage;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.engine.ServerRole;
import org.ringback.http.access.Audit;
import org.ringback.http.access.Authenticator;
import org.ringback.http.access.RequestLog;
import org.ringback.http.access.Visibility;
import org.ringback.lab.Folders;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

/** A power cut must not keep an acknowledged change and lose who made it. */
class AuditTrailTest {
    @TempDir
    Path folder;

    @Test
    void onlyAWriteWaitsForItsEntryAndAStalledDiskDoesNotKeepItsAnswer() {
        List<CompletableFuture<Void>> waits = new CopyOnWriteArrayList<>();
        Audit audit = mock(Audit.class, stalledDisk -> {
            waits.add(new CompletableFuture<>());
            return waits.get(waits.size() - 1);
        });
        Authenticator nobody = mock(Authenticator.class);
        when(nobody.identify(any())).thenReturn(Optional.empty());
        WebSettings settings = Settings.config(Folders.write(folder.resolve("ringback.yaml"), """
                        asterisk: {address: "127.0.0.1:1", secret: unused}
                        api: {listen: "127.0.0.1:0"}
                        """))
                .api();
        try (WebServer web =
                new WebServer(settings, mock(RequestLog.class), nobody, mock(Visibility.class), audit, new Health())) {
            CompletableFuture<String> done = new CompletableFuture<>();
            web.routes()
                    .forAnyone(HttpMethod.POST, "/change", "Changes.")
                    .unlogged()
                    .gives(String.class, request -> {
                        done.complete("changed");
                        return done;
                    });
            web.routes()
                    .forAnyone(HttpMethod.GET, "/change", "Reads.")
                    .unlogged()
                    .gives(String.class, request -> done);
            Endpoint address = web.start(() -> ServerRole.ACTIVE, pages -> {});
            Desk desk = new Desk(() -> address);

            assertThat(desk.post("/change", Map.of()).statusCode()).isEqualTo(200);
            assertThat(waits).singleElement().matches(CompletableFuture::isDone, "over before the answer");
            assertThat(desk.get("/change").body()).contains("changed");
            assertThat(waits).hasSize(1);
        }
    }

    @Test
    void theLogIsSettledOnlyWhenItsFileHasEveryEntry() {
        try (Storage storage = Storage.open(folder, DatabaseSettings.EMBEDDED, new Health())) {
            for (int change = 0; change < 20; change++) {
                CompletableFuture<Void> entry = storage.audit().record("Ana", "users.add", "Person " + change + ".");
                storage.audit().settled().join();
                assertThat(entry).isDone();
                assertThat(Folders.read(folder.resolve("audit-spool"))).contains("Person " + change + ".");
            }
        }
    }
}

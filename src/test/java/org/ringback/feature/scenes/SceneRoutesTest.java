package org.ringback.feature.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

/** G5 on the routes of a running server, which starts with a crowd's hang-ups in hand. */
class SceneRoutesTest {
    /** More than are reviewed at once, and than are stored whole at each change. */
    private static final int CROWD = 30;

    private static void storeACrowd(Path folder) {
        Story story = new Story();
        story.now = Instant.now().minusSeconds(2 * CROWD + 5).truncatedTo(ChronoUnit.MILLIS);
        story.restarts().bothBusy();
        for (int each = 10; each < 10 + CROWD; each++) {
            String number = "71955501" + each;
            story.file(number, Story.mobile("WPH2", number, 20)).abandoned(number);
        }
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            store.journal().append(story.stored.records());
            store.journal().saved().join();
        }
    }

    private static JsonNode sceneWith(ApiClient api, String field, int value) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> api.get("/scenes").at("/items/0"),
                        scene -> scene.path(field).asInt(-1) == value);
    }

    @Test
    void g5_aSceneIsConfirmedOnceOutlastsARestartHidesWithItsSealAndHasTheRestDeclined(@TempDir Path folder) {
        storeACrowd(folder);
        try (LoneServer server = new LoneServer(folder, "")) {
            server.awaitDatabase();
            String scene = "/scenes/"
                    + sceneWith(server.api(), "calls", CROWD).path("id").asText();
            String crash = server.api()
                    .post("/incidents", Map.of("typeCode", "CRASH", "text", "Two cars"))
                    .path("id")
                    .asText();
            Desk script = server.script();
            assertThat(script.post(scene + "/confirm", Map.of("incidentId", "none"))
                            .statusCode())
                    .isEqualTo(404);
            assertThat(script.post(scene + "/decline", Map.of("reason", "Too soon"))
                            .statusCode())
                    .isEqualTo(409);
            server.api().post(scene + "/confirm", Map.of("incidentId", crash));
            assertThat(script.post(scene + "/confirm", Map.of("incidentId", crash))
                            .body())
                    .contains("already confirmed");
            JsonNode before = sceneWith(server.api(), "callbacksOwed", CROWD);

            server.restart();
            server.awaitDatabase();
            ApiClient api = server.api();
            assertThat(sceneWith(api, "joined", CROWD)).isEqualTo(before);
            assertThat(api.get("/incidents/" + crash).path("callIds")).hasSize(CROWD);
            assertThat(api.get("/incidents/" + crash + "/owed").toString()).contains(CROWD + " callbacks");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> api.list("/calls").stream()
                            .allMatch(call -> call.at("/history/checked").asBoolean()));
            api.post(scene + "/decline", Map.of("reason", "Officers are there"));
            sceneWith(api, "callbacksOwed", 0);
            assertThat(api.list("/callbacks?incidentId=" + crash))
                    .hasSize(CROWD)
                    .allMatch(callback -> callback.path("state").asText().equals("CANCELLED"));

            api.post("/history/seal", Map.of("id", crash, "reason", "Court order"));
            Desk taker = server.token("Taker", Role.CALL_TAKER);
            assertThat(taker.read("/scenes").path("items")).isEmpty();
            assertThat(taker.post(scene + "/end", Map.of()).statusCode()).isEqualTo(404);
        }
    }
}

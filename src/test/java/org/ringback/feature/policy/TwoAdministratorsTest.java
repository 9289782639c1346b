package org.ringback.feature.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.system.console.Desk;

/** Nobody's change is lost to another's that was made on an older view. */
class TwoAdministratorsTest {
    private static final Map<String, Object> INTERPRETER = Map.of(
            "directory", List.of(Map.of("name", "Language line", "kind", "interpreter", "number", "719-555-0190")));

    @TempDir
    Path folder;

    private LoneServer server;
    private Desk first;
    private Desk second;

    @BeforeEach
    void start() {
        server = new LoneServer(folder, "");
        first = server.token("Ana", Role.ADMINISTRATOR);
        second = server.token("Ben", Role.ADMINISTRATOR);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aPolicyChangeOnAnOlderVersionIsRefusedAndOneWithNoVersionIsTaken() {
        String seen = second.read("/policy").path("version").asText();
        first.post("/policy", Map.of("set", INTERPRETER));

        for (String route : List.of("/policy/check", "/policy")) {
            HttpResponse<String> late = second.post(route, Map.of("yaml", "", "version", seen));
            assertThat(late.statusCode()).as(route).isEqualTo(409);
        }
        assertThat(server.api().list("/directory")).hasSize(1);

        assertThat(second.post("/policy", Map.of("yaml", "")).statusCode()).isEqualTo(200);
    }

    @Test
    void anEntryThatWasTypedIntoTheFileIsNotOverwrittenUnseen() {
        Path file = Folders.write(
                folder.resolve("data/policy.yaml"),
                "directory: [{name: Elk County, kind: centre, number: 719-555-0191}]\n");
        String seen = second.read("/policy").path("version").asText();

        HttpResponse<String> late = second.post("/policy", Map.of("set", INTERPRETER, "version", seen));

        assertThat(late.statusCode()).isEqualTo(409);
        assertThat(late.body()).contains("directory", "by hand");
        assertThat(Folders.read(file)).contains("Elk County");
    }

    @Test
    void rolesAreNotSetOverOnesThatTheSetterHasNotSeen() {
        first.post("/users", Map.of("name", "Sam", "password", LoneServer.PASSWORD, "roles", List.of("DISPATCHER")));
        first.post("/users/Sam/roles", Map.of("roles", List.of("CALL_TAKER"), "seen", List.of("DISPATCHER")));

        HttpResponse<String> late = second.post(
                "/users/Sam/roles", Map.of("roles", List.of("DISPATCHER", "ANALYST"), "seen", List.of("DISPATCHER")));

        assertThat(late.statusCode()).isEqualTo(409);
        assertThat(late.body()).contains("Call taker");
        assertThat(first.read("/users").at("/items/0/roles").toString()).isEqualTo("[\"CALL_TAKER\"]");
        assertThat(second.post("/users/Sam/roles", Map.of("roles", List.of("ANALYST")))
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void a1_aTargetThatThePresetOverridesIsSaidNotToBeInForce() {
        first.post("/policy", Map.of("set", Map.of("reports.preset", "nena")));

        JsonNode review = server.api()
                .post(
                        "/policy",
                        Map.of("set", Map.of("reports.targets", List.of(Map.of("goal", 0.8, "within", "12s")))));

        assertThat(review.path("warning").asText()).contains("reports.preset", "90% in 15 s");
        assertThat(first.read("/policy").path("targets").toString())
                .isEqualTo("[{\"goal\":0.9,\"seconds\":15.0,\"busyHour\":false}]");
    }
}

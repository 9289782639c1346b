package org.ringback.feature.policy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;
import org.ringback.lab.Folders;
import org.ringback.system.console.Desk;

class PolicyRoutesTest {
    private static final Map<String, Object> SOONER = Map.of("set", Map.of("outcomes.openLineAfter", "6s"));

    @TempDir
    Path folder;

    private static String inForce(LoneServer server, String key) {
        return server.script()
                .read("/policy")
                .path("settings")
                .valueStream()
                .filter(setting -> setting.path("key").asText().equals(key))
                .findFirst()
                .orElseThrow()
                .path("value")
                .toString();
    }

    @Test
    void aChangeIsShownThenAppliedLoggedAndKept() {
        try (LoneServer server = new LoneServer(folder, "")) {
            Desk admin = server.script();
            JsonNode review =
                    ApiClient.parse(admin.post("/policy/check", SOONER).body());
            assertThat(review.path("differences").toString())
                    .isEqualTo("[{\"key\":\"outcomes.openLineAfter\",\"before\":[\"8s\"],\"after\":[\"6s\"]}]");
            assertThat(inForce(server, "outcomes.openLineAfter")).isEqualTo("\"8s\"");

            admin.post("/policy", SOONER);
            admin.post("/policy", Map.of("set", Map.of("tty.phrases", List.of("ARE YOU SAFE Q GA"))));
            assertThat(admin.read("/board").path("ttyPhrases").toString()).isEqualTo("[\"ARE YOU SAFE Q GA\"]");
            assertThat(admin.post(
                                    "/policy",
                                    Map.of(
                                            "yaml",
                                            "",
                                            "version",
                                            review.path("version").asText()))
                            .statusCode())
                    .isEqualTo(409);

            server.restart();
            server.awaitDatabase();
            assertThat(inForce(server, "outcomes.openLineAfter")).isEqualTo("\"6s\"");
            assertThat(admin.read("/board").path("ttyPhrases")).hasSize(1);
            assertThat(admin.read("/audit?action=policy").findValuesAsText("subject"))
                    .contains("outcomes.openLineAfter: 8s → 6s");
        }
    }

    @Test
    void aSettingWithNoCommentOfItsOwnIsExplainedByItsSections() {
        assertThat(PolicyKeys.settings(PolicyKeys.defaults()))
                .filteredOn(setting -> setting.key().equals("agency.phone"))
                .singleElement()
                .matches(setting -> setting.help().contains("trace form"));
    }

    @Test
    void theCentresOwnFileKeepsItsCommentsAndABadChangeLeavesItAlone() {
        Path file =
                Folders.write(folder.resolve("ours.yaml"), "# Agreed in March\r\noutcomes:\r\n  openLineAfter: 9s\r\n");
        try (LoneServer server = new LoneServer(folder, "policy: ours.yaml")) {
            Desk admin = server.script();
            Map.of(
                            Map.of("yaml", "outcomes: ["),
                            "line 1 is not valid YAML",
                            Map.of("set", Map.of("outcomes.openLineAfter", "soon")),
                            "outcomes.openLineAfter: expected a time",
                            Map.of("set", Map.of("outcome.x", 1)),
                            "outcome: no such key",
                            Map.of("set", Map.of("numbers.lines", List.of(Map.of("number", "5", "kind", "pbx")))),
                            "numbers.lines[1].number",
                            Map.<String, String>of(),
                            "Give either")
                    .forEach((change, cause) ->
                            assertThat(admin.post("/policy", change).body()).contains("\"status\":400", cause));
            assertThat(Folders.read(file)).contains("9s");

            admin.post("/policy", SOONER);
            assertThat(Folders.read(file)).isEqualTo("# Agreed in March\noutcomes:\n  openLineAfter: 6s\n");
            assertThat(folder.resolve("data/earlier-policies")).isNotEmptyDirectory();
        }
    }
}

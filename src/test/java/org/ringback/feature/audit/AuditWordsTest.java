package org.ringback.feature.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.http.Route;
import org.ringback.http.access.Role;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

class AuditWordsTest {
    private static final Records CASE = Story.fullCase();

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static ApiClient api;

    @BeforeAll
    static void start() {
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            store.journal().append(CASE);
            store.journal().saved().join();
            store.audit()
                    .record("Ana", "recording.play", CASE.calls().get(0).id() + ", last 1800 s")
                    .join();
            store.audit()
                    .record(
                            "Ana",
                            "callbacks.approve",
                            CASE.callbacks().get(0).id().value())
                    .join();
            store.audit()
                    .record("Ana", "calls.read", CASE.calls().get(0).id() + "1")
                    .join();
        }
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        api = server.api();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> lines(String query) {
        return api.list("/audit?" + query).stream()
                .map(it -> it.path("actionText").asText() + " | "
                        + it.path("subjectText").asText())
                .toList();
    }

    @Test
    void aCallAndItsCallbackAreNamedAndFoundByTheirPhoneNumber() {
        String phone = CASE.calls().get(0).caller().callbackNumber().display();

        assertThat(lines("by=Ana&subject=" + phone))
                .containsExactly(
                        "Approved a held callback | Callback to " + phone,
                        "Played a recording | Call from " + phone + ", last 30 min");
    }

    @Test
    void anIncidentIsNamedAndFoundByItsNumberOnTheScreenAndInTheFile() {
        JsonNode incident = api.post("/incidents", Map.of("typeCode", "952", "text", "Shouting."));
        String id = incident.path("id").asText();
        String number = incident.path("number").asText();
        api.post("/history/seal", Map.of("id", id, "reason", "Court order"));

        assertThat(lines("subject=" + number))
                .containsExactly(
                        "Sealed a record | Incident " + number + ": Court order",
                        "Opened an incident | Incident " + number);
        assertThat(server.script().get("/audit.csv?subject=" + number).body())
                .hasLineCount(3)
                .contains(",Script,Opened an incident,Incident " + number + ",incidents.add," + id);
    }

    @Test
    void aNumberInAnySpellingFindsItsIncidentsWithTheReasonGivenAndItsLookUps() {
        JsonNode incident =
                api.post("/incidents", Map.of("typeCode", "459", "text", "x", "callbackNumber", "7195550177"));
        api.post("/incidents/" + incident.path("id").asText() + "/close", Map.of("reason", "Owner was home"));
        api.get("/calls?number=7195550177");
        String name = "Incident " + incident.path("number").asText();

        assertThat(lines("subject=(719)+555-0177"))
                .containsExactly(
                        "Looked at calls | number: 7195550177",
                        "Closed an incident | " + name + ": Owner was home",
                        "Opened an incident | " + name);
        assertThat(lines("action=audit.search")).contains("Searched the audit log for a phone number | 719-555-0177");
    }

    @Test
    void anAdministratorReadsAboutAdministrationWithEachFilesNameAndNothingOfACaller() {
        Desk administrator = server.token("IT", Role.ADMINISTRATOR);
        String upload = ApiClient.parse(administrator
                        .post("/history/uploads", Map.of("file", "cad: 2026.csv"))
                        .body())
                .path("id")
                .asText();
        administrator.post("/history/uploads/" + upload + "/cancel", Map.of());

        JsonNode all = administrator.read("/audit/administration");

        assertThat(all.findValuesAsText("subjectText"))
                .startsWith("cad: 2026.csv", "cad: 2026.csv", "IT: Administrator");
        assertThat(all.findValuesAsText("by")).doesNotContain("Ana");
        String phone = CASE.calls().get(0).caller().callbackNumber().display();
        for (String query : List.of("by=Ana", "action=recording", "subject=" + phone)) {
            assertThat(administrator.read("/audit/administration?" + query).path("items"))
                    .isEmpty();
            assertThat(administrator.get("/audit/administration.csv?" + query).body())
                    .hasLineCount(1);
        }
    }

    @Test
    void rolesAndSearchTermsAreInTheScreensWords() {
        api.post("/tokens", Map.of("name", "Desk", "roles", List.of(Role.CALL_TAKER, Role.ANALYST)));
        api.get("/search/incidents?typeCode=DOM&text=red+car");

        assertThat(lines("by=Script"))
                .contains(
                        "Made an API token | Desk: Call taker, Analyst",
                        "Searched incidents | text: red car; type: DOM");
    }

    /** The routes come from the server, so a new one fails this until audit-actions.txt has its words. */
    @Test
    void everyWriteThatIsLoggedByItsRouteHasWords() {
        List<String> actions = server.web().routes().declared().stream()
                .filter(Route::isWrite)
                .flatMap(route -> route.loggedAs().stream())
                .toList();

        assertThat(actions).contains("calls.marks");
        assertThat(actions)
                .filteredOn(action -> AuditWords.known(action).isEmpty())
                .isEmpty();
    }
}

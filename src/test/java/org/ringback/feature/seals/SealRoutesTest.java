package org.ringback.feature.seals;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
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
import org.ringback.feature.imports.ImportFile;
import org.ringback.http.IdempotencyKeys;
import org.ringback.http.LoneServer;
import org.ringback.http.Route;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

/** R4 on the routes of a running server, which starts with one finished case in hand. */
class SealRoutesTest {
    private static final Records CASE = Story.reportedCase();

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static Desk supervisor;
    private static Desk taker;

    @BeforeAll
    static void start() {
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            store.journal().append(CASE);
            store.journal().saved().join();
            for (String row : List.of("2025-01-25,DOMESTIC,11 Birch St", "2025-04-25,DOMESTIC,21 Poplar St")) {
                Path file = Folders.write(folder.resolve("cad.csv"), "Incident No,Date,Type,Address\nP101," + row);
                ImportFile export = new ImportFile(file, Story.DEFAULTS, Instant.now());
                export.survey(export.suggest(null), reject -> {}, rows -> {})
                        .load(store.batches(), "cad.csv", "Lee", rows -> {});
            }
        }
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        supervisor = server.script();
        HttpResponse<String> token = supervisor.post(
                "/tokens", Map.of("name", "All else", "roles", List.of(Role.CALL_TAKER, Role.ADMINISTRATOR)));
        taker = server.stranger()
                .with(
                        "Authorization",
                        "Bearer " + ApiClient.parse(token.body()).path("secret").asText());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String open(Desk desk, String address) {
        return ApiClient.parse(
                        desk.post("/incidents", Map.of("typeCode", "VOP", "text", "Shouting.", "address", address))
                                .body())
                .required("id")
                .asText();
    }

    private static void change(String act, String id) {
        HttpResponse<String> response = supervisor.post("/history/" + act, Map.of("id", id, "reason", "Court order"));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }

    /** The routes come from the server, so a new one is covered without a line here. */
    @Test
    void r4_noRouteShowsOrTouchesASealedCaseForThoseWhoDoNotSupervise() {
        String incident = CASE.incidents().get(0).id().value();
        String call = CASE.calls().get(0).id().value();
        Map<String, String> ids = Map.of(
                "incidents",
                incident,
                "calls",
                call,
                "callbacks",
                CASE.callbacks().get(0).id().value());
        assertThat(routesThatShow(call))
                .contains(
                        "/board",
                        "/calls",
                        "/incidents",
                        "/search/incidents",
                        "/callbacks",
                        "/record-reports",
                        "/record-reports.csv",
                        "/reports/calls",
                        "/reports/calls.csv");
        change("seal", incident);
        for (int start = 0; start < 2; start++) {
            assertThat(routesThatShow(call)).isEmpty();
            List<Route> byId = server.web().routes().declared().stream()
                    .filter(route -> route.path.matches("/(calls|incidents|callbacks)/:id.*"))
                    .toList();
            assertThat(byId).hasSizeGreaterThan(40);
            for (Route route : byId) {
                String id = ids.get(route.path.split("/", -1)[1]);
                HttpResponse<String> response = taker.send(
                        route.method.name(),
                        route.path.replace(":id", id),
                        route.isWrite() ? "{}" : "",
                        HttpResponse.BodyHandlers.ofString());
                assertThat(response.body())
                        .as(route.path)
                        .containsAnyOf("needs the permission SUPERVISE", " " + id + ".\"");
                assertThat(response.statusCode()).as(route.path).isIn(403, 404);
            }
            assertThat(taker.post("/incidents", Map.of("typeCode", "952", "text", "More.", "callId", call))
                            .statusCode())
                    .isEqualTo(404);
            assertThat(supervisor.read("/incidents/" + incident).path("sealed").asBoolean())
                    .isTrue();
            assertThat(supervisor.read("/calls/" + call).path("sealed").asBoolean())
                    .isTrue();
            server.restart();
            server.awaitDatabase();
        }
        change("unseal", incident);
        assertThat(taker.read("/calls/" + call).path("sealed").asBoolean(true)).isFalse();
    }

    /** The ids of the incident and the callback hold the call's. */
    private static List<String> routesThatShow(String call) {
        String day = CASE.calls()
                .get(0)
                .arrivedAt()
                .atZone(Story.DEFAULTS.timeZone())
                .toLocalDate()
                .toString();
        return server.web().routes().declared().stream()
                .filter(route -> !route.isWrite() && !route.path.contains(":") && !route.path.equals("/events"))
                .map(route -> route.path)
                .filter(path -> taker.get(path + "?from=" + day + "&to=" + day
                                + (path.equals("/history") ? "&number=" + Story.NUMBER : ""))
                        .body()
                        .contains(call))
                .toList();
    }

    @Test
    void r4_aPageIsFilledPastSealedRecordsAndItsCursorNamesNone() {
        List<String> sealed = new ArrayList<>();
        for (int made = 0; made < 8; made++) {
            String id = open(supervisor, "1 Oak St");
            if (made % 3 != 0) {
                change("seal", id);
                sealed.add(id);
            }
        }
        List<String> expected = supervisor
                .read("/incidents")
                .path("items")
                .valueStream()
                .filter(it -> !it.path("sealed").asBoolean())
                .map(it -> it.path("id").asText())
                .toList();
        List<String> paged = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = taker.read("/incidents?limit=2&cursor=" + cursor);
            cursor = page.path("next").asText();
            assertThat(page.toString()).doesNotContain(sealed);
            assertThat(page.path("items").size()).isBetween(cursor.isEmpty() ? 0 : 2, 2);
            page.path("items").forEach(it -> paged.add(it.path("id").asText()));
        } while (!cursor.isEmpty());
        assertThat(paged).isEqualTo(expected);
    }

    @Test
    void r4_noEventOrReplayCarriesASealedIncident() throws IOException {
        String before = taker.read("/changes").path("cursor").asText();
        Desk repeating = taker.with(IdempotencyKeys.HEADER, "once");
        String id = open(repeating, "2 Oak St");
        assertThat(taker.get("/changes?after=" + before).body()).contains(id);
        change("seal", id);
        String after = taker.read("/changes").path("cursor").asText();
        supervisor.post("/incidents/" + id + "/supplements", Map.of("text", "More."));
        String later = open(supervisor, "3 Oak St");

        assertThat(taker.get("/changes?after=" + before).body())
                .contains("\"reset\":true")
                .doesNotContain(id);
        assertThat(taker.get("/changes?after=" + after).body()).contains(later).doesNotContain(id);
        assertThat(supervisor.get("/changes?after=" + after).body()).contains(id);
        InputStream stream = taker.with("Last-Event-ID", before)
                .send("GET", "/events", "", HttpResponse.BodyHandlers.ofInputStream())
                .body();
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
            assertThat(lines.lines().takeWhile(line -> !line.contains(later)).toList())
                    .contains("event: reset")
                    .noneMatch(line -> line.contains(id));
        }
        HttpResponse<String> replay =
                repeating.post("/incidents", Map.of("typeCode", "VOP", "text", "Shouting.", "address", "2 Oak St"));
        assertThat(replay.statusCode()).isEqualTo(409);
    }

    @Test
    void r4_aCheckSaysOnlyThatASealedRecordMatches() {
        String id = open(supervisor, "4 Yew Ct");
        supervisor.post("/incidents/" + id + "/amend", Map.of("callbackNumber", "719-555-0160"));
        supervisor.post("/incidents/" + id + "/arrests", Map.of("name", "Tomas Reyes"));
        List<String> paths = List.of(
                "/history?address=4+Yew+Court",
                "/history?number=7195550160",
                "/history/search?name=reyes",
                "/pretrial-reports");
        assertThat(paths).allMatch(path -> taker.get(path).body().contains(id));
        change("seal", id);
        paths.forEach(path -> assertThat(taker.read(path).toString())
                .doesNotContain(id, "VOP", "Yew", "Reyes")
                .doesNotContainPattern("\\d{4}-\\d\\d-"));
        assertThat(taker.read(paths.get(0)).toString()).contains("FOUND", "a sealed record matches");
        assertThat(supervisor.read(paths.get(0)).at("/matches/0/sealed").asBoolean())
                .isTrue();
    }

    @Test
    void r4_incidentsThatShareAnIdAreErasedOnlyOnceTheSupervisorIsToldOfEach() {
        HttpResponse<String> told =
                supervisor.post("/history/erase", Map.of("id", "cad:P101", "reason", "Expunged", "confirm", true));
        assertThat(told.statusCode()).isEqualTo(409);
        assertThat(told.body()).contains("2 records", "2025-01-25", "11 Birch St", "2025-04-25", "21 Poplar St");
        String preview = "/history/erasable?id=cad:P101";
        assertThat(supervisor.read(preview).path("records")).hasSize(2);
        assertThat(taker.get(preview).statusCode()).isEqualTo(403);
        supervisor.post("/history/erase", Map.of("id", "cad:P101", "reason", "Expunged", "confirm", true, "count", 2));
        assertThat(supervisor.read(preview).required("records")).isEmpty();
    }

    @Test
    void r4_anErasureIsRefusedUntilConfirmedAndThenEndsTheProtection() {
        String id = open(supervisor, "5 Yew Ct");
        HttpResponse<String> told = supervisor.post("/history/erase", Map.of("id", id, "reason", "Expunged"));
        assertThat(told.statusCode()).isEqualTo(409);
        assertThat(told.body()).contains("protection", "stay held");
        assertThat(supervisor
                        .post("/history/erase", Map.of("id", id, "confirm", true))
                        .statusCode())
                .isEqualTo(400);
        assertThat(taker.read("/history?address=5+Yew+Ct").path("status").asText())
                .isEqualTo("FOUND");

        supervisor.post("/history/erase", Map.of("id", id, "reason", "Expunged", "confirm", true));
        assertThat(taker.read("/history?address=5+Yew+Ct").path("status").asText())
                .isEqualTo("NONE");
        assertThat(supervisor
                        .post("/history/unseal", Map.of("id", id, "reason", "A slip"))
                        .statusCode())
                .isEqualTo(409);
        assertThat(taker.get("/incidents/" + id).statusCode()).isEqualTo(404);
        assertThat(supervisor.read("/incidents/" + id).path("erased").asBoolean())
                .isTrue();
        assertThat(supervisor
                        .read("/audit?action=history.erase")
                        .at("/items/0/subject")
                        .asText())
                .isEqualTo(id + ": Expunged");
    }
}

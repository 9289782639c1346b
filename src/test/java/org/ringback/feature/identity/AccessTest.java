package org.ringback.feature.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ringback.http.LoneServer.PASSWORD;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.ApiClient;
import org.ringback.http.IdempotencyKeys;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.system.console.Desk;

/** Signing in, tokens, repeated writes and the audit trail, over real HTTP. */
class AccessTest {
    private static final Map<String, String> BURGLARY = Map.of("typeCode", "459", "text", "A window is broken");

    @TempDir
    static Path folder;

    private static LoneServer server;

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> audited(String by) {
        return server.script()
                .read("/audit?by=" + by)
                .path("items")
                .valueStream()
                .map(entry -> entry.path("action").asText() + " "
                        + entry.path("subject").asText())
                .toList();
    }

    @Test
    void aPersonActsUnderTheirNameAndPositionThroughARestartUntilTheySignOut() {
        Desk desk = server.person("Renée", Role.CALL_TAKER);
        server.restart();
        server.awaitDatabase();

        assertThat(desk.read("/session").path("position").asText()).isEqualTo("2");
        assertThat(desk.post("/incidents", BURGLARY).body()).contains("\"openedBy\":\"Renée\"");
        desk.post("/session/end", Map.of());
        assertThat(desk.get("/board").statusCode()).isEqualTo(401);
    }

    @Test
    void theCookieIsKeptFromScriptsAndOtherSitesAndNoSecretIsStored() {
        server.person("Ike", Role.DISPATCHER);
        Desk desk = server.stranger().with("X-Forwarded-Proto", "https");

        assertThat(desk.signIn("IKE", PASSWORD)
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .containsIgnoringCase("HttpOnly")
                .contains("SameSite=Strict", "Secure");
        assertThat(Folders.read(folder.resolve("data/accounts.copy")))
                .contains("$argon2id$")
                .doesNotContain(PASSWORD);
        assertThat(Folders.read(folder.resolve("data/sessions.copy")))
                .doesNotContain(desk.headers.get("Cookie").replaceFirst(".*=", ""));
        assertThat(desk.with("Content-Type", "text/plain")
                        .signIn("Ike", PASSWORD)
                        .statusCode())
                .isEqualTo(415);
    }

    @Test
    void wrongPasswordsAreSlowedAndLoggedWithoutSlowingAnyoneElse() {
        server.person("Pat", Role.CALL_TAKER);
        HttpResponse<String> slowed = Stream.generate(() -> server.stranger().signIn("Pat", "not the password"))
                .limit(10)
                .filter(response -> response.statusCode() != 403)
                .findFirst()
                .orElseThrow();

        assertThat(slowed.statusCode()).isEqualTo(429);
        assertThat(slowed.headers().firstValue("Retry-After")).isPresent();
        assertThat(audited("Pat")).contains("session.refused from 127.0.0.1");
        server.person("Quinn", Role.CALL_TAKER);
    }

    @Test
    void aChangeOfRolesPasswordOrStandingHoldsAtOnce() {
        Desk desk = server.person("Sam", Role.CALL_TAKER);
        server.script().post("/users/Sam/roles", Map.of("roles", List.of("ANALYST")));
        assertThat(desk.get("/board").statusCode()).isEqualTo(403);

        Desk other = server.stranger();
        other.signIn("Sam", PASSWORD);
        desk.keepSession(
                desk.post("/session/password", Map.of("password", PASSWORD, "newPassword", " another few words ")));
        assertThat(other.get("/session").statusCode()).isEqualTo(401);
        assertThat(desk.get("/session").statusCode()).isEqualTo(200);

        server.script().post("/users/Sam/disable", Map.of());
        assertThat(desk.get("/session").statusCode()).isEqualTo(401);
        assertThat(other.signIn("Sam", " another few words ").statusCode()).isEqualTo(403);
        server.script().post("/users/Sam/enable", Map.of());
        assertThat(other.signIn("Sam", " another few words ").statusCode()).isEqualTo(200);
    }

    @Test
    @Timeout(60)
    void aRevokedTokenLosesItsOpenStreamToo() {
        Desk token = server.token("Wall", Role.DISPATCHER);
        try (Stream<String> lines = token.send("GET", "/events", "", HttpResponse.BodyHandlers.ofLines())
                .body()) {
            server.script().post("/tokens/Wall/revoke", Map.of());
            assertThatThrownBy(lines::count).isInstanceOf(UncheckedIOException.class);
        }
        assertThat(token.get("/board").statusCode()).isEqualTo(401);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"name": "A", "password": "short", "roles": ["DISPATCHER"]}                 | 12 to 200 characters
            {"name": "<b>", "password": "long enough words", "roles": ["DISPATCHER"]}   | A name has up to 60
            {"name": "script", "password": "long enough words", "roles": ["DISPATCHER"]} | is taken
            {"name": "A", "password": "long enough words", "roles": []}                 | at least one role
            {"name": "A", "password": "long enough words", "roles": ["KING"]}           | CALL_TAKER, DISPATCHER
            """)
    void aBadUserIsRefusedWithTheCause(String body, String cause) {
        HttpResponse<String> response =
                server.script().send("POST", "/users", body, HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(cause);
    }

    @Test
    void aUserAddedBesideTheRunningServerSignsInAndTheLastAdministratorStays() {
        try (LocalCopies copies = new LocalCopies(folder.resolve("data"), List.of(Accounts.TABLE))) {
            Accounts.ofCommand(copies).addUser("First", PASSWORD, List.of(Role.ADMINISTRATOR));
        }
        Desk desk = server.stranger();

        assertThat(desk.signIn("First", PASSWORD).statusCode()).isEqualTo(200);
        assertThat(desk.post("/users/First/disable", Map.of()).body()).contains("the last administrator");
        assertThat(audited("command")).containsExactly("users.change First: [ADMINISTRATOR]");
    }

    @Test
    void aRepeatedWriteActsOnceEvenWhenSentTogetherOrAfterARestart() {
        Desk desk = server.token("Repeater", Role.DISPATCHER).with(IdempotencyKeys.HEADER, "one");
        assertThat(desk.post("/incidents", Map.of()).statusCode())
                .as("a refusal uses no key up")
                .isEqualTo(400);
        List<String> answers = IntStream.range(0, 6)
                .parallel()
                .mapToObj(each -> desk.post("/incidents", BURGLARY))
                .map(response -> response.statusCode() + " "
                        + response.headers().firstValue("Location").orElseThrow())
                .distinct()
                .toList();
        assertThat(answers).singleElement().asString().startsWith("201 /api/v1/incidents/");
        assertThat(desk.post("/incidents", Map.of("typeCode", "459", "text", "Another"))
                        .statusCode())
                .isEqualTo(422);

        server.restart();
        server.awaitDatabase();

        assertThat(desk.post("/incidents", BURGLARY).statusCode()).isEqualTo(409);
        assertThat(desk.read("/incidents").findValuesAsText("openedBy")).containsOnlyOnce("Repeater");
    }

    @Test
    void writesAndLookUpsAreInTheAuditLog() {
        Desk desk = server.token("Tracer", Role.DISPATCHER);
        String id = ApiClient.parse(desk.post("/incidents", BURGLARY).body())
                .path("id")
                .asText();
        desk.post("/incidents/" + id + "/on-scene", Map.of());
        desk.read("/calls?number=7195550111");
        desk.read("/board");

        assertThat(audited("Tracer"))
                .containsExactly("calls.read number=7195550111", "incidents.on-scene " + id, "incidents.add " + id);
    }

    @Test
    void aPollMissesNothingAndGivesOnlyWhatItsRoleMaySee() {
        Desk analyst = server.token("Figures", Role.ANALYST);
        JsonNode first = analyst.read("/changes");
        assertThat(first.path("reset").asBoolean()).isTrue();
        assertThat(first.path("faults").findValuesAsText("part")).contains("asterisk");
        server.script().post("/incidents", BURGLARY);

        String next = "/changes?after=" + first.path("cursor").asText();
        assertThat(server.script().read(next).path("events").findValuesAsText("text"))
                .contains("A window is broken");
        assertThat(analyst.read(next).toString()).contains("\"reset\":false").doesNotContain("window");
    }

    @Test
    @Timeout(120)
    void aReaderThatHasStalledIsDroppedAndHoldsNobodyUp() throws IOException {
        try (Socket stalled = new Socket("127.0.0.1", server.address().port())) {
            stalled.getOutputStream()
                    .write(("GET /api/v1/events HTTP/1.1\r\nHost: x\r\nAuthorization: "
                                    + server.script().headers.get("Authorization") + "\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(stalled.getInputStream().read()).isEqualTo('H');
            String cursor = server.script().read("/changes").path("cursor").asText();
            for (int sent = 0; sent < 60; sent++) {
                server.web().events().publish("filler", "x".repeat(1 << 20));
                JsonNode changes = server.script().read("/changes?after=" + cursor);
                assertThat(changes.path("events").findValuesAsText("kind")).contains("filler");
                cursor = changes.path("cursor").asText();
            }
            // No more than the kernel holds, and one event.
            assertThat(stalled.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isLessThan(12L << 20);
        }
    }

    @Test
    void peopleSignInAndWorkWhileTheDatabaseIsDown(@TempDir Path other) {
        try (LoneServer cutOff =
                new LoneServer(other, "database: {url: \"jdbc:mariadb://" + FreePorts.on("127.0.0.1") + "/gone\"}")) {
            Desk desk = cutOff.person("Ana", Role.CALL_TAKER);

            assertThat(desk.post("/incidents", BURGLARY).statusCode()).isEqualTo(201);
            assertThat(desk.get("/board").statusCode()).isEqualTo(200);
            assertThat(desk.get("/incidents").statusCode()).isEqualTo(503);
        }
    }
}

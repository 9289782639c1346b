package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.http.access.Authenticator;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.system.console.Desk;

/** These take their routes from the running server, so a new route is covered without a line here. */
class EveryRouteTest {
    private static final Map<Role, String> GRANTS = Map.of(
            Role.CALL_TAKER, "WATCH TAKE_CALLS KEEP_INCIDENTS READ_HISTORY PLAY_RECORDINGS",
            Role.DISPATCHER, "WATCH KEEP_INCIDENTS READ_HISTORY PLAY_RECORDINGS",
            Role.SUPERVISOR, "WATCH TAKE_CALLS KEEP_INCIDENTS READ_HISTORY PLAY_RECORDINGS READ_REPORTS SUPERVISE",
            Role.ADMINISTRATOR, "ADMINISTER READ_REPORTS",
            Role.ANALYST, "READ_REPORTS");

    /** What a stranger gets from the routes that need no sign-in. */
    private static final Map<String, Integer> OPEN =
            Map.of("POST /session", 400, "GET /session/sso", 200, "POST /session/sso", 409);

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static JsonNode document;

    private record Operation(String method, String path, String permission) {
        int statusFor(Desk desk) throws IOException {
            HttpResponse<InputStream> response = desk.send(
                    method,
                    path.replaceAll("\\{\\w+}", "none"),
                    method.equals("GET") ? "" : "{}",
                    HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            return response.statusCode();
        }

        String name() {
            return method + " " + path;
        }
    }

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        document = server.script().read("/openapi.json");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Signing out comes last. */
    private static List<Operation> operations() {
        return document.path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> new Operation(
                                method.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                method.getValue().path("x-permission").asText())))
                .sorted(Comparator.comparing(operation -> operation.path().equals("/session/end")))
                .toList();
    }

    @Test
    void everyRouteIsTriedWithEveryRoleAndWithNone() throws IOException {
        for (Operation operation : operations()) {
            assertThat(operation.statusFor(server.stranger()))
                    .as("%s with no role", operation)
                    .isEqualTo(OPEN.getOrDefault(operation.name(), 401));
        }
        for (Role role : Role.values()) {
            List<String> granted = List.of(GRANTS.get(role).split(" "));
            for (Desk desk : List.of(server.token("token " + role, role), server.person("person " + role, role))) {
                for (Operation operation : operations()) {
                    int status = operation.statusFor(desk);
                    if (operation.name().equals("POST /text-gateway")) {
                        assertThat(status)
                                .as("no role stands for its signature")
                                .isEqualTo(401);
                    } else if (operation.permission().isEmpty() || granted.contains(operation.permission())) {
                        assertThat(status).as("%s as %s", operation, role).isNotIn(401, 403, 405, 500);
                    } else {
                        assertThat(status).as("%s as %s", operation, role).isEqualTo(403);
                    }
                }
            }
        }
    }

    @Test
    void noWriteIsTakenFromASessionWithoutItsCsrfToken() throws IOException {
        server.script().post("/users", Map.of("name", "All", "password", LoneServer.PASSWORD, "roles", Role.values()));
        Desk desk = server.stranger();
        desk.signIn("All", LoneServer.PASSWORD);
        for (Operation operation : operations()) {
            if (!operation.method().equals("GET")
                    && !Set.of("POST /session", "POST /session/sso", "POST /text-gateway")
                            .contains(operation.name())) {
                assertThat(operation.statusFor(desk.with(Authenticator.CSRF_HEADER, "")))
                        .as(operation.name())
                        .isEqualTo(403);
            }
        }
        assertThat(desk.post("/session/end", Map.of()).statusCode()).isEqualTo(200);
    }

    @Test
    void onlyTheseNeedNoPermissionAndWatchingChangesNothing() {
        assertThat(operations())
                .filteredOn(it -> it.permission().isEmpty())
                .extracting(Operation::name)
                .containsExactlyInAnyOrder(
                        "GET /session",
                        "POST /session",
                        "POST /session/position",
                        "POST /session/password",
                        "POST /session/end",
                        "GET /session/sso",
                        "POST /session/sso",
                        "POST /session/totp",
                        "POST /session/totp/new",
                        "POST /session/totp/remove",
                        "POST /text-gateway",
                        "GET /changes",
                        "GET /wallboard",
                        "GET /openapi.json");
        assertThat(operations())
                .filteredOn(it -> it.permission().equals("WATCH"))
                .allMatch(it -> it.method().equals("GET"));
    }

    @Test
    void theOpenApiDocumentHasExactlyTheRoutersRoutes() {
        Set<String> served = server.web().routes().router.getRoutes().stream()
                .filter(route -> route.getPath() != null)
                .flatMap(route -> route.methods().stream()
                        .map(method -> method + " " + route.getPath().replaceAll(":(\\w+)", "{$1}")))
                .collect(Collectors.toSet());

        assertThat(served).contains("POST /callbacks/{id}/approve");
        assertThat(operations()).extracting(Operation::name).containsExactlyInAnyOrderElementsOf(served);
    }

    /** The console's types are made from the file that this leaves. */
    @Test
    void theOpenApiDocumentIsValidAndDescribesARealAnswer() {
        Folders.write(Path.of("target/openapi.json"), document.toPrettyString());
        SwaggerParseResult parsed = new OpenAPIV3Parser().readContents(document.toString());
        assertThat(parsed.getMessages()).isEmpty();

        JsonNode incident = ApiClient.parse(server.script()
                .post("/incidents", Map.of("typeCode", "459", "text", "x"))
                .body());
        JsonNode schema = document.at("/components/schemas/Incident");
        assertThat(incident.fieldNames())
                .toIterable()
                .allMatch(schema.path("properties")::has)
                .containsAll(schema.path("required")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
        assertThat(schema.at("/properties/id/type").asText()).isEqualTo("string");
    }

    /** Each line is a schema's name and then its fields, from that release's own document. */
    @Test
    void everySchemaOfTheFirstReleaseKeepsItsNameAndItsFields() throws IOException {
        List<String> released = Files.readAllLines(Path.of("src/test/resources/api-schemas-0.1.0.txt"));
        assertThat(released).isNotEmpty().allSatisfy(line -> {
            List<String> words = List.of(line.split(" "));
            assertThat(document.at("/components/schemas/" + words.get(0) + "/properties")
                            .propertyStream()
                            .map(Map.Entry::getKey))
                    .as(words.get(0))
                    .containsAll(words.subList(1, words.size()));
        });
    }
}

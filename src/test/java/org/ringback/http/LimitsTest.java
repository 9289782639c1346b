package org.ringback.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringback.app.ApiClient;
import org.ringback.common.Teardown;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;

class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void oneClientOverItsRateIsTurnedAwayAndNeitherOthersNorTheScreenPopsAre() {
        try (LoneServer server = new LoneServer(folder, "", 1)) {
            Desk script = server.script();
            Desk other = server.token("Desk", Role.CALL_TAKER);

            HttpResponse<String> refused = await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> script.get("/session"), answer -> answer.statusCode() != 200);

            assertThat(refused.statusCode()).isEqualTo(429);
            assertThat(refused.headers().firstValue("Retry-After")).contains("1");
            assertThat(other.get("/session").statusCode()).isEqualTo(200);
            assertThat(Stream.generate(() -> script.get("/changes").statusCode())
                            .limit(20))
                    .containsOnly(200);
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> script.get("/session").statusCode() == 200);
        }
    }

    @Test
    void whatIsTooLargeIsRefusedAndTheServerCarriesOn() {
        try (LoneServer server = new LoneServer(folder, "")) {
            Desk script = server.script();

            assertThat(script.get("/calls?number=" + "1".repeat(4096)).statusCode())
                    .isEqualTo(414);
            assertThat(script.with("X-Note", "a".repeat(8192)).get("/session").statusCode())
                    .isEqualTo(431);
            assertThat(script.post("/incidents", Map.of("text", "a".repeat(100_000)))
                            .statusCode())
                    .isEqualTo(413);
            assertThat(script.get("/session").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void aLargeBodyOfCountlessValuesIsRefused() {
        try (LoneServer server = new LoneServer(folder, "")) {
            HttpResponse<String> answer =
                    server.script().post("/policy/check", Map.of("set", Collections.nCopies(200_000, Map.of())));
            assertThat(answer.statusCode()).isEqualTo(400);
            assertThat(answer.body()).contains("too many values");
        }
    }

    private static Socket sent(LoneServer server, String text) throws IOException {
        Socket client = new Socket(server.address().host(), server.address().port());
        client.setSoTimeout(60_000);
        client.getOutputStream().write(text.getBytes(US_ASCII));
        return client;
    }

    private static String head(LoneServer server, String request) {
        return request + " HTTP/1.1\r\nHost: x\r\nAuthorization: "
                + server.script().headers.get("Authorization") + "\r\n";
    }

    @Test
    void onlyEightLargeBodiesMayBeOnTheirWayAtOnce() throws IOException {
        try (LoneServer server = new LoneServer(folder, "")) {
            Callable<Integer> status = () ->
                    server.script().post("/policy/check", Map.of("yaml", "")).statusCode();
            try (Teardown slow = new Teardown()) {
                for (int count = 0; count < 8; count++) {
                    Socket sender = slow.add(sent(
                            server,
                            head(server, "POST /api/v1/policy/check")
                                    + "Expect: 100-continue\r\nContent-Length: 9\r\n\r\n"));
                    assertThat(sender.getInputStream().readNBytes(12))
                            .asString()
                            .isEqualTo("HTTP/1.1 100");
                }
                await().until(status, code -> code == 429);
                assertThat(server.script()
                                .post("/incidents", Map.of("typeCode", "459", "text", "x"))
                                .statusCode())
                        .isEqualTo(201);
            }
            await().until(status, code -> code == 200);
        }
    }

    @Test
    void oneConnectionTooManyClosesTheIdlestAndNeverAScreensEvents() throws IOException {
        try (LoneServer server = new LoneServer(folder, "");
                Teardown clients = new Teardown()) {
            Socket screen = clients.add(sent(server, head(server, "GET /api/v1/events") + "\r\n"));
            BufferedReader events = new BufferedReader(new InputStreamReader(screen.getInputStream(), US_ASCII));
            assertThat(events.readLine()).contains("200");
            Socket slow = clients.add(sent(
                    server,
                    "POST /api/v1/session HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: 9\r\n\r\n"));
            assertThat(slow.getInputStream().read()).isEqualTo('H');
            Socket idle = clients.add(sent(server, ""));
            for (int count = 0; count < 1000; count++) {
                clients.add(sent(server, ""));
            }

            assertThat(slow.getInputStream().readAllBytes()).asString().contains("100 Continue");
            assertThat(idle.getInputStream().read()).isEqualTo(-1);
            server.api().post("/incidents", Map.of("typeCode", "459", "text", "Still heard"));
            assertThat(events.lines().anyMatch(line -> line.contains("Still heard")))
                    .isTrue();
        }
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                arguments("GET /" + "a".repeat(4096) + " HTTP/1.1", 414, "The request line is over 4096 bytes."),
                arguments("GET / HTTP/1.1\r\nX-Note: " + "a".repeat(8192), 431, "The headers are over 8192 bytes."),
                arguments("GET / HTTP/1.1\r\nContent-Length: many", 400, "The request is not well-formed HTTP."),
                arguments("hello", 400, "The request is not well-formed HTTP."));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("unreadable")
    void aRequestThatCannotBeReadIsToldWhyAndThatItsConnectionCloses(String head, int status, String detail)
            throws IOException {
        try (LoneServer server = new LoneServer(folder, "");
                Socket client =
                        new Socket(server.address().host(), server.address().port())) {
            client.setSoTimeout(60_000);
            client.getOutputStream().write((head + "\r\n\r\n").getBytes(US_ASCII));

            String[] answer = new String(client.getInputStream().readAllBytes(), US_ASCII).split("\r\n\r\n", 2);

            assertThat(answer[0])
                    .matches("(?s)HTTP/1\\.. " + status + " .*")
                    .containsIgnoringCase("Connection: close")
                    .contains("application/problem+json");
            assertThat(ApiClient.parse(answer[1]).path("detail").asText()).isEqualTo(detail);
        }
    }
}

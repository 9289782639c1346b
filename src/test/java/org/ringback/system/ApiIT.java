package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.ApiClient;
import org.ringback.lab.Subscriber;

class ApiIT extends OnLab {
    private static HttpResponse<String> post(String path, String body) {
        return api.send(api.request("/api/v1" + path)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build());
    }

    private static String open(String text) {
        return id(api.post("/incidents", Map.of("typeCode", "459", "text", text)));
    }

    private static Stream<String> stream(String... headers) {
        HttpRequest.Builder request = api.request("/api/v1/events");
        return HttpClient.newHttpClient()
                .sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofLines())
                .join()
                .body();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/calls", "/events", "/board", "/incidents/x", "/no-such-route"})
    void everyRouteWantsAToken(String path) {
        for (String header :
                List.of("", "Bearer wrong", "Bearer ", lab.wiring().token().value())) {
            HttpResponse<String> response = api.send(api.request("/api/v1" + path)
                    .setHeader("Authorization", header)
                    .build());
            assertThat(response.statusCode()).isEqualTo(401);
            assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /incidents           | {                                                       | 400 | not valid JSON
            /incidents           | []                                                      | 400 | JSON object
            /incidents           | {"text": "x"}                                           | 400 | "typeCode" is required
            /incidents           | {"typeCode": "DOM", "text": " "}                        | 400 | "text" is required
            /incidents           | {"typeCode": "DOM", "text": "x", "adress": "y"}         | 400 | no field "adress"
            /incidents           | {"typeCode": "DOM", "text": "x", "callbackNumber": "5"} | 400 | with its area code
            /incidents           | {"typeCode": "DOM", "text": "x", "callId": "gone"}      | 404 | no call gone
            /incidents/x/close   | {}                                                      | 400 | "reason" is required
            /incidents/x/close   | {"reason": "y"}                                         | 404 | no incident x
            /callbacks/x/approve | {}                                                      | 404 | no callback x
            /calls/x/outcome     | {"outcome": "GREAT"}                                    | 400 | one of HANG_UP
            /nowhere             | {}                                                      | 404 | no such route
            /board               | {}                                                      | 405 | this method
            """)
    void aBadRequestGetsAProblemThatNamesTheCause(String path, String body, int status, String detail) {
        HttpResponse<String> response = post(path, body);
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(ApiClient.parse(response.body()).path("detail").asText()).contains(detail);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"limit=0", "limit=1001", "limit=x", "cursor=nonsense", "number=abc", "address=town", "since=noon"
            })
    void aBadParameterIsRefused(String query) {
        assertThat(api.send(api.request("/api/v1/calls?" + query).build()).statusCode())
                .isEqualTo(400);
    }

    @Test
    void aHugeBodyIsRefused() {
        assertThat(post("/incidents", "{\"text\": \"" + "x".repeat(200_000) + "\"}")
                        .statusCode())
                .isEqualTo(413);
    }

    @Test
    void anIncidentIsReadBackAsWrittenListedAndClosedOnce() {
        String text = "Line one\r\nevent: call\n\n<b>\"é🚨\"</b>'); --";
        String id = open(text);
        JsonNode read = api.get("/incidents/" + id);
        assertThat(read.path("text").asText()).isEqualTo(text);
        assertThat(read.path("openedAt").asText()).matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{3}Z");
        String newer = open("Newer");
        JsonNode page = api.get("/incidents?limit=1");
        assertThat(id(page.path("items").get(0))).isEqualTo(newer);
        assertThat(id(api.list("/incidents?limit=1&cursor=" + page.path("next").asText())
                        .get(0)))
                .isEqualTo(id);
        assertThat(api.get("/incidents?limit=1000").has("next")).isFalse();

        assertThat(api.post("/incidents/" + id + "/close", Map.of("reason", "Done"))
                        .at("/supplements/0/by")
                        .asText())
                .isEqualTo("Position 1");
        assertThat(post("/incidents/" + id + "/close", "{\"reason\": \"Again\"}")
                        .statusCode())
                .isEqualTo(409);
    }

    @Test
    @Timeout(60)
    void thePopComesWithTheNumberAloneAndAgainWithTheRecord() {
        Subscriber who = home();
        try (Stream<String> lines = stream()) {
            parties.dial(who.key());
            Iterator<JsonNode> pops = lines.filter(line -> line.startsWith("data: ") && line.contains(who.key()))
                    .map(line -> ApiClient.parse(line.substring(6)))
                    .iterator();
            assertThat(pops.next().path("caller").toString())
                    .isEqualTo("{\"source\":\"UNKNOWN\",\"callbackNumber\":\"" + who.key() + "\",\"callable\":true}");
            assertThat(Stream.generate(pops::next)
                            .anyMatch(pop -> pop.at("/caller/street").asText().equals("ELK ST")))
                    .isTrue();
        }
    }

    @Test
    @Timeout(60)
    void theStreamResumesAfterTheLastEventSeenOrSaysThatItCannot() {
        String seen;
        try (Stream<String> lines = stream()) {
            open("Seen");
            seen = lines.takeWhile(line -> !line.contains("\"text\":\"Seen"))
                    .filter(line -> line.startsWith("id: "))
                    .reduce((older, newer) -> newer)
                    .orElseThrow()
                    .substring(4);
        }
        open("Missed");
        try (Stream<String> lines = stream("Last-Event-ID", seen)) {
            // Other events, such as the CAD's receipt, may come between the two.
            assertThat(lines.filter(line -> line.matches("data: .*\"text\":\"(Seen|Missed).*"))
                            .findFirst()
                            .orElseThrow())
                    .contains("Missed");
        }
        try (Stream<String> lines = stream("Last-Event-ID", "another-1")) {
            assertThat(lines.filter(line -> line.startsWith("event: ")).findFirst())
                    .contains("event: reset");
        }
    }
}

package org.ringback.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.ApiClient;
import org.ringback.core.policy.Words;
import org.ringback.http.access.Role;

/** A refusal's {@code detail} is for a program's author, and its {@code message} for whoever is at the screen. */
class ProblemWordsTest {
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /incidents | {"text": "x"} | "typeCode" is required | The type is required.
            /incidents | {"typeCode": "952", "text": "x", "callbackNumber": "12"} | "callbackNumber" must | The callback number must be a phone number
            /calls/1.2/outcome | {"outcome": "x"} | HANG_UP, OPEN_LINE | The outcome must be one of hang up, open line,
            /incidents/inc-77/close | {"reason": "x"} | There is no incident inc-77. | That incident was not found.
            /calls?address=home | | address must name | The address must name a house
            /calls?since=noon | | since must be | The start must be a time
            /history?number=12 | | number must be | The number must be a phone number
            /history/search?name=J | | name must hold | The name must hold
            /reports/what-if?wrapUpSeconds=-1 | | wrapUpSeconds must be | The wrap-up time must be
            """)
    void aRefusalKeepsItsDetailAndAddsTheScreensWords(String path, String body, String detail, String message) {
        JsonNode problem = ApiClient.parse(server.script()
                .send(
                        body == null ? "GET" : "POST",
                        path,
                        body == null ? "" : body,
                        HttpResponse.BodyHandlers.ofString())
                .body());

        assertThat(problem.path("detail").asText()).contains(detail);
        assertThat(problem.path("message").asText()).startsWith(message);
    }

    @Test
    void aMissingPermissionIsToldAsTheRolesThatHaveIt() {
        String refused = server.token("Dee", Role.DISPATCHER)
                .post("/calls/1.2/rebid", Map.of())
                .body();

        assertThat(ApiClient.parse(refused).path("message").asText())
                .isEqualTo("This needs the role Call taker or Supervisor.");
    }

    @ParameterizedTest
    @CsvSource({
        "0, under 1 s",
        "8, 8 s",
        "60, 60 s",
        "120, 2 min",
        "185, 3 min 5 s",
        "1800, 30 min",
        "7200, 2 h",
        "5405, 1 h 30 min"
    })
    void aLongTimeIsNotGivenInSeconds(long seconds, String words) {
        assertThat(Words.seconds(Duration.ofSeconds(seconds))).isEqualTo(words);
    }
}

package org.ringback.edge.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.engine.access.Role;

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
}

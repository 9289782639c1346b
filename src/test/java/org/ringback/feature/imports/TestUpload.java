package org.ringback.feature.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ringback.app.ApiClient;

/** One file on its way through a running server's import routes. */
public record TestUpload(ApiClient api, String path) {
    /** In two parts, of which the first goes twice, as it does after a lost answer. */
    public static TestUpload send(ApiClient api, String name, String text) {
        String path = "/history/uploads/"
                + api.post("/history/uploads", Map.of("file", name)).path("id").asText();
        for (int offset : List.of(0, 0, 10)) {
            String part = offset == 0 ? text.substring(0, 10) : text.substring(10);
            api.upload(path + "/parts?offset=" + offset, part.getBytes(StandardCharsets.UTF_8));
        }
        return new TestUpload(api, path);
    }

    /** Gives the upload once the step has ended, which it must do in this stage. */
    public JsonNode step(String step, Map<String, ?> body, String stage) {
        api.post(path + "/" + step, body);
        JsonNode ended = await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get(path), now -> !now.path("stage").asText().endsWith("ING"));
        assertThat(ended.path("stage").asText()).as(ended.toString()).isEqualTo(stage);
        return ended;
    }

    public JsonNode check() {
        return step("check", Map.of(), "READY");
    }

    public JsonNode checkAndImport() {
        check();
        return step("import", Map.of(), "DONE");
    }
}

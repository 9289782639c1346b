package org.ringback.feature.cards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;

class CardRoutesTest {
    @Test
    void h4_anEmptyTextClearsAnAnswer(@TempDir Path folder) {
        try (LoneServer server = new LoneServer(folder, "")) {
            server.awaitDatabase();
            ApiClient api = server.api();
            JsonNode incident = api.post("/incidents", Map.of("typeCode", "DOM", "text", "A neighbour called."));
            String answers = "/incidents/" + incident.path("id").asText() + "/card/answers";
            assertThat(api.post(answers, Map.of("question", "suspect", "text", "Quill Varga"))
                            .findValuesAsText("text"))
                    .containsExactly("Quill Varga");
            assertThat(api.post(answers, Map.of("question", "suspect", "text", ""))
                            .findValuesAsText("text"))
                    .isEmpty();
        }
    }
}

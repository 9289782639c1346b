package org.ringback.feature.incidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;

class IncidentRoutesTest {
    @TempDir
    static Path folder;

    private static LoneServer server;
    private static ApiClient api;

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        api = server.api();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String open(String typeCode, String address) {
        return "/incidents/"
                + api.post(
                                "/incidents",
                                Map.of(
                                        "typeCode",
                                        typeCode,
                                        "text",
                                        "A report.",
                                        "address",
                                        address,
                                        "callbackNumber",
                                        "719-555-01" + address.substring(0, 2)))
                        .path("id")
                        .asText();
    }

    @Test
    void i11_one_opened_by_hand_is_checked_against_the_database_and_tells_nothing_of_a_record_once_that_is_sealed() {
        String earlier = open("DOM", "31 Sorrel Court");
        String later = "/incidents/"
                + api.post("/incidents", Map.of("typeCode", "952", "text", "Shouts.", "address", "31 Sorrel Ct"))
                        .path("id")
                        .asText();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get(later).path("priority").asInt() == 2);
        assertThat(api.get(later).at("/history/text").asText()).contains("1 incident at this address");
        api.post("/history/seal", Map.of("id", api.get(earlier).path("id").asText(), "reason", "By order"));
        assertThat(api.get(later).toString())
                .contains("a sealed record matches")
                .doesNotContain("last DOM");
    }

    @Test
    void aNumberIsClearedByNameAndAFieldThatIsBlankStays() {
        String incident = open("952", "44 Vetch St");
        assertThat(api.post(incident + "/amend", Map.of("priority", 4)).has("callbackNumber"))
                .isTrue();
        JsonNode cleared = api.post(incident + "/amend", Map.of("clear", List.of("CALLBACK_NUMBER"), "address", ""));
        assertThat(cleared.has("callbackNumber")).isFalse();
        assertThat(cleared.path("address").asText()).isEqualTo("44 Vetch St");
    }

    @Test
    void i10_aWalkInsFirstPlaceComesBackWhenItsCorrectionIsCleared() {
        String incident = open("952", "61 Beech St");
        api.post(incident + "/card/answers", Map.of("question", "address", "text", "22 Birch Ave"));
        api.post(incident + "/card/answers", Map.of("question", "address"));

        assertThat(api.get(incident).at("/place/text").asText()).isEqualTo("61 Beech St");
        assertThat(api.get(incident + "/owed").path("owed").toString()).contains("officers");
    }

    @Test
    void i11_a_program_closes_with_only_a_reason_whatever_is_owed() {
        String incident = open("952", "52 Tansy St");
        api.post(incident + "/card/answers", Map.of("question", "ambulance", "choice", "YES"));
        assertThat(api.get(incident + "/owed").path("owed").toString()).contains("ambulance");
        assertThat(api.post(incident + "/close", Map.of("reason", "Done"))
                        .path("status")
                        .asText())
                .isEqualTo("CLOSED");
    }
}

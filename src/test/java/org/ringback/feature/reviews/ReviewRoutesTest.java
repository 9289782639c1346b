package org.ringback.feature.reviews;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.core.model.incident.Incident;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

/** A supervisor's review of one domestic call, over HTTP. */
class ReviewRoutesTest {
    private static final Records CASE = Story.fullCase();
    private static final String REVIEW = "/calls/" + CASE.calls().get(0).id() + "/review";

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static Desk desk;

    @BeforeAll
    static void start() {
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            Incident incident = CASE.incidents().get(0);
            Incident domestic = incident.withResponse(incident.response().withTypeCode("DOM"));
            store.journal().append(new Records(CASE.calls(), List.of(domestic), CASE.callbacks()));
            store.journal().saved().join();
        }
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        desk = server.script();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void h10_aBlankClearsAFieldAndOneThatIsLeftOutStays() {
        save(Map.of("dispatcher", "Dana", "dataChannel", "Kit", "comment", "Slow down."));
        save(Map.of("comments", Map.of("RECEIVING.rapport", "Spoke over the caller.")));

        save(Map.of("dispatcher", "", "comment", " ", "comments", Map.of("RECEIVING.rapport", "")));

        JsonNode review = desk.read(REVIEW);
        assertThat(review.findValues("comment")).isEmpty();
        assertThat(review.has("dispatcher")).isFalse();
        assertThat(review.path("dataChannel").asText()).isEqualTo("Kit");
    }

    @Test
    void h10_aCallIsReviewedOnlyWhileEveryItemHasAGrade() {
        List<String> open = desk.read(REVIEW)
                .path("items")
                .valueStream()
                .filter(item -> !item.has("grade"))
                .map(item -> item.path("id").asText())
                .toList();

        save(Map.of("grades", Map.of(open.get(0), "MET")));
        assertThat(drawn().path("reviewed").asBoolean(true)).isFalse();
        assertThat(drawn().path("ungraded").asInt()).isEqualTo(open.size() - 1);

        save(Map.of("grades", open.stream().collect(toMap(id -> id, id -> "NOT_APPLICABLE"))));
        assertThat(drawn().path("reviewed").asBoolean()).isTrue();

        save(Map.of("grades", Map.of(open.get(0), "")));
        assertThat(drawn().path("reviewed").asBoolean(true)).isFalse();
    }

    private static void save(Map<String, ?> body) {
        HttpResponse<String> response = desk.post(REVIEW, body);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }

    private static JsonNode drawn() {
        LocalDate day = LocalDate.ofInstant(CASE.calls().get(0).arrivedAt(), ZoneOffset.UTC);
        return desk.read("/reviews/sample?to=" + day.plusDays(2)).requiredAt("/items/0");
    }
}

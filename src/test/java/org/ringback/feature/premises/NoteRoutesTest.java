package org.ringback.feature.premises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;

/** G4 on the routes of a running server. An incident opened by hand is checked as a call is. */
class NoteRoutesTest {
    private static final String NEXT_MONTH =
            LocalDate.now(ZoneId.systemDefault()).plusMonths(1).toString();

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

    private static String write(String field, String about, String text, boolean holds) {
        return api.post("/notes", Map.of(field, about, "text", text, "holdsCallback", holds, "endDate", NEXT_MONTH))
                .path("id")
                .asText();
    }

    private static String open(String typeCode, String field, String about) {
        return api.post("/incidents", Map.of("typeCode", typeCode, "text", "x", field, about))
                .path("id")
                .asText();
    }

    private static JsonNode noticesOf(String incident) {
        return await().atMost(Duration.ofSeconds(30))
                .until(
                        () -> api.get("/incidents/" + incident),
                        it -> it.at("/history/checked").asBoolean())
                .path("notices");
    }

    private static JsonNode noticesAt(String address) {
        return noticesOf(open("WELFARE", "address", address));
    }

    @Test
    void g4_aNoteShowsAtItsAddressInItsBuildingAndForItsNumberWithItsAuthorAndEnd() {
        write("address", "40 Sumac Street #2, Avon", "Gate 4471", false);
        write("number", "(719) 555-0142", "Calls often", false);
        JsonNode note = noticesAt("40 SUMAC ST APT 2, AVON").get(0);
        assertThat(note.path("text").asText()).isEqualTo("Gate 4471");
        assertThat(note.path("by").asText()).isEqualTo("Script");
        assertThat(Instant.parse(note.path("until").asText())
                        .minusMillis(1)
                        .atZone(ZoneId.systemDefault())
                        .toLocalDate())
                .hasToString(NEXT_MONTH);
        assertThat(noticesAt("40 Sumac St #7").at("/0/where").asText()).contains("building");
        assertThat(noticesAt("42 Sumac St")).isEmpty();
        assertThat(noticesAt("40 Sumner Ave")).isEmpty();
        assertThat(noticesOf(open("WELFARE", "callbackNumber", "7195550142")).findValuesAsText("text"))
                .containsExactly("Calls often");
    }

    @Test
    void g4_anEndedNoteIsKeptButNoLongerShownAndOneThatHoldsIsNotAnyonesToEnd() {
        String id = write("address", "7 Quince Ct", "Do not ring", true);
        String incident = open("WELFARE", "address", "7 Quince Ct");
        assertThat(noticesOf(incident).at("/0/holdsCallback").asBoolean()).isTrue();
        Desk taker = server.token("Taker", Role.CALL_TAKER);
        assertThat(taker.post("/notes/" + id + "/end", Map.of("reason", "Moved"))
                        .statusCode())
                .isEqualTo(409);
        api.post("/notes/" + id + "/end", Map.of("reason", "Moved"));
        await().atMost(Duration.ofSeconds(30)).until(() -> noticesOf(incident).isEmpty());
        assertThat(api.list("/notes?address=7+Quince+Court")).isEmpty();
        assertThat(api.list("/notes?address=7+Quince+Court&ended=true"))
                .singleElement()
                .matches(note -> note.path("endedBecause").asText().equals("Moved"));
        assertThat(api.list("/audit?limit=1000").stream()
                        .map(entry -> entry.path("action").asText()))
                .contains("notes.add", "notes.end", "notes.read");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            address | behind the mall  | address must name a house
            address | 1200 blk Elk St  | address must name a house
            address | ''               | address is required
            endDate | 2020-01-01       | endDate must be from today
            endDate | 9999-12-31       | endDate must be from today
            endDate | soon             | endDate must be a date
            endDate | ''               | endDate is required
            kind    | INCIDENT         | kind must be one of
            """)
    void g4_aNoteThatCouldNotWorkIsRefusedByName(String field, String value, String words) {
        Map<String, String> body = new HashMap<>(Map.of("address", "9 Fir Ct", "text", "x", "endDate", NEXT_MONTH));
        body.put(field, value);
        HttpResponse<String> answer = server.script().post("/notes", body);
        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body().replace("\\\"", "")).contains(words);
    }

    @Test
    void g4_aHazardousIncidentShowsUntilItIsSealedAndThenOnlyThatItIsThere() {
        open("THEFT", "address", "88 Vetch St");
        String shots = open("SHOTS", "address", "88 Vetch St");
        assertThat(noticesOf(shots)).isEmpty();
        String later = open("WELFARE", "address", "88 Vetch Street");
        assertThat(noticesOf(later).findValuesAsText("text")).containsExactly("SHOTS");
        api.post("/history/seal", Map.of("id", shots, "reason", "Court order"));
        assertThat(noticesOf(later)).hasSize(1);
        assertThat(api.get("/incidents/" + later).toString())
                .contains("sealed record")
                .doesNotContain("SHOTS", shots);
        api.post("/history/erase", Map.of("id", shots, "reason", "Court order", "confirm", true));
        assertThat(noticesAt("88 Vetch St")).isEmpty();
    }

    @Test
    void g4_aFileIsCheckedThenImportedAndASecondRunDoublesNothing() {
        byte[] file = """
                Premise Address;Apt;Alert Type;Comments;Expires;Entered By;Do Not Call;Phone
                5 Teal Way;2B;Officer safety;Dog;%s;Sgt Ruiz;;
                ;;Medical;Do not ring;;;Yes;(719) 555-0177
                the old mill;;;Unsafe floor;;;;
                6 Teal Way;;;Gate 12;;;perhaps;
                """.formatted(NEXT_MONTH).getBytes(StandardCharsets.UTF_8);
        JsonNode dry = api.upload("/notes/import?dryRun=true", file);
        assertThat(dry.path("rejects").valueStream().map(it -> it.asText().substring(0, 6)))
                .containsExactly("Line 4", "Line 5");
        assertThat(api.list("/notes?address=5+Teal+Way")).isEmpty();
        assertThat(api.upload("/notes/import", file).path("added").asInt()).isEqualTo(2);
        assertThat(api.upload("/notes/import", file).path("added").asInt()).isZero();
        JsonNode dog = noticesAt("5 TEAL WAY APT 2B").get(0);
        assertThat(List.of(dog.path("kind").asText(), dog.path("where").asText()))
                .containsExactly("HAZARD", "at this address");
        assertThat(dog.path("by").asText()).contains("Sgt Ruiz");
        assertThat(api.list("/notes?number=7195550177"))
                .singleElement()
                .matches(it -> it.path("holdsCallback").asBoolean());
    }
}

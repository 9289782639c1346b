package org.ringback.feature.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.ApiClient;
import org.ringback.feature.imports.TestUpload;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;

class HistoryRoutesTest {
    private static final LocalDate LATELY = LocalDate.now(ZoneOffset.UTC).minusDays(30);

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static Desk script;

    @BeforeAll
    static void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        script = server.script();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static TestUpload upload(String text) {
        return TestUpload.send(server.api(), "cad.csv", text);
    }

    private static String statusAt(String address) {
        return script.read("/history?address=" + address.replace(' ', '+'))
                .path("status")
                .asText();
    }

    @Test
    void anUploadIsCheckedCorrectedImportedAndUndone() {
        TestUpload upload = upload("No,Date,Type,Address\n1," + LATELY
                + ",FAMILY DISTURBANCE,5 Oak St\n2,=1+1,ALARM,6 Oak St\n3," + LATELY + ",ALARM,7 Oak St\n");
        assertThat(script.post(upload.path() + "/import", Map.of()).statusCode())
                .isEqualTo(409);
        JsonNode checked = upload.step("check", Map.of(), "READY");
        assertThat(checked.at("/survey/domestic").asInt(-1)).isZero();
        assertThat(script.get(upload.path() + "/rejects").body()).contains("\r\n3,", ",'=1+1,");
        ((ObjectNode) checked.at("/mapping/types")).put("FAMILY DISTURBANCE", "DOM");
        upload.step("check", Map.of("mapping", checked.path("mapping")), "READY");
        JsonNode batch = upload.step("import", Map.of(), "DONE").path("batch");
        assertThat(statusAt("5 Oak Street")).isEqualTo("FOUND");
        assertThat(folder.resolve("data/uploads"))
                .isDirectoryNotContaining(
                        file -> upload.path().endsWith(file.getFileName().toString()));
        script.post("/history/batches/" + batch.path("id") + "/undo", Map.of());
        assertThat(statusAt("5 Oak Street")).isEqualTo("NONE");
    }

    @Test
    void aFileThatCannotBeReadSaysWhyAndIsNobodyElsesToSee() {
        TestUpload upload = upload("Date,Type,Address\n03/04/2025,DOMESTIC,8 Oak St\n");
        assertThat(upload.step("check", Map.of(), "STUCK").path("problem").asText())
                .contains("03/04/2025");
        assertThat(script.post(upload.path() + "/check", Map.of("mapping", Map.of("kind", "BOOKS")))
                        .body())
                .contains("kind");
        assertThat(server.token("Other", Role.ADMINISTRATOR).get(upload.path()).statusCode())
                .isEqualTo(404);
    }

    @Test
    void ofTwoRecodesOfWhatBothSawTheSecondIsToldOfTheFirst() {
        JsonNode seen = ApiClient.parse(script.post("/incidents", Map.of("typeCode", "952", "text", "Shouting."))
                .body());
        String recode = "/incidents/" + seen.path("id").asText() + "/recode";
        int revision = seen.required("revision").asInt();
        assertThat(script.post(recode, Map.of("typeCode", "VOP", "revision", revision))
                        .statusCode())
                .isEqualTo(200);
        HttpResponse<String> second = script.post(recode, Map.of("typeCode", "DOM", "revision", revision));
        assertThat(second.statusCode()).isEqualTo(409);
        assertThat(second.body()).contains("Recoded as VOP");
    }

    @Test
    void everyReadAndSealIsInTheAuditLog() {
        TestUpload upload =
                upload("Incident No,Date,Type,Address,Victim\nP9," + LATELY + ",DOMESTIC,9 Fir Ct,Ana Reyes\n");
        upload.step("check", Map.of(), "READY");
        upload.step("import", Map.of(), "DONE");
        Desk sam = server.token("Sam", Role.SUPERVISOR);
        assertThat(sam.read("/history?address=9+Fir+Court")
                        .at("/matches/0/record/parties/0/name")
                        .asText())
                .isEqualTo("Ana Reyes");
        assertThat(sam.read("/history/search?name=reyes").at("/items/0/id").asText())
                .isEqualTo("cad:P9");
        assertThat(sam.post("/history/seal", Map.of("id", "cad:P9", "reason", "Expunged"))
                        .statusCode())
                .isEqualTo(200);
        assertThat(statusAt("9 Fir Court")).isEqualTo("FOUND");
        assertThat(sam.read("/audit?by=Sam&action=history").path("items"))
                .map(it -> it.path("action").asText() + " " + it.path("subject").asText())
                .containsExactlyInAnyOrder(
                        "history.check address=9 Fir Court", "history.search reyes", "history.seal cad:P9: Expunged");
    }

    @ParameterizedTest
    @CsvSource({
        "/history,Give a number",
        "/history?number=12,area code",
        "/history?address=home,house",
        "/history?latitude=38,both",
        "/history/search?name=J,whole word"
    })
    void aSearchThatCanFindNothingIsRefusedAndNotAnsweredWithNoHistory(String path, String cause) {
        HttpResponse<String> response = script.get(path);
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(cause);
    }
}

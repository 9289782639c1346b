package org.ringback.feature.imports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;

class UploadRoutesTest {
    private static final String HEADINGS = "Incident No,Date,Type,Address\n";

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

    private static TestUpload upload(String headings, String id, String type) {
        return TestUpload.send(
                server.api(),
                "cad.csv",
                headings + id + "," + LocalDate.now(ZoneOffset.UTC).minusDays(30) + "," + type + ",5 Oak St\n");
    }

    @Test
    void anUploadSaysThatItsImportHasBeenUndone() {
        TestUpload upload = upload(HEADINGS, "26-1", "ALARM");

        server.api().post("/history/batches/" + upload.checkAndImport().at("/batch/id") + "/undo", Map.of());

        assertThat(server.api().get(upload.path()).at("/batch/state").asText()).isIn("UNDOING", "UNDONE");
    }

    @Test
    void h1_aRememberedMappingLeavesANewTypeToTheSuggestion() {
        upload(HEADINGS, "26-2", "FAMILY DISTURBANCE").checkAndImport();

        JsonNode next = upload(HEADINGS, "26-3", "DOMESTIC").check();

        assertThat(next.at("/mapping/types/DOMESTIC").asText()).isEqualTo("DOM");
        assertThat(next.at("/survey/domestic").asInt()).isEqualTo(1);
    }

    @Test
    void h1_aRememberedMappingNamesTheColumnsThatItWouldLeaveUnread() {
        String headings = "Event No,Date,Type,Address\n";
        upload(headings, "none", "NOISE").checkAndImport();

        JsonNode next = upload(headings, "26-4", "DOMESTIC").check();

        assertThat(next.at("/survey/notes").toString()).contains("cad.csv", "Event No");
    }

    @Test
    void anotherAdministratorSeesAnUnfinishedUploadAndCancelsItButNotAFinishedOne() {
        Desk other = server.token("Lee", Role.ADMINISTRATOR);
        TestUpload upload = upload(HEADINGS, "26-5", "ALARM");
        String id = upload.check().path("id").asText();
        assertThat(other.read("/history/uploads").at("/items/0").toString())
                .contains(id, "Script", "READY")
                .doesNotContain("Oak");

        assertThat(other.post(upload.path() + "/cancel", Map.of()).statusCode()).isEqualTo(200);

        assertThat(server.api().get(upload.path()).path("stage").asText()).isEqualTo("CANCELLED");
        assertThat(server.script().post(upload.path() + "/import", Map.of()).statusCode())
                .isEqualTo(409);
        TestUpload finished = upload(HEADINGS, "26-6", "ALARM");
        finished.checkAndImport();
        assertThat(other.post(finished.path() + "/cancel", Map.of()).statusCode())
                .isEqualTo(409);
    }
}

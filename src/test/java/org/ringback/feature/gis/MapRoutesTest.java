package org.ringback.feature.gis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.core.model.map.Placement;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.storage.backup.Backups;
import org.ringback.storage.backup.Restore;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

class MapRoutesTest {
    @TempDir
    Path folder;

    private LoneServer server;
    private Desk admin;

    @BeforeEach
    void start() {
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        admin = server.script();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String upload() {
        return "/map/uploads/"
                + ApiClient.parse(admin.post("/map/uploads", Map.of()).body())
                        .path("id")
                        .asText();
    }

    private int send(String upload, String name, int offset, String part) {
        return admin.send(
                        "POST",
                        upload + "/parts?file=" + name + "&offset=" + offset,
                        part,
                        HttpResponse.BodyHandlers.ofString())
                .statusCode();
    }

    private JsonNode reaches(String stage) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> admin.read("/map/county"),
                        it -> it.at("/upload/stage").asText().equals(stage));
    }

    @Test
    void aMapIsSentInPartsCheckedCorrectedAndImportedAndOutlastsARestartAndABackup() throws IOException {
        String upload = upload();
        for (Path file : TestCounty.town().house(9, "Stray", "Road", 900_000, 0).write(folder)) {
            String text = Files.readString(file);
            assertThat(List.of(0, 0, 100))
                    .allSatisfy(from -> assertThat(send(
                                    upload,
                                    file.getFileName().toString(),
                                    from,
                                    from == 0 ? text.substring(0, 100) : text.substring(100)))
                            .isEqualTo(200));
        }
        admin.post(upload + "/check", Map.of());
        assertThat(reaches("STUCK").at("/upload/survey/faults/0").asText()).contains("9 Stray Road");
        assertThat(admin.post(upload + "/import", Map.of()).statusCode()).isEqualTo(409);

        admin.post(
                upload + "/check",
                Map.of(
                        "skipBad",
                        true,
                        "mapping",
                        Map.of(
                                "PsapPolygon",
                                Map.of("kind", "FIRE", "fields", Map.of("AGENCY", List.of("DsplayName"))))));
        assertThat(reaches("READY").has("inForce")).isFalse();
        admin.post(upload + "/import", Map.of());
        assertThat(reaches("DONE").at("/inForce/layers/ADDRESSES/features").asInt())
                .isEqualTo(4);
        assertThat(folder.resolve("data/map-uploads")).doesNotExist();

        server.restart();
        await().untilAsserted(() -> assertThat(admin.read("/map/suggestions?text=140+n")
                        .at("/items/0/text")
                        .asText())
                .startsWith("140 North Lupine"));
        JsonNode incident = ApiClient.parse(
                admin.post("/incidents", Map.of("typeCode", "459", "text", "x", "address", "140 n lupine ave"))
                        .body());
        assertThat(incident.path("surroundings").toString())
                .contains(
                        "\"police\":\"Pine Hollow Police\"",
                        "\"fire\":\"Pine Hollow 9-1-1\"",
                        "\"preDirection\":\"North\"",
                        "\"streetName\":\"Lupine\"");
        JsonNode drawn = admin.read("/map/drawing?south=38.899&west=-104.701&north=38.901&east=-104.699");
        assertThat(drawn.findValuesAsText("name")).containsExactly("Elk Street");
        assertThat(drawn.findValuesAsText("text")).containsExactlyInAnyOrder("14", "18");

        Backups.save(Backups.direct(folder.resolve("data"), DatabaseSettings.EMBEDDED), folder.resolve("backup"));
        Restore.run(folder.resolve("backup"), folder.resolve("restored"), DatabaseSettings.EMBEDDED, Storage.TABLES);
        try (Storage restored = Storage.open(folder.resolve("restored"), DatabaseSettings.EMBEDDED, new Health())) {
            assertThat(restored.batches().map().place("140 N Lupine Ave").fit()).isEqualTo(Placement.Fit.EXACT);
        }
    }

    @Test
    void aPartNeedsAPlainNameAndNoGapAndAFileThatIsNoMapIsNamed() throws IOException {
        String upload = upload();
        assertThat(send(upload, "roads/a.geojson", 0, "{")).isEqualTo(400);
        assertThat(send(upload, "a.geojson", 5, "{")).isEqualTo(409);
        assertThat(send(upload, "a.geojson", 0, "Address,Town")).isEqualTo(200);
        admin.post(upload + "/check", Map.of());
        assertThat(reaches("STUCK").at("/upload/problem").asText()).contains("a.geojson", "line 1");

        upload = upload();
        send(upload, "a00000001.gdbtable", 0, "x");
        admin.post(upload + "/check", Map.of());
        assertThat(reaches("STUCK").at("/upload/problem").asText()).contains("geodatabase", "ogr2ogr");

        upload = upload();
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(zipped)) {
            out.putNextEntry(new ZipEntry("larch.gdb/a00000001.gdbtable"));
        }
        server.api().upload(upload + "/parts?file=larch.gdb.zip&offset=0", zipped.toByteArray());
        admin.post(upload + "/check", Map.of());
        assertThat(reaches("STUCK").at("/upload/problem").asText())
                .as("the line is run where the sender's own file is")
                .endsWith(" /vsizip/larch.gdb.zip/larch.gdb");
        admin.post(upload + "/cancel", Map.of());
        await().until(() -> !Files.exists(folder.resolve("data/map-uploads")));
        assertThat(admin.read("/map/suggestions?text=14").toString()).isEqualTo("{\"items\":[]}");
    }
}

package org.ringback.app.command.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.command.InspectCommand;
import org.ringback.feature.gis.TestCounty;
import org.ringback.http.LoneServer;
import org.ringback.lab.Folders;
import picocli.CommandLine;

class ImportGisCommandTest {
    @TempDir
    Path folder;

    private static String run(Object command, Object... arguments) {
        StringWriter out = new StringWriter();
        int status = new CommandLine(command)
                .setOut(new PrintWriter(out))
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(status).as(out.toString()).isZero();
        return out.toString();
    }

    @Test
    void aSavedMappingIsCorrectedAndThenServesAnImportBesideAServerAndAnInspection() {
        List<Path> files = new TestCounty()
                .point("sites", 0, 0, "huisnr", 12, "straat", "Elk Road")
                .add(
                        "towns",
                        "Polygon",
                        TestCounty.strip(-99, 99),
                        "NAME",
                        "Aspen Fork Police",
                        "LAW",
                        "Aspen Fork Police")
                .write(folder);
        Path mapping = folder.resolve("county.yaml");
        assertThat(run(new ImportCommand(), "gis", files.get(0), files.get(1), "--dry-run", "--save-mapping", mapping))
                .contains("sites: not read", "towns: boundaries, 1 feature");
        Folders.write(
                mapping,
                Folders.read(mapping)
                        .replace("kind: skip", "kind: addresses")
                        .replace("{}", "{number: [huisnr], wholeStreet: [straat]}"));

        try (LoneServer server = new LoneServer(folder, "")) {
            server.awaitDatabase();
            run(
                    new ImportCommand(),
                    "gis",
                    files.get(0),
                    files.get(1),
                    "--mapping",
                    mapping,
                    "--config",
                    folder.resolve("ringback.yaml"));
            await().untilAsserted(() -> assertThat(server.api()
                            .get("/map/suggestions?text=12+e")
                            .at("/items/0/text")
                            .asText())
                    .isEqualTo("12 Elk Road"));
        }

        Path places = Folders.write(folder.resolve("places.txt"), "12 elk rd\r\n38.90009\t-104.7\r\n99 Oak St\r\n");
        assertThat(run(
                                new InspectCommand(),
                                "place",
                                "--gis",
                                files.get(0),
                                "--gis",
                                files.get(1),
                                "--mapping",
                                mapping,
                                places)
                        .lines())
                .satisfiesExactly(
                        it -> assertThat(it)
                                .contains(
                                        "\"latitude\":38.9,\"longitude\":-104.7,", "\"police\":\"Aspen Fork Police\""),
                        it -> assertThat(it).contains("\"nearestAddress\":\"12 Elk Road\",\"distanceMeters\":10"),
                        it -> assertThat(it).doesNotContain("latitude", "nearestAddress"));
    }
}

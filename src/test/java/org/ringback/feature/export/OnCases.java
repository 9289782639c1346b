package org.ringback.feature.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.command.VerifyCommand;
import org.ringback.core.id.CallId;
import org.ringback.engine.Failure;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.system.console.Desk;
import picocli.CommandLine;

/** A running server that has the {@link Cases}. */
abstract class OnCases {

    static final Cases CASES = new Cases();

    @TempDir
    static Path folder;

    static LoneServer server;
    static Desk supervisor;

    @BeforeAll
    static void start() throws IOException {
        server = CASES.serveFrom(folder);
        supervisor = server.token("Sam", Role.SUPERVISOR);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    static byte[] download(String route) {
        HttpResponse<byte[]> response = supervisor.send("GET", route, "", HttpResponse.BodyHandlers.ofByteArray());
        assertThat(response.statusCode())
                .as(() -> new String(response.body(), UTF_8))
                .isEqualTo(200);
        return response.body();
    }

    static Map<String, byte[]> unzip(byte[] file) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                files.put(entry.getName(), zip.readAllBytes());
            }
        }
        return files;
    }

    static Map<String, byte[]> recordOf(CallId call) throws IOException {
        return unzip(download("/calls/" + call + "/record.zip?reason=Subpoena+41"));
    }

    static String text(Map<String, byte[]> files, String name) {
        assertThat(files).containsKey(name);
        return new String(files.get(name), UTF_8);
    }

    static JsonNode data(Map<String, byte[]> files) {
        return ApiClient.parse(text(files, "record.json"));
    }

    static List<String> logged(String action) {
        return server.api().list("/audit?action=" + action).stream()
                .map(entry ->
                        entry.path("by").asText() + " " + entry.path("subject").asText())
                .toList();
    }

    /** Its exit code, and then what it printed. */
    static String verify(byte[] file, String... options) throws IOException {
        StringWriter out = new StringWriter();
        String path = Files.write(folder.resolve("checked.zip"), file).toString();
        int exit = new CommandLine(new VerifyCommand())
                .setOut(new PrintWriter(out))
                .setExecutionExceptionHandler((fault, command, parsed) -> {
                    assertThat(fault).isInstanceOf(Failure.class);
                    out.write(fault.getMessage());
                    return 1;
                })
                .execute(Stream.concat(Stream.of(path), Stream.of(options)).toArray(String[]::new));
        return exit + " " + out;
    }
}

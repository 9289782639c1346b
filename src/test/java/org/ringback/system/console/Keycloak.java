package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.common.Secrets;
import org.ringback.engine.Endpoint;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.process.ChildProcess;
import org.ringback.lab.process.DebianPackages;
import org.ringback.lab.process.Programs;

/** Keycloak's own distribution, with its database in memory. It is fetched and built once, into the user's cache. */
final class Keycloak implements AutoCloseable {
    private static final String VERSION = "26.4.7";
    private static final String SHA_256 = "aca60ab72ae4d67adc6b8fe7fca5e08d16a6bb5e4a4f2ebb54050e3f5503fd2b";
    private static final String SHORT_LIVED = "JAVA_OPTS=-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    /** Another host than the console's, so that the browser treats it as another site. */
    private final Endpoint address = FreePorts.on("127.0.0.2");

    private final String password = Secrets.fresh();
    private final ChildProcess process;
    private String token = "";
    private Instant tokenAt = Instant.EPOCH;

    /** Returns before it is ready. */
    Keycloak() throws IOException {
        Path log = Folders.write(Path.of("target/lab/keycloak.log"), "");
        process = new ChildProcess(
                "Keycloak",
                List.of(
                        "env",
                        SHORT_LIVED,
                        "KC_BOOTSTRAP_ADMIN_USERNAME=admin",
                        "KC_BOOTSTRAP_ADMIN_PASSWORD=" + password,
                        installed().resolve("bin/kc.sh").toString(),
                        "start",
                        "--optimized",
                        "--cache=local",
                        "--http-enabled=true",
                        "--http-host=" + address.host(),
                        "--http-port=" + address.port(),
                        "--hostname=http://" + address),
                log);
    }

    private static Path installed() throws IOException {
        Path home = DebianPackages.cache().resolve("keycloak-" + VERSION);
        if (Files.isDirectory(home)) {
            return home;
        }
        Path work = Files.createTempDirectory(Folders.create(DebianPackages.cache()), ".keycloak-");
        try {
            Programs.run(List.of(
                    "mvn",
                    "--batch-mode",
                    "--quiet",
                    "dependency:copy",
                    "-Dartifact=org.keycloak:keycloak-quarkus-dist:" + VERSION + ":tar.gz",
                    "-DoutputDirectory=" + work));
            String archive =
                    work.resolve("keycloak-quarkus-dist-" + VERSION + ".tar.gz").toString();
            assertThat(Programs.run(List.of("sha256sum", archive))).startsWith(SHA_256);
            Programs.run(List.of("tar", "-xzf", archive, "-C", work.toString()));
            Path unpacked = work.resolve(home.getFileName());
            Programs.run(
                    "Keycloak's build",
                    List.of("env", SHORT_LIVED, unpacked.resolve("bin/kc.sh").toString(), "build", "--db=dev-mem"));
            DebianPackages.publish(unpacked, home);
        } finally {
            FileTree.delete(work);
        }
        return home;
    }

    String issuer(String realm) {
        return "http://" + address + "/realms/" + realm;
    }

    void awaitReady() {
        process.awaitReady(
                () -> Folders.read(Path.of("target/lab/keycloak.log")).contains("Listening on"));
    }

    /** A request to its administration API, below {@code /admin/realms}. */
    JsonNode admin(String method, String path, String json) {
        if (tokenAt.plusSeconds(30).isBefore(Instant.now())) {
            tokenAt = Instant.now();
            token = send(HttpRequest.newBuilder(URI.create(issuer("master") + "/protocol/openid-connect/token"))
                            .header("Content-Type", "application/x-www-form-urlencoded")
                            .POST(HttpRequest.BodyPublishers.ofString(
                                    "grant_type=password&client_id=admin-cli&username=admin&password=" + password)))
                    .path("access_token")
                    .asText();
        }
        return send(HttpRequest.newBuilder(URI.create("http://" + address + "/admin/realms" + path))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json)));
    }

    private static JsonNode send(HttpRequest.Builder request) {
        HttpResponse<String> response = HTTP.sendAsync(
                        request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
        return ApiClient.parse(response.body().isEmpty() ? "{}" : response.body());
    }

    /** Not by SIGKILL, which would end its script and leave the server running. */
    @Override
    public void close() {
        process.close();
    }
}

package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ringback.app.ApiClient;
import org.ringback.app.Server;
import org.ringback.app.Settings;
import org.ringback.app.Storage;
import org.ringback.app.command.AuditCommand;
import org.ringback.app.command.VerifyCommand;
import org.ringback.common.Secret;
import org.ringback.feature.identity.AuthenticatorApp;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.storage.backup.Restore;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;
import picocli.CommandLine;

/** What each release wrote must open whole in every later one. {@link KeepData} adds a release. Never edit one. */
class KeptDataIT {
    private static final String TOKEN = "a-token-of-twenty-or-more";

    @TempDir
    Path folder;

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/kept"))) {
            return folders.sorted().toList();
        }
    }

    static List<Path> releasesThatSign() throws IOException {
        return releases().stream().filter(KeptDataIT::signs).toList();
    }

    private static boolean signs(Path release) {
        return Files.exists(release.resolve("signed"));
    }

    @ParameterizedTest
    @MethodSource("releasesThatSign")
    void whatItSignedIsStillVerified(Path release) {
        assertVerified(release, release.resolve("signed/record.zip"));
        assertVerified(release, release.resolve("signed/audit-log.txt"), release.resolve("signed/checkpoint.txt"));
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsDataFolderOpensWhole(Path release) throws IOException {
        copyData(release);
        assertAnswersAsItDid(release);
    }

    /** A start writes the spools and the local copies over the rows, which would hide a row that cannot be read. */
    @ParameterizedTest
    @MethodSource("releases")
    void itsDatabaseOpensWholeWithoutTheSpoolsAndCopies(Path release) throws IOException {
        copyData(release);
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(folder.resolve("data"), "{*spool,*.copy,seals.json}")) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
        assertThat(folder.resolve("data/spool")).doesNotExist();
        assertAnswersAsItDid(release);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsBackupRestoresWhole(Path release) {
        assertThat(Restore.run(
                                release.resolve("backup"),
                                folder.resolve("data"),
                                DatabaseSettings.EMBEDDED,
                                Storage.TABLES)
                        .damage())
                .isEmpty();
        assertAnswersAsItDid(release);
    }

    private void copyData(Path release) throws IOException {
        try (Stream<Path> files = Files.walk(release.resolve("data"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(release.relativize(file)));
            }
        }
    }

    private void assertAnswersAsItDid(Path release) {
        Path config = Folders.write(folder.resolve("ringback.yaml"), """
                asterisk: {address: '%s', secret: unused}
                api:
                  listen: 127.0.0.1:0
                  tokens:
                    - {name: Position 1, position: 1, secret: %2$s}
                    - {name: CAD, roles: [dispatcher], secret: %2$s-too}
                """.formatted(FreePorts.on("127.0.0.1"), TOKEN));
        try (Server server = Server.alone(Settings.load(config))) {
            ApiClient api = new ApiClient(server.api(), new Secret(TOKEN));
            await().atMost(Duration.ofMinutes(1))
                    .ignoreExceptions()
                    .until(() -> !api.list("/calls").isEmpty());
            // The accounts' copy is filled from its table by another thread.
            await().until(() -> !api.list("/users").isEmpty());
            // So is the county's map.
            await().untilAsserted(() -> ApiClient.parse(Folders.read(release.resolve("answers.json")))
                    .properties()
                    .forEach(answer -> assertHasAll(answer.getValue(), api.get(answer.getKey()), answer.getKey())));
            assertThat(api.post("/session", Map.of("name", KeepData.USER, "password", KeepData.PASSWORD))
                            .toString())
                    .contains("SUPERVISE");
            assertThat(folder.resolve("data")).isDirectoryNotContaining("glob:**damaged*");
            if (signs(release)) {
                assertStillAsksForTheCode(new Desk(server::api));
                Path log = folder.resolve("audit-log.txt");
                assertThat(new CommandLine(new AuditCommand()).execute("--config", config.toString(), log.toString()))
                        .isZero();
                assertVerified(release, log, release.resolve("signed/checkpoint.txt"));
            }
        }
    }

    private static void assertStillAsksForTheCode(Desk desk) {
        assertThat(desk.signIn(KeepData.TOTP_USER, KeepData.PASSWORD).statusCode())
                .isEqualTo(401);
        String code = AuthenticatorApp.code(KeepData.TOTP_KEY, 0);
        assertThat(desk.post(
                                "/session",
                                Map.of("name", KeepData.TOTP_USER, "password", KeepData.PASSWORD, "code", code))
                        .statusCode())
                .isEqualTo(200);
    }

    /** Against the key that the centre published then. */
    private static void assertVerified(Path release, Path... files) {
        StringWriter said = new StringWriter();
        int status = new CommandLine(new VerifyCommand())
                .setOut(new PrintWriter(said))
                .execute(Stream.concat(Stream.of("--key", release.resolve("signed/centre-key.pem")), Stream.of(files))
                        .map(Object::toString)
                        .toArray(String[]::new));
        assertThat(status).as(said.toString()).isZero();
    }

    /** A later version may add fields. */
    private static void assertHasAll(JsonNode then, JsonNode now, String where) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHasAll(field.getValue(), now.path(field.getKey()), where + "." + field.getKey()));
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size())
                    .forEach(at -> assertHasAll(then.get(at), now.path(at), where + "[" + at + "]"));
        } else {
            assertThat(now.toString()).as(where).isEqualTo(then.toString());
        }
    }
}

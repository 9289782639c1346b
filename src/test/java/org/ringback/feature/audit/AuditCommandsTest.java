package org.ringback.feature.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.app.command.AuditCommand;
import org.ringback.app.command.VerifyCommand;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.lab.process.Programs;
import org.ringback.storage.Stored;
import org.ringback.storage.sql.DatabaseSettings;
import picocli.CommandLine;

/** From a running server, through {@code audit} and {@code verify}, as the docs give it. */
class AuditCommandsTest {
    @TempDir
    static Path folder;

    private static LoneServer server;
    private static Path kept;
    private static Path copy;

    private record Ran(int status, String output) {}

    @BeforeAll
    static void start() throws Exception {
        try (Storage before = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            before.journal().caughtUp().join();
        }
        Stored.execute(
                folder.resolve("data"),
                DatabaseSettings.EMBEDDED,
                "INSERT INTO audit_log VALUES ('old', 5000, 'Old', 'session.start', '')");
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        ApiClient api = server.api();
        for (String act : List.of("seal", "erase")) {
            String id = api.post("/incidents", Map.of("typeCode", "DOM", "text", "x", "callbackNumber", "719-555-0142"))
                    .path("id")
                    .asText();
            api.post(
                    "/history/" + act,
                    act.equals("seal")
                            ? Map.of("id", id, "reason", "Court order")
                            : Map.of("id", id, "reason", "Expunged", "confirm", true));
        }
        kept = Folders.write(
                folder.resolve("kept.txt"),
                server.token("IT", Role.ADMINISTRATOR)
                        .get("/audit/administration/checkpoint.txt")
                        .body());
        copy = copy("first");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Ran run(Object command, Object... arguments) {
        StringWriter output = new StringWriter();
        int status = new CommandLine(command)
                .setOut(new PrintWriter(output))
                .setExecutionExceptionHandler((fault, line, parsed) -> {
                    assertThat(fault).isInstanceOf(Failure.class);
                    output.write(fault.getMessage());
                    return 2;
                })
                .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Ran(status, output.toString());
    }

    private static Path copy(String name) {
        Ran ran = run(new AuditCommand(), "--config", folder.resolve("ringback.yaml"), folder.resolve(name));
        assertThat(ran.status).as(ran.output).isZero();
        return folder.resolve(name);
    }

    @Test
    void aSealAndAnErasureLeaveTheLogWholeAndOneChangedRowIsNamed() throws Exception {
        Ran good = run(new VerifyCommand(), copy, kept, "--key", folder.resolve("data/signing-key.pem"));
        assertThat(good.status).as(good.output).isZero();
        JsonNode erasure = server.api().list("/audit?action=history.erase").get(0);

        Stored.execute(
                folder.resolve("data"),
                DatabaseSettings.EMBEDDED,
                "UPDATE audit_log SET actor = 'Bo' WHERE action = 'history.erase'");

        Ran bad = run(new VerifyCommand(), copy("second"));
        assertThat(bad.status).isEqualTo(1);
        assertThat(bad.output)
                .containsOnlyOnce("FAULT")
                .contains("Entry " + erasure.path("number") + " (", "Bo, history.erase");
    }

    @Test
    void anEntryFromBeforeTheChainIsMarkedSo() {
        assertThat(server.api()
                        .list("/audit?action=session.start")
                        .get(0)
                        .path("beforeChain")
                        .asBoolean())
                .isTrue();
        assertThat(server.api()
                        .list("/audit?action=history.seal")
                        .get(0)
                        .path("beforeChain")
                        .asBoolean())
                .isFalse();
        assertThat(server.script().get("/audit.csv?by=Old").body()).contains("before the chain");
    }

    @Test
    void noChangeToTheFileGoesUnnoticedAndNoneIsABug() throws IOException {
        byte[] whole = Files.readAllBytes(copy);
        Path damaged = folder.resolve("damaged");
        Random random = new Random(1);
        // Base 64 has spare bits in the signature's last characters.
        int signed = whole.length - 5;
        for (int round = 0; round < 150; round++) {
            byte[] bytes = Arrays.copyOf(whole, round % 5 == 0 ? random.nextInt(signed) : whole.length);
            if (bytes.length == whole.length) {
                bytes[random.nextInt(signed)] ^= (byte) (1 << random.nextInt(8));
            }
            assertThat(run(new VerifyCommand(), Files.write(damaged, bytes)).status)
                    .as("round %d", round)
                    .isNotZero();
        }
        for (String line : List.of("null", "{}", "{\"link\":{},\"entry\":{}}", "{\"entry\":{\"at\":\"soon\"}}", "")) {
            Files.writeString(damaged, Files.readString(copy).replaceFirst("\n", "\n" + line + "\n"));
            assertThat(run(new VerifyCommand(), damaged).status).as(line).isEqualTo(1);
        }
    }

    @Test
    void aWrongFileIsNamed() {
        Path config = folder.resolve("ringback.yaml");
        assertThat(run(new VerifyCommand(), copy, config).output).contains("ringback.yaml has no line");
        Path wrapped = Folders.write(
                folder.resolve("wrapped"),
                Folders.read(kept) + Folders.read(kept).replace("Z ", "Z\n"));
        assertThat(run(new VerifyCommand(), copy, wrapped).output).contains("line 2", "on one line");
        assertThat(run(new VerifyCommand(), copy, "absent").output).contains("absent: no such file");
        assertThat(run(new AuditCommand(), "--config", config, copy).output).contains("exists already");
        Path unused = Folders.write(folder.resolve("other/ringback.yaml"), "asterisk: {secret: s}");
        assertThat(run(new AuditCommand(), "--config", unused, folder.resolve("none")).output)
                .contains("Cannot read the database");
    }

    @Test
    void opensslAloneChecksACheckpoint() {
        String script = """
                cd "$0"
                cut -d' ' -f5 kept.txt | base64 -d | openssl pkey -pubin -inform DER >centre.pem
                cut -d' ' -f6 kept.txt | base64 -d >signature
                cut -d' ' -f1-4 kept.txt | tr -d '\\n' | openssl dgst -sha256 -verify centre.pem -signature signature
                """;
        assertThat(Programs.run(List.of("sh", "-c", script, folder.toString()))).contains("Verified OK");
    }
}

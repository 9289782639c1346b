package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.common.Secret;
import org.ringback.core.Story;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.feature.imports.ImportFile;
import org.ringback.feature.mail.Certificates;
import org.ringback.http.LoneServer;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.process.ChildProcess;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

/** H9, against aiosmtpd on loopback. */
class PretrialMailIT {
    private static final LocalDate TODAY = LocalDate.now(ZoneOffset.UTC);

    @TempDir
    Path folder;

    private final Endpoint smtp = FreePorts.on("127.0.0.1");

    @BeforeEach
    void makeCertificate() {
        Certificates.make(folder);
    }

    private ChildProcess mailServer(boolean tls) {
        List<String> command = new ArrayList<>(List.of("aiosmtpd", "--nosetuid", "--listen", smtp.toString()));
        if (tls) {
            command.addAll(List.of(
                    "--tlscert",
                    folder.resolve("mail.pem").toString(),
                    "--tlskey",
                    folder.resolve("key.pem").toString()));
        }
        command.addAll(List.of(
                "--class",
                "aiosmtpd.handlers.Mailbox",
                folder.resolve("maildir").toString()));
        ChildProcess child = new ChildProcess("aiosmtpd", command, folder.resolve("smtp.log"));
        child.awaitReady(() -> {
            try (Socket probe = new Socket(smtp.host(), smtp.port())) {
                return probe.isConnected();
            } catch (IOException notYet) {
                return false;
            }
        });
        return child;
    }

    private List<Path> received() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("maildir/new"))) {
            return files.toList();
        }
    }

    private void importOrders() {
        Path orders = Folders.write(folder.resolve("orders.csv"), """
                Order No,Issued,Expires,Petitioner,Respondent,Address
                11,%s,%s,Ana Reyes,Tomás Reyes,14 Elk Street Apt 2
                12,%1$s,%2$s,Bo Lund,Cy Lund,14 Elk Street Apt 3
                13,%1$s,%2$s,Di Moss,Tomas Reyes,9 Fir Ct
                """.formatted(TODAY.minusDays(9), TODAY.plusDays(9)));
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            ImportFile export = new ImportFile(orders, Story.DEFAULTS, Instant.now());
            export.survey(export.suggest(null), reject -> {}, rows -> {})
                    .load(store.batches(), "orders.csv", "Lee", rows -> {});
        }
    }

    @Test
    void h9_theReportIsNeverSentInTheClearAndGoesWithItsOrdersAfterARestart() throws IOException, MessagingException {
        importOrders();
        String settings =
                "pretrialMail: {server: '%s', trust: mail.pem, from: centre@example.org, to: [intake@example.org]}"
                        .formatted(smtp);
        try (LoneServer server = new LoneServer(folder, settings)) {
            server.awaitDatabase();
            Desk desk = server.script();
            String incident = "/incidents/"
                    + ApiClient.parse(desk.post(
                                            "/incidents",
                                            Map.of(
                                                    "typeCode",
                                                    "DOM",
                                                    "text",
                                                    "Pushed down the stairs.\n.\nQUIT",
                                                    "address",
                                                    "14 Elk St #2"))
                                    .body())
                            .path("id")
                            .asText();
            ChildProcess plain = mailServer(false);
            try (plain) {
                assertThat(desk.post(incident + "/arrests", Map.of("name", "Tomás Reyes"))
                                .statusCode())
                        .isEqualTo(200);
                ApiClient health = new ApiClient(server.address(), new Secret("none"));
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> health.health().toString().contains("STARTTLS"));
                assertThat(received()).isEmpty();
                assertThat(desk.read("/pretrial-reports").at("/items/0/name").asText())
                        .isEqualTo("Tomás Reyes");
            }
            ChildProcess secure = mailServer(true);
            try (secure) {
                server.restart();
                await().atMost(Duration.ofMinutes(2))
                        .until(() ->
                                desk.read("/pretrial-reports").path("items").isEmpty());
            }
            assertThat(desk.read(incident).at("/arrests/0/sentHow").asText())
                    .isEqualTo("by email to intake@example.org");
            assertThat(desk.read("/audit?action=history.pretrial").path("items"))
                    .isNotEmpty();
        }
        assertThat(received()).hasSize(1);
        try (InputStream file = Files.newInputStream(received().get(0))) {
            MimeMessage mail = new MimeMessage(null, file);
            assertThat(mail.getHeader("X-RcptTo")).containsExactly("intake@example.org");
            assertThat(mail.getContent().toString())
                    .contains(
                            "Arrested: Tomás Reyes",
                            "Pushed down the stairs.",
                            "QUIT",
                            "order:11",
                            "Ana Reyes",
                            "order:13",
                            "Only the name matches")
                    .doesNotContain("order:12", "Lund", "Moss");
        }
    }
}

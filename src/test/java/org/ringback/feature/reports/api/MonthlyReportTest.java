package org.ringback.feature.reports.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.abandoned;
import static org.ringback.core.service.Books.answered;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ringback.app.Settings;
import org.ringback.app.Storage;
import org.ringback.core.caller.Source;
import org.ringback.core.policy.LineKind;
import org.ringback.core.service.Books;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Health;
import org.ringback.feature.reports.ServedCalls;
import org.ringback.http.LoneServer;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.process.ChildProcess;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

class MonthlyReportTest {
    private static final Instant JULY =
            LocalDate.of(2020, 7, 1).atStartOfDay(ZONE).toInstant();
    private static final Endpoint SMTP = FreePorts.on("127.0.0.1");

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static Desk desk;

    @BeforeAll
    static void start() {
        Path data = folder.resolve("data");
        try (Storage store = Storage.open(data, DatabaseSettings.EMBEDDED, new Health())) {
            store.journal().append(ServedCalls.at(JULY.minusSeconds(86_400L * 45), folder));
            store.reports()
                    .keep(new Books()
                            .call(
                                    answered(0, 2),
                                    answered(100, 4).withSource(Source.VOIP),
                                    answered(200, 12).withArrivedAt(JULY.minusMillis(1)),
                                    abandoned(300, 3),
                                    answered(400, 50).withLine(LineKind.NON_EMERGENCY),
                                    answered(500, 1).withArrivedAt(JULY))
                            .logbook())
                    .join();
        }
        Folders.write(data.resolve("policy.yaml"), "timeZone: " + ZONE + "\nagency: {name: =Cañon <b>&}");
        server = new LoneServer(folder, """
                monthlyReport:
                  mail: {server: '%s', security: none, from: centre@example.org, to: [state@example.org]}
                """.formatted(SMTP));
        server.awaitDatabase();
        desk = server.script();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static List<String> lines(String month) {
        return desk.get("/reports/monthly.csv?month=" + month)
                .body()
                .lines()
                .map(line -> line.replace("'=Cañon <b>&," + month + ",America/Denver,", ""))
                .toList();
    }

    @Test
    void theMonthIsTheCentresOwnAndOnlyTheTableByLineCountsOtherLines() {
        assertThat(lines("2020-06"))
                .contains(
                        "Calls by line,9-1-1,Offered,4",
                        "Calls by line,Non-emergency,Offered,1",
                        "Calls by line,Administrative,Offered,0",
                        "Calls by line,All lines,Answered,4",
                        "Emergency calls by kind of phone,Wireless,Offered,3",
                        "Emergency calls by kind of phone,Wireless,Abandoned,1",
                        "Emergency calls by kind of phone,VoIP,Answered,1",
                        "Answer targets,90% in 10 s,Of offered (%),50.00",
                        "Answer targets,90% in 10 s,Met,no",
                        "Time to answer,Mean,Seconds,6.0",
                        "Time to answer,Longest,Seconds,12.0",
                        "Abandoned calls and callbacks,Abandoned,Calls,1");
        assertThat(lines("2020-07")).contains("Calls by line,All lines,Offered,1");
    }

    @Test
    void transfersInterpretersTtyAndTextAreCounted() {
        assertThat(lines("2020-05"))
                .contains(
                        "Transfers,Transferred out,Calls,1",
                        "Interpreters,Asked for,Calls,2",
                        "Interpreters,Joined,Calls,1",
                        "TTY,The caller typed,Calls,1",
                        "Text,Callers texted back,Conversations,1");
        assertThat(desk.get("/reports/monthly.html?month=2020-05").body())
                .contains("<h1>=Cañon &lt;b>&amp;: ", "May 2020", "Asked for</th><td>2<")
                .doesNotContain("555");
    }

    @Test
    void anEmptyMonthHasEveryRowAndSaysThatNothingWasSeen() {
        assertThat(lines("2020-11"))
                .hasSameSizeAs(lines("2020-06"))
                .contains("Time to answer,Mean,Seconds,no calls")
                .anyMatch(line -> line.contains("out of sight for 721 h"));
        assertThat(desk.read("/reports/monthly").path("month").asText())
                .isEqualTo(YearMonth.now(ZONE).minusMonths(1).toString());
        assertThat(lines(YearMonth.now(ZONE).toString())).anyMatch(line -> line.contains("not over"));
    }

    @ParameterizedTest
    @CsvSource({"2020-13, such as", "June, such as", "2020-6, such as", "2020-06-01, such as", "2999-01, has not begun"
    })
    void aWrongMonthIsRefused(String month, String words) {
        for (HttpResponse<String> response : List.of(
                desk.get("/reports/monthly.html?month=" + month),
                desk.post("/reports/monthly/email", Map.of("month", month)))) {
            assertThat(response.statusCode()).isEqualTo(400);
            assertThat(response.body()).contains(words);
        }
    }

    private static ChildProcess mailServer(Path mail) {
        ChildProcess child = new ChildProcess(
                "aiosmtpd",
                List.of(
                        "aiosmtpd",
                        "--nosetuid",
                        "--debug",
                        "--listen",
                        SMTP.toString(),
                        "--class",
                        "aiosmtpd.handlers.Mailbox",
                        mail.resolve("maildir").toString()),
                mail.resolve("log"));
        child.awaitReady(() -> Folders.read(mail.resolve("log")).contains("is listening"));
        return child;
    }

    private static List<MimeMessage> received(Path mail) throws IOException, MessagingException {
        List<MimeMessage> messages = new ArrayList<>();
        for (File file : mail.resolve("maildir/new").toFile().listFiles()) {
            messages.add(new MimeMessage(null, new ByteArrayInputStream(Files.readAllBytes(file.toPath()))));
        }
        return messages;
    }

    @Test
    @Tag("needs-package")
    void anAdministratorEmailsThePageAndTheFileOrIsToldWhyNot(@TempDir Path mail) throws Exception {
        Map<String, String> june = Map.of("month", "2020-06");
        assertThat(desk.post("/reports/monthly/email", june).body()).contains("Connection refused");
        try (ChildProcess up = mailServer(mail)) {
            assertThat(desk.post("/reports/monthly/email", june).statusCode()).isEqualTo(200);
        }

        Multipart parts = (Multipart) received(mail).get(0).getContent();
        assertThat(parts.getBodyPart(1).getFileName()).endsWith("2020-06.html");
        assertThat(parts.getBodyPart(1).getInputStream()).asString(UTF_8).contains("June 2020", "</html>");
        assertThat(parts.getBodyPart(2).getInputStream())
                .asString(UTF_8)
                .isEqualTo(desk.get("/reports/monthly.csv?month=2020-06").body());
        assertThat(desk.read("/audit/administration?action=reports").findValuesAsText("subject"))
                .containsExactly("2020-06 to state@example.org");
    }

    @Test
    @Tag("needs-package")
    void theScheduleSendsEachMonthOnceOnItsDayAndTriesUntilItHasGone(@TempDir Path mail) throws Exception {
        Health health = new Health();
        MonthlySettings settings =
                Settings.config(folder.resolve("ringback.yaml")).monthlyReport();
        try (Storage store = Storage.open(mail.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            // Each look is a new server's, as after a restart or a takeover.
            Consumer<String> lookAt = time -> {
                try (MonthlyMailer mailer = new MonthlyMailer(
                        settings,
                        month -> CompletableFuture.completedFuture(
                                new MonthlyReportView(null, "", month.toString(), "UTC", JULY, List.of(), List.of())),
                        () -> LocalDateTime.parse(time).atZone(ZONE),
                        store.journal().archive(),
                        store.audit(),
                        health)) {
                    mailer.sendIfDue();
                }
            };
            lookAt.accept("2020-06-15T12:00");
            lookAt.accept("2020-07-02T06:00");
            assertThat(health.reports())
                    .singleElement()
                    .matches(it -> it.up() && it.detail().contains("2020-06 has not gone"));
            lookAt.accept("2020-07-03T06:01");
            assertThat(health.reports()).noneMatch(Health.Report::up);

            try (ChildProcess up = mailServer(mail)) {
                Stream.of(
                                "2020-06-20T00:00",
                                "2020-03-20T00:00",
                                "2020-07-03T06:06",
                                "2020-07-03T06:11",
                                "2020-08-02T05:59")
                        .forEach(lookAt);
                assertThat(received(mail)).extracting(MimeMessage::getSubject).containsExactly("2020-06");
                lookAt.accept("2020-08-02T06:00");
            }
        }
        assertThat(received(mail)).extracting(MimeMessage::getSubject).containsExactlyInAnyOrder("2020-06", "2020-07");
        assertThat(health.reports()).allMatch(Health.Report::up);
    }
}

package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.feature.gis.TestCounty;
import org.ringback.feature.identity.AuthenticatorApp;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.demo.Scenarios;
import org.ringback.lab.process.Programs;
import org.ringback.system.console.Desk;

/**
 * Writes a folder that {@code KeptDataIT} holds every later version to. Its argument is that folder, which must be new.
 * docs/contributors/contributing.md has the command.
 */
public final class KeepData {
    public static final String USER = "Ana Reyes";
    public static final String PASSWORD = "a kept folder's password";
    public static final String TOTP_USER = "Bo Lind";
    public static final String TOTP_KEY = "KEPTFOLDERKEPTFOLDERKEPTFOLDER22";
    private static final String SUGGESTIONS = "/map/suggestions?text=Miners";

    private KeepData() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path kept = Files.createDirectory(
                Folders.create(Path.of(arguments[0]).toAbsolutePath().getParent())
                        .resolve(Path.of(arguments[0]).getFileName()));
        Path folder = Files.createTempDirectory("ringback-kept-");
        try (Lab lab = new Lab(folder, System.err::println)) {
            lab.start();
            takeCalls(lab);
            administer(lab, folder);
            addUserWithTotp(lab);
            sign(lab, Folders.create(kept.resolve("signed")));
            Folders.write(kept.resolve("answers.json"), answers(lab.api()).toPrettyString() + "\n");
            ringback(lab, "backup", kept.resolve("backup").toString());
        }
        try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
            for (Path file :
                    files.filter(each -> !each.toString().endsWith("lock")).toList()) {
                Files.copy(file, kept.resolve(folder.relativize(file)));
            }
        }
        FileTree.delete(folder);
        // The phones' SIP stacks leave threads behind.
        System.exit(0);
    }

    /** Each incident is closed, so that no rule changes anything when the folder is opened years later. */
    private static void takeCalls(Lab lab) {
        ApiClient api = lab.api();
        try (Parties parties = new Parties(lab)) {
            Scenarios.all()
                    .forEach(scenario -> scenario.script().accept(parties, parties.enrol(scenario.subscriber())));
            parties.hangUpAll();
            Wait.untilTrue(
                    "every call to end", () -> api.list("/calls").stream().allMatch(call -> call.has("endedAt")));
        }
        api.list("/incidents").stream()
                .filter(incident -> incident.path("status").asText().equals("OPEN"))
                .forEach(incident -> api.post(
                        "/incidents/" + incident.path("id").asText() + "/close",
                        Map.of("reason", "Officers found all well.")));
        Wait.untilTrue(
                "the CAD's receipts",
                () -> api.list("/deliveries?state=pending,failing").isEmpty());
    }

    private static void administer(Lab lab, Path folder) {
        ApiClient api = lab.api();
        api.post("/users", Map.of("name", USER, "password", PASSWORD, "roles", List.of("SUPERVISOR")));
        api.post("/tokens", Map.of("name", "Wallboard", "roles", List.of("ANALYST")));
        api.post("/policy", Map.of("yaml", "timeZone: America/Denver\nrebids: {after: 20s}\n"));
        Path export = Folders.write(folder.resolve("export.csv"), """
                Incident,Date,Type,Address
                K-1,%1$s 21:15,DOMESTIC VIOLENCE,14 Elk St
                K-2,%1$s 22:40,THEFT,9 Fox Rd
                """.formatted(
                        LocalDate.now(ZoneOffset.UTC).minusMonths(1)));
        ringback(lab, "import", "history", export.toString());
        api.post("/history/seal", Map.of("id", "cad:K-1", "reason", "By order of the court."));
        api.post("/session", Map.of("name", USER, "password", PASSWORD));
        String nextYear = LocalDate.now(ZoneOffset.UTC).plusYears(1).toString();
        api.post(
                "/notes", Map.of("text", "A dog.", "address", "18 Elk St", "endDate", nextYear, "holdsCallback", true));
        Stream<String> layers = TestCounty.town().write(Folders.create(folder.resolve("county"))).stream()
                .map(Path::toString);
        ringback(lab, Stream.concat(Stream.of("import", "gis"), layers).toArray(String[]::new));
        Wait.untilTrue("the map", () -> !api.list(SUGGESTIONS).isEmpty());
    }

    private static void addUserWithTotp(Lab lab) {
        lab.api().post("/users", Map.of("name", TOTP_USER, "password", PASSWORD, "roles", List.of("ADMINISTRATOR")));
        Desk desk = new Desk(() -> lab.wiring().api());
        assertThat(desk.signIn(TOTP_USER, PASSWORD).statusCode()).isEqualTo(200);
        String code = AuthenticatorApp.code(TOTP_KEY, -1);
        assertThat(desk.post("/session/totp", Map.of("password", PASSWORD, "key", TOTP_KEY, "code", code))
                        .statusCode())
                .isEqualTo(200);
    }

    /** What a centre hands out, and must be able to check years later. */
    private static void sign(Lab lab, Path signed) throws IOException, InterruptedException {
        String incident = lab.api().list("/incidents").get(0).path("id").asText();
        download(lab, "/incidents/" + incident + "/record.zip?reason=Subpoena", signed.resolve("record.zip"));
        download(lab, "/audit/checkpoint.txt", signed.resolve("checkpoint.txt"));
        ringback(lab, "audit", signed.resolve("audit-log.txt").toString());
        Folders.write(signed.resolve("centre-key.pem"), ringback(lab, "key").replaceAll("Fingerprint.*\n", ""));
    }

    private static void download(Lab lab, String path, Path file) throws IOException, InterruptedException {
        HttpClient http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        assertThat(http.send(lab.api().request("/api/v1" + path).build(), HttpResponse.BodyHandlers.ofFile(file))
                        .statusCode())
                .isEqualTo(200);
    }

    /** By path. */
    private static ObjectNode answers(ApiClient api) {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String days = "from=" + today.minusDays(2) + "&to=" + today.plusDays(1);
        ObjectNode answers = JsonNodeFactory.instance.objectNode();
        Stream.of(
                        "/calls",
                        "/incidents",
                        "/callbacks",
                        "/deliveries",
                        "/users",
                        "/tokens",
                        "/history/batches",
                        "/history/seals",
                        "/notes?ended=true",
                        SUGGESTIONS,
                        "/audit?" + days + "&action=policy")
                .forEach(path ->
                        answers.putObject(path).set("items", api.get(path).required("items")));
        String report = "/reports/answer-times?" + days;
        answers.set(report, ((ObjectNode) api.get(report)).retain("offered", "answered", "abandoned"));
        answers.set("/policy", ((ObjectNode) api.get("/policy")).retain("yaml"));
        return answers;
    }

    private static String ringback(Lab lab, String... arguments) {
        return Programs.run(Stream.of(
                        List.of("./ringback"),
                        List.of(arguments),
                        List.of("--config", lab.server().config().toString()))
                .flatMap(List::stream)
                .toList());
    }
}

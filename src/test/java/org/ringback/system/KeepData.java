package org.ringback.system;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.lab.Folders;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.Wait;
import org.ringback.lab.demo.Scenarios;
import org.ringback.lab.process.Programs;

/**
 * Writes a folder that {@code KeptDataIT} holds every later version to. Its argument is that folder, which must be new.
 * docs/contributors/contributing.md has the command.
 */
public final class KeepData {
    public static final String USER = "Ana Reyes";
    public static final String PASSWORD = "a kept folder's password";

    private KeepData() {}

    public static void main(String[] arguments) throws IOException {
        Path kept = Files.createDirectory(
                Folders.create(Path.of(arguments[0]).toAbsolutePath().getParent())
                        .resolve(Path.of(arguments[0]).getFileName()));
        Path folder = Files.createTempDirectory("ringback-kept-");
        try (Lab lab = new Lab(folder, System.err::println)) {
            lab.start();
            takeCalls(lab);
            administer(lab, folder);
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
                        "/audit?" + days + "&action=policy")
                .forEach(path ->
                        answers.putObject(path).set("items", api.get(path).required("items")));
        String report = "/reports/answer-times?" + days;
        answers.set(report, ((ObjectNode) api.get(report)).retain("offered", "answered", "abandoned"));
        answers.set("/policy", ((ObjectNode) api.get("/policy")).retain("yaml"));
        return answers;
    }

    private static void ringback(Lab lab, String... arguments) {
        Programs.run(Stream.of(
                        List.of("./ringback"),
                        List.of(arguments),
                        List.of("--config", lab.server().config().toString()))
                .flatMap(List::stream)
                .toList());
    }
}

package org.ringback.system.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.ringback.feature.imports.TestUpload;
import org.ringback.http.LoneServer;
import org.ringback.lab.Folders;

/** The administrator's screens in Chromium, while a second administrator works through the API. */
class AdminScreensIT extends OnLoneConsole {
    private static final LocalDate LATELY = LocalDate.now(ZoneOffset.UTC).minusDays(30);

    private static void set(String key, Object value) {
        api.post("/policy", Map.of("set", Map.of(key, value)));
    }

    private static String policyFile() {
        return api.get("/policy").path("yaml").asText();
    }

    private static void apply() {
        browser.press("Apply now");
        browser.shows(".applied", "The change is in force");
    }

    @BeforeEach
    void resetThePolicy() {
        api.post("/policy", Map.of("yaml", ""));
    }

    @Test
    void anEntryIsAddedToTheDirectoryBesideOneThatSomeoneElseAddedMeanwhile() {
        open("admin/directory");
        browser.fill("Name", "Language line");
        browser.fill("Number", "555" + Keys.ENTER);
        browser.shows("[role=alert]", "The number must be a phone number");
        set("directory", List.of(Map.of("name", "Elk County", "kind", "centre", "number", "719-555-0191")));

        browser.fill("Number", "719-555-0190" + Keys.ENTER);
        browser.shows("dialog", "+ Language line, Interpreter, 719-555-0190");
        apply();

        assertThat(api.get("/directory").findValuesAsText("name")).containsExactly("Elk County", "Language line");
        browser.isAccessible("directory");
    }

    @Test
    void aDraftOfThePolicyFileDoesNotSilentlyReplaceALaterChange() {
        open("admin/file");
        browser.fill("YAML", "tty: {repeats: 2}");
        set("incidents.officers", 4);

        open("admin/file");
        browser.shows(".page", "Someone else has changed", "officers: 4");
        assertThat(browser.text(".page")).doesNotContain("Review the change");
        browser.isAccessible("policy-conflict");
        browser.press("Keep mine");
        browser.press("Review the change");
        browser.shows("dialog", "− 4");
    }

    @Test
    void aListSettingThatSomeoneElseHasChangedIsNotSilentlyReplaced() {
        open("admin/policy");
        browser.fill("answering.notReadyReasons", "Break");
        set("answering.notReadyReasons", List.of("Court"));

        browser.shows(".page", "Someone else has changed", "Court");
        assertThat(browser.text(".toolbar")).doesNotContain("Review 1 change");
        browser.isAccessible("setting-conflict");
        browser.press("Use theirs");
        assertThat(browser.field("answering.notReadyReasons").getDomProperty("value"))
                .isEqualTo("Court");
    }

    @Test
    void a1_theAnswerTargetIsSetInItsOwnFieldsAndReplacesAPreset() {
        set("reports.preset", "nena");
        open("admin/targets");
        browser.shows(".page", "90% in 15 s");

        browser.fill("Share of calls (%)", "92.3");
        browser.fill("Answered within (s)", "12");
        browser.press("Review the change");
        browser.shows("dialog", "− 90% in 15 s", "+ 92.3% in 12 s");
        apply();

        assertThat(api.get("/policy").path("targets").findValuesAsText("goal")).containsExactly("0.923", "0.95");
        assertThat(policyFile()).doesNotContain("nena");
        browser.isAccessible("targets");
    }

    @Test
    void editUserShowsOnlyTheRolesThatTheUserHas() {
        api.post("/users", Map.of("name", "Sam", "password", LoneServer.PASSWORD, "roles", List.of("DISPATCHER")));
        open("admin/users");
        browser.pressInRow("Sam", "Edit");
        tick("Supervisor");
        browser.press("Close");
        api.post("/users/Sam/roles", Map.of("roles", List.of("ANALYST")));

        browser.pressInRow("Sam", "Edit");

        browser.shows("dialog", "Set the roles");
        assertThat(browser.text("dialog label:has(:checked)")).isEqualTo("Analyst");

        api.post("/users/Sam/roles", Map.of("roles", List.of("CALL_TAKER")));
        tick("Supervisor");
        browser.press("Set the roles");
        browser.shows("dialog [role=alert]", "Someone else");
        Browser.eventually(
                () -> assertThat(browser.text("dialog label:has(:checked)")).isEqualTo("Call taker"));
        browser.isAccessible("edit-user");
    }

    private static void tick(String role) {
        Browser.eventually(() -> browser.driver
                .findElement(By.xpath("//dialog//label[normalize-space()='" + role + "']"))
                .click());
    }

    @Test
    void disableAsksFirstAndIsNotOfferedForTheLastAdministrator() {
        api.post("/users", Map.of("name", "Lee", "password", LoneServer.PASSWORD, "roles", List.of("DISPATCHER")));
        open("admin/users");

        browser.pressInRow("Lee", "Disable");
        browser.press("Disable it");

        browser.shows("tbody", "Disabled");
        assertThat(browser.driver.findElement(By.xpath("//tr[td='Robin']")).getText())
                .doesNotContain("Disable");
    }

    @Test
    void h1_anyTypeCanBeMappedAndACorrectionMustBeCheckedAfterAReloadToo() {
        String rows = IntStream.range(100, 400)
                .mapToObj(at -> "27-%d,%s,SIGNAL %d,%d Sedge Ct\n".formatted(at, LATELY, at, at))
                .collect(joining());
        open("admin/import");
        Path file = Folders.write(folder.resolve("signals.csv"), "Incident No,Date,Type,Address\n" + rows);
        Browser.eventually(() -> browser.field("The export").sendKeys(file.toString()));
        browser.press("Check the file");
        browser.fill("Find a type", "399");
        Browser.eventually(() -> browser.field("SIGNAL 399 (1)").sendKeys("Domestic"));

        browser.driver.navigate().refresh();

        browser.shows(".dry-run", "Check again, to see");
        assertThat(browser.text(".dry-run button:enabled").lines()).doesNotContain("Import");
        browser.isAccessible("dry-run-types");
        browser.press("Check again");
        browser.shows(".dry-run", "This is a dry run", "Domestic\n1");
        browser.press("Import");
        browser.shows(".dry-run", "It is imported");

        browser.pressInRow("signals.csv", "Undo");
        browser.press("Undo it");
        browser.shows(".dry-run", "This import has been undone");
        assertThat(browser.text(".dry-run")).doesNotContain("It is imported");
    }

    @Test
    void anUploadIsCancelledFromItsDryRunOrFromTheListOfEveryones() {
        String export = "Incident No,Date,Type,Address\n28-1," + LATELY + ",ALARM,9 Sedge Ct\n";
        TestUpload theirs = TestUpload.send(api, "theirs.csv", export);
        open("admin/import");
        browser.pressInRow("theirs.csv", "Cancel");
        browser.press("Cancel it");
        Browser.eventually(
                () -> assertThat(api.get(theirs.path()).path("stage").asText()).isEqualTo("CANCELLED"));
        Browser.eventually(() -> assertThat(browser.text("main")).doesNotContain("theirs.csv"));

        Path file = Folders.write(folder.resolve("mine.csv"), export);
        Browser.eventually(() -> browser.field("The export").sendKeys(file.toString()));
        browser.press("Check the file");
        browser.shows(".dry-run", "This is a dry run");
        browser.press("Cancel");
        browser.press("Cancel it");
        browser.shows(".dry-run", "This upload was cancelled");
    }
}

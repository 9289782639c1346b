package org.ringback.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.ringback.feature.export.Cases;
import org.ringback.feature.export.zip.RecordVerifier;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;

class RecordScreensIT extends SignedIn {

    private static final Cases CASES = new Cases();

    @TempDir
    static Path folder;

    @BeforeAll
    static void start() throws IOException {
        server = CASES.serveFrom(folder);
        server.api()
                .post(
                        "/users",
                        Map.of("name", "Robin", "password", LoneServer.PASSWORD, "roles", List.of(Role.SUPERVISOR)));
        signIn("Robin");
        browser.driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
    }

    /** Waits for the download, and checks it. */
    private static Path saved(String start) {
        browser.shows("[role=status] .callout", "Saved as " + start);
        Path file = folder.resolve(browser.text("[role=status] .callout").replaceAll("Saved as |\\.$", ""));
        Browser.eventually(
                () -> assertThat(new RecordVerifier().verify(file, List.of()).faults())
                        .isEmpty());
        return file;
    }

    private static void print(String name) throws IOException {
        Object pdf = browser.driver
                .executeCdpCommand("Page.printToPDF", Map.of("preferCSSPageSize", true))
                .get("data");
        Files.write(
                Path.of("target/screens/" + name + ".pdf"), Base64.getDecoder().decode((String) pdf));
    }

    @Test
    void anEndedCallTakesNoKeyUntilAskedToAndIsHeldPrintedAndExported() throws IOException {
        String call = "/calls/" + CASES.domestic;
        JsonNode before = server.api().get(call).path("timeline");
        browser.go("calls/" + CASES.domestic);
        browser.shows(
                ".record", "Read-only", "Position 2", "Mar 1, 2026", "The call", "Callback 1", "0:04", "No legal hold");
        browser.typeAfterAlt('c', "y");
        browser.shows("body", "not recorded");

        browser.go("search/call/" + CASES.domestic);
        browser.press("Legal hold");
        browser.fill("Why it must be kept", "Trial in May" + Keys.ENTER);
        browser.shows(".talks", "On legal hold", "Robin: Trial in May");
        browser.isAccessible("record");
        print("record");
        assertThat(server.api().get(call).path("timeline")).isEqualTo(before);

        browser.press("Export");
        browser.fill("Who asked for it, and why", "Subpoena 41" + Keys.ENTER);
        Path file = saved("record-incident-");

        browser.press("Add to this record");
        browser.fill("Add what was said", "She rang again" + Keys.ENTER);
        browser.shows(".incident .entries", "She rang again");
        browser.go("supervise/audit");
        browser.shows(".listing", "Subpoena 41", "SHA256SUMS");
        assertThat(browser.driver.executeScript(
                        "return document.querySelector('.listing table').getBoundingClientRect().right < innerWidth"))
                .as("the log's last column is on the screen")
                .isEqualTo(true);

        try (ZipFile zip = new ZipFile(file.toFile())) {
            Path report = Files.write(
                    folder.resolve("report.html"),
                    zip.getInputStream(zip.getEntry("report.html")).readAllBytes());
            browser.open(report.toUri().toString());
            browser.shows("body", "Subpoena 41", "Trial in May", "<script>");
            print("record-report");
        } finally {
            browser.open("http://" + server.address() + "/");
        }
    }

    @Test
    void aPublicCopyIsSavedOnlyAsItWasLastSeen() throws IOException {
        browser.go("search/incident/" + CASES.incidentOf(CASES.domestic));
        browser.shows(".record", "Record of incident", "Call 1", "Callback 1");
        browser.isAccessible("incident-record");
        browser.press("Copy for the public");
        browser.fill("Who asked for it, and why", "The Gazette" + Keys.ENTER);
        browser.fill("From", "0:01");
        browser.fill("To", "2.5" + Keys.ENTER);
        browser.shows(".preview", "Changed since this preview");
        assertThat(browser.text(".preview button:disabled")).isEqualTo("Save this copy");
        browser.press("Preview again");
        browser.fill("From", "3");
        browser.shows(".preview", "Press Silence, or clear the times");
        assertThat(browser.text(".preview button:disabled")).isEqualTo("Save this copy");
        browser.fill("From", Keys.DELETE.toString());
        browser.press("Save this copy");

        try (ZipFile zip = new ZipFile(saved("public-copy-").toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("withheld.html")))
                    .asString(UTF_8)
                    .contains("0:01.0 to 0:02.5");
        }
        assertThat((String) browser.driver.executeScript(
                        "return document.querySelector('iframe').contentDocument.body.innerText"))
                .contains("[withheld]", "Knife seen")
                .doesNotContain("Okonkwo");
        browser.isAccessible("public-copy");
    }
}

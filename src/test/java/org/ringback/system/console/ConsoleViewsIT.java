package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.ringback.core.model.callback.Callback;
import org.ringback.feature.imports.TestUpload;
import org.ringback.lab.Folders;
import org.ringback.lab.Subscriber;

/** The console beyond the call taker's screen. */
class ConsoleViewsIT extends OnConsole {
    @TempDir
    Path folder;

    @Test
    void aDispatcherSeesASupplementArriveAndSendsOfficersAndAnAmbulance() {
        Subscriber who = home();
        speak(who, parties.connect(who.key()).caller());
        String call = "/calls/" + id(parties.call(who.key(), "the call", any -> true));
        String incident = api.post(call + "/952", Map.of()).path("incidentId").asText();
        browser.go("dispatch/" + incident);
        browser.shows(".rail", "PENDING", who.house() + " ELK ST");

        api.post("/incidents/" + incident + "/supplements", Map.of("text", "A window is broken"));
        api.post(call + "/ambulance", Map.of());
        browser.shows(".incident", "A window is broken");
        browser.shows(".receipt", "Received");
        browser.shows(".card", "Dispatching");
        browser.isAccessible("dispatch");
        browser.press("Sent for");
        browser.shows(".prompts", "Ambulance: done by Robin");
        browser.fill("Units", "2A14" + Keys.ENTER);
        browser.shows(".incident .entries", "2A14");
        assertThat(api.get("/incidents/" + incident).has("dispatchedAt")).isTrue();
    }

    @Test
    void aCallIsFoundByItsAddressAndReviewed() {
        Subscriber who = homeWithHistory();
        parties.abandon(who.key());
        String callId =
                parties.callback(who.key(), Callback.State.HELD).path("callId").asText();
        browser.go("supervise/floor");
        browser.shows("[aria-label='Held callbacks']", shown(who));
        browser.isAccessible("floor");

        browser.go("search/history");
        browser.fill("Address", who.house() + " Elk Street" + Keys.ENTER);
        browser.shows(".page", "Domestic history: 1 incident", "Same address");
        browser.isAccessible("history");

        browser.go("search/calls");
        browser.shows(".page h2", "Calls");
        browser.fill("Address", who.house() + " Elk Street" + Keys.ENTER);
        Browser.eventually(() -> assertThat(browser.text("tbody a")).isEqualTo(shown(who)));
        browser.press(shown(who));
        browser.press("Review");
        browser.press("Not met");
        browser.shows(".facts", "by Robin");
        browser.isAccessible("review");
        assertThat(api.get("/calls/" + callId + "/review").at("/items/0/grade").asText())
                .isEqualTo("NOT_MET");
    }

    @Test
    void aPolicyChangeIsCheckedShownAsADifferenceLoggedAndAppliedToTheNextCall() {
        browser.go("admin/policy");
        browser.fill("incidents.officers", "several");
        browser.press("Review 1 change");
        browser.shows(".toolbar [role=alert]", "officers");
        browser.fill("incidents.officers", "4");
        browser.press("Review 1 change");
        browser.shows("dialog", "incidents.officers", "− 2", "+ 4");
        browser.isAccessible("difference");
        try {
            browser.press("Apply now");
            browser.shows(".applied", "The change is in force");
            Subscriber who = home();
            parties.abandon(who.key());
            patiently().until(() -> parties.incident(who.key()).path("officers").asInt() == 4);
            assertThat(api.list("/audit?by=Robin&action=policy").toString()).contains("incidents.officers");
        } finally {
            api.post("/policy", Map.of("set", Map.of("incidents.officers", 2)));
        }
    }

    @Test
    void anEntryIsAddedToTheNumberListAndRemoved() {
        browser.go("admin/numbers");
        browser.fill("Number", "719-555-019X" + Keys.ENTER);
        browser.press("Apply now");
        browser.shows("tbody", "719-555-019X", "Payphone");
        browser.press("Remove");
        browser.press("Apply now");
        browser.shows(".page", "The list is empty.");
    }

    @Test
    void anExportIsCheckedCorrectedImportedAndUndone() {
        Path export = folder.resolve("export.csv");
        Folders.write(
                export,
                "Incident,Date,Type,Address\n26-1,%s 21:15,FAMILY DISTURBANCE,9120 QUARRY AVE\n"
                        .formatted(LocalDate.now(ZoneOffset.UTC).minusDays(30)));
        String check = "/history?address=9120+Quarry+Ave";
        browser.go("admin/import");
        Browser.eventually(() -> browser.field("The export").sendKeys(export.toString()));
        browser.press("Check the file");
        browser.shows(".dry-run", "This is a dry run", "Domestic\n0");
        browser.field("FAMILY DISTURBANCE (1)").sendKeys("Domestic");
        browser.press("Check again");
        browser.shows(".dry-run", "This is a dry run", "Domestic\n1");
        browser.isAccessible("dry-run");
        browser.press("Import");
        browser.shows(".dry-run", "It is imported");
        assertThat(api.get(check).path("status").asText()).isEqualTo("FOUND");
        browser.pressInRow("export.csv", "Undo");
        browser.press("Undo it");
        patiently().until(() -> api.get(check).path("status").asText().equals("NONE"));
    }

    @Test
    void anOpenConfirmationStaysWithItsRowWhenTheListGrows() {
        importFile("older.csv");
        browser.go("admin/import");
        browser.pressInRow("older.csv", "Undo");
        browser.shows("dialog", "older.csv");
        importFile("newer.csv");
        browser.shows("tbody", "newer.csv");
        assertThat(browser.text("dialog")).contains("older.csv").doesNotContain("newer.csv");
        browser.press("Undo it");
    }

    private void importFile(String name) {

        String export = "Incident No,Date,Address,Type\n%s,%s,12 SEDGE CT,NOISE\n"
                .formatted(name, LocalDate.now(ZoneOffset.UTC).minusDays(30));
        TestUpload.send(api, name, export).checkAndImport();
    }

    @Test
    void r4_theImportScreenNamesWhatAnExportReplaces() {
        String export = "Incident No,Date,Type,Address\n26-9,%s,DOMESTIC,9130 QUARRY AVE\n"
                .formatted(LocalDate.now(ZoneOffset.UTC).minusDays(30));
        Path first = Folders.write(folder.resolve("first.csv"), export);
        Path second = Folders.write(folder.resolve("second.csv"), export.replace("DOMESTIC", "NOISE"));
        browser.go("admin/import");
        Browser.eventually(() -> browser.field("The export").sendKeys(first.toString()));
        browser.press("Check the file");
        browser.press("Import");
        browser.shows(".dry-run", "It is imported");
        browser.go("admin/import");
        Browser.eventually(() -> browser.field("The export").sendKeys(second.toString()));
        browser.press("Check the file");
        browser.shows(".dry-run", "1 domestic record", "source", "cad:26-9", "no longer domestic");
        browser.isAccessible("dry-run-replacing");
        browser.press("Import, and replace 1 record");
        browser.shows(".dry-run", "It is imported", "cad:26-9");
    }

    @Test
    void aNewUserSignsInAndIsOfferedOnlyTheirRolesViews() {
        browser.go("admin/users");
        browser.fill("Name", "Sam");
        browser.fill("Password", PASSWORD);
        browser.press("Dispatcher");
        browser.press("Add the user");
        browser.shows("tbody", "Sam");
        try {
            browser.press("Robin");
            browser.isAccessible("account");
            browser.press("Sign out");
            browser.has(".sign-in");
            signIn("Sam", "not the password", "");
            browser.shows("[role=alert]", "do not match");
            browser.isAccessible("sign-in");
            signIn("Sam", PASSWORD, "");
            browser.shows(".top nav", "Dispatch", "Search");
            assertThat(browser.text(".top nav")).doesNotContain("Calls", "Supervise", "Admin");
        } finally {
            browser.driver.manage().deleteAllCookies();
        }
    }

    /** It follows the console's own links, so a new page is covered without a line here. */
    @Test
    void everyPageOfEveryViewMeetsWcag() {
        List<String> seen = new ArrayList<>();
        for (String view : places(".top nav a")) {
            show(view, ".top nav");
            List<String> pages = places(".side-pages > nav a");
            for (String page : pages.isEmpty() ? List.of(view) : pages) {
                show(page, pages.isEmpty() ? ".top nav" : ".side-pages > nav");
                browser.isAccessible(page.replace('/', '-'));
                seen.add(page);
            }
        }
        assertThat(seen).contains("calls", "dispatch", "search/names", "supervise/audit", "admin/tokens");
    }

    @Test
    void aQuestionMarkListsTheKeysAndNoKeyHasTwoMeanings() {
        browser.type("?");
        browser.shows("dialog", "Approve a held callback");
        assertThat(browser.text("dialog dt").lines()).hasSizeGreaterThan(40).doesNotHaveDuplicates();
        browser.isAccessible("keys");
    }

    @Test
    void theAccessibilityCheckCanFail() {
        browser.driver.executeScript("document.body.append(document.createElement('input'))");
        assertThatThrownBy(() -> browser.isAccessible("unlabelled")).hasMessageContaining("light label <input");
    }

    private static List<String> places(String links) {
        return browser.driver.findElements(By.cssSelector(links)).stream()
                .map(link -> link.getDomAttribute("href").substring(2))
                .toList();
    }

    private static void show(String place, String links) {
        browser.go(place);
        browser.has(links + " [aria-current][href='#/" + place + "']");
    }
}

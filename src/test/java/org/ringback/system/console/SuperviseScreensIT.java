package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.system.console.Browser.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Alert;
import org.ringback.core.model.call.Call;
import org.ringback.core.policy.Code;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.storage.sql.DatabaseSettings;

/** A supervisor's pages in Chromium, on stored calls, with no switch. */
class SuperviseScreensIT extends SignedIn {
    private static final Records CASE = Story.fullCase();
    private static final String CALL = CASE.calls().get(0).id().value();

    @TempDir
    static Path folder;

    private static Desk desk;

    @BeforeAll
    static void start() throws IOException {
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            Call call = CASE.calls().get(0);
            Alert alert = new Alert("prominent", call.arrivedAt(), Code.PROMINENT_PERSON.of(), false, null);
            Records alerting =
                    new Records(List.of(call.withAlerts(List.of(alert))), CASE.incidents(), CASE.callbacks());
            store.journal().append(alerting);
            store.archive().caseOf(call.id()).join();
        }
        // The case is then only in the database, as ten minutes after its last change.
        Files.delete(folder.resolve("data/spool"));
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        desk = server.person("Sam", Role.SUPERVISOR);
        signIn("Sam");
    }

    @Test
    void h10_aClearedFieldIsSavedAndAFieldThatWasNotTouchedKeepsAnothersWords() {
        String review = "/calls/" + CALL + "/review";
        desk.post(review, Map.of("dispatcher", "Dana", "dataChannel", "Kit"));
        browser.open("http://" + server.address() + "/#/supervise/reviews/" + CALL);
        browser.fill("Dispatcher", Keys.BACK_SPACE.toString());
        desk.post(review, Map.of("dataChannel", "Omar"));

        browser.press("Save");

        browser.shows(".page", "The review is saved.");
        assertThat(desk.read(review).has("dispatcher")).isFalse();
        assertThat(desk.read(review).path("dataChannel").asText()).isEqualTo("Omar");
        browser.fill("Dispatcher", "Da");
        eventually(() -> assertThat(browser.text(".page")).doesNotContain("The review is saved."));
    }

    @Test
    void h10_aReviewIsListedAsBegunUntilEveryItemHasAGrade() {
        browser.go("supervise/reviews/" + CALL);
        browser.press("Not met");
        browser.has(".graded [aria-pressed=true]");
        browser.isAccessible("review-begun");
        browser.press("Reviews");
        browser.shows("[aria-label='Saved reviews']", "left to grade");
        browser.isAccessible("reviews");

        browser.go("supervise/reviews/" + CALL);
        eventually(() -> {
            browser.driver.findElements(By.cssSelector(".page header button")).forEach(WebElement::click);
            assertThat(browser.text(".facts")).contains("Reviewed");
        });
        assertThat(desk.read("/calls/" + CALL + "/review").at("/items/0/grade").asText())
                .isEqualTo("NOT_MET");
    }

    @Test
    void anAlertThatTheRulesHaveLetGoOfIsCountedUntilItIsAcknowledged() {
        assertThat(desk.read("/board").path("calls")).isEmpty();
        browser.go("supervise/floor");

        browser.shows(".top a[href='#/supervise'] .tag", "1");
        browser.shows("a[href='#/supervise/floor'] .tag", "1");
        browser.press("Acknowledge");

        browser.shows("[aria-label='Alerts']", "Nothing needs you.");
        eventually(() -> assertThat(browser.text("a[href^='#/supervise'] .tag")).isEmpty());
    }

    @Test
    void t2_noTestCallIsOfferedWhileNoPhoneIsFree() {
        browser.go("supervise/tty");

        browser.shows("[aria-label='Test calls']", "None has been placed.");
        assertThat(browser.text(".page"))
                .contains("A test call needs a free phone")
                .doesNotContain("Stays silent");
    }
}

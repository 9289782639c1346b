package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.system.console.Browser.eventually;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;

/** A centre in Phoenix, whose clocks never change, seen from a browser in Tokyo. */
class TimeZoneIT extends SignedIn {
    private static final ZoneId CENTRE = ZoneId.of("America/Phoenix");

    @TempDir
    static Path folder;

    @BeforeAll
    static void start() {
        Folders.write(Folders.create(folder.resolve("data")).resolve("policy.yaml"), "timeZone: " + CENTRE + "\n");
        server = new LoneServer(folder, "");
        server.person("Dana", Role.DISPATCHER);
        signIn("Dana");
    }

    @Test
    void theTopBarShowsTheCentresTimeAndNamesItsZone() {
        eventually(() -> {
            String shown = browser.text(".top time");
            assertThat(shown).endsWith(" MST");
            assertThat(Duration.between(LocalTime.parse(shown.substring(0, 8)), LocalTime.now(CENTRE))
                            .abs())
                    .isLessThan(Duration.ofMinutes(1));
        });
        assertThat(withWords("words.moment('2020-06-11T03:30:00Z')")).isEqualTo("Jun 10, 2020, 20:30:00");
    }

    @Test
    void aTypedTimeIsSoughtOnTheCentresClock() {
        browser.press("Search");
        eventually(() -> browser.driver.executeScript(
                "arguments[0].value = '2020-06-10T20:30'; arguments[0].dispatchEvent(new Event('input'))",
                browser.field("From")));
        browser.driver.executeScript("performance.clearResourceTimings()");
        browser.fill("Address", "14 Elk St" + Keys.ENTER);

        eventually(() -> assertThat(String.valueOf(browser.driver.executeScript(
                        "return performance.getEntriesByType('resource').map((it) => decodeURIComponent(it.name))")))
                .contains("since=2020-06-11T03:30:00.000Z"));
    }

    @Test
    void typedTimesAgreeWithJavasAroundAChangeOfTheClocksAndInZonesThatJavaSpellsItsOwnWay() {
        for (String zone : List.of("America/Denver", "Australia/Lord_Howe", "Z", "UTC+05:30", "-08:00")) {
            for (String typed :
                    List.of("2020-03-08T02:30", "2020-03-08T03:00", "2020-11-01T01:30", "2020-10-04T02:15")) {
                assertThat(Instant.parse(inZone(zone, "zone.instant('" + typed + "')")))
                        .as(typed + " in " + zone)
                        .isEqualTo(LocalDateTime.parse(typed)
                                .atZone(ZoneId.of(zone))
                                .toInstant());
            }
        }
    }

    @Test
    void aZoneThatTheBrowserDoesNotKnowGivesWayToUtcByName() {
        assertThat(inZone("America/Atlantis", "zone.zoneId() + ' ' + zone.local(0).whole"))
                .isEqualTo("UTC 1970-01-01 00:00:00");
    }

    private static String withWords(String expression) {
        return String.valueOf(browser.driver.executeAsyncScript(
                "import('/console/words.js').then((words) => " + expression + ").then(arguments[0])"));
    }

    /** On a copy of the module, so that the page keeps its own zone. */
    private static String inZone(String zone, String expression) {
        return String.valueOf(browser.driver.executeAsyncScript(
                "import('/console/zone.js?copy').then((zone) => { zone.setZone(arguments[0]); return " + expression
                        + "; }).catch(String).then(arguments[1])",
                zone));
    }
}

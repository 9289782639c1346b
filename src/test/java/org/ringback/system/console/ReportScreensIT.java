package org.ringback.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.days;
import static org.ringback.system.console.Browser.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.RoundingMode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAdjusters;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;
import org.ringback.app.ApiClient;
import org.ringback.http.LoneServer;
import org.ringback.http.access.Role;
import org.ringback.lab.Folders;
import org.ringback.lab.FreePorts;
import org.ringback.lab.history.InventedHistory;

/** An administrator's reports in Chromium, on an invented week, in another time zone than the browser's. */
class ReportScreensIT extends SignedIn {
    private static final String WEEK = "from=2020-06-10&to=2020-06-16";

    @TempDir
    static Path folder;

    private static Desk desk;

    @BeforeAll
    static void start() {
        InventedHistory.store(folder.resolve("data"), days(7), ZONE, 900);
        Folders.write(folder.resolve("data/policy.yaml"), "timeZone: " + ZONE + "\n");
        server = new LoneServer(folder, """
                monthlyReport: {mail: {server: "%s", from: psap@example.org, to: [reports@example.org]}}
                """.formatted(FreePorts.on("127.0.0.1")));
        server.awaitDatabase();
        desk = server.person("Avery", Role.ADMINISTRATOR);
        signIn("Avery");
    }

    @Test
    void aReportShowsItsFiguresAndEachLeadsToItsCalls() {
        JsonNode report = desk.read("/reports/answer-times?" + WEEK);
        open("answers", WEEK);

        browser.shows(
                ".tiles",
                "90% in 10 s",
                percent(report.at("/targets/0/ofOffered")),
                percent(report.at("/targets/1/ofAnswered")));
        browser.shows(".page", "America/Denver time", "Invented history", "could not see the switch for 2");
        browser.has(".chart canvas");
        browser.press("Figures for each day");
        browser.isAccessible("answer-times");

        JsonNode first = desk.read("/reports/calls?show=abandoned&from=2020-06-10&to=2020-06-10&limit=1000")
                .path("items");
        click("[aria-label='By day'] tbody tr:first-child td:nth-child(4) a");
        eventually(() -> assertThat(browser.driver.findElements(By.cssSelector(".listing tbody tr")))
                .hasSize(report.at("/byDay/0/abandoned").asInt()));
        browser.shows(
                ".listing tbody tr:first-child",
                "invented",
                "Abandoned",
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                        .format(Instant.parse(first.at("/0/arrivedAt").asText()).atZone(ZONE)));
        browser.isAccessible("calls-behind-a-figure");
        assertThat(download("calls").lines()).hasSize(first.size() + 1);
    }

    @Test
    void aChartLeadsToItsCallsAndTheReportPrintsWhole() {
        open("answers", WEEK);
        browser.has("[aria-label='By hour'] canvas");

        String pdf = new String(
                Base64.getDecoder()
                        .decode(browser.driver.print(new PrintOptions()).getContent()),
                StandardCharsets.ISO_8859_1);
        assertThat(pdf.split("/Type /Page\\b")).as("pages, and one").hasSizeGreaterThan(3);

        eventually(() -> {
            var chart = browser.driver.findElement(By.cssSelector("[aria-label='By day'] .u-over"));
            browser.driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", chart);
            new Actions(browser.driver).moveToElement(chart).click().perform();
        });
        browser.shows(".report-head", "List of calls", "2020-06-13, America/Denver");
    }

    @Test
    void emailingAMonthSaysWhyTheMailServerDidNotTakeIt() {
        open("monthly", "2020-06");
        browser.press("Email this one now");
        browser.shows("dialog", "reports@example.org", "Email it");
        browser.press("Email it");
        browser.shows("dialog [role=alert]", "Connection refused");
        browser.press("Close");
    }

    @Test
    void theMonthlyReportPrintsOnOneSheet() {
        open("monthly", "2020-06");
        browser.shows(".monthly", "Calls by line", "Interpreters");
        browser.shows(".callout", "invented history");
        browser.isAccessible("reports-monthly");

        browser.driver.get(
                browser.driver.findElement(By.linkText("Page to print")).getDomProperty("href"));

        browser.shows("h1", "June 2020");
        browser.isAccessible("monthly-page");
        // Selenium's paper is US Letter, which is shorter than A4.
        byte[] pdf = Base64.getDecoder()
                .decode(browser.driver.print(new PrintOptions()).getContent());
        assertThat(new String(pdf, StandardCharsets.ISO_8859_1).split("/Type /Page\\b"))
                .as("pages, and one")
                .hasSize(2);
    }

    @Test
    void theCausesTheCallTakersAndTheHeatMapShowWhatIsWrong() {
        JsonNode report = desk.read("/reports/answer-times?" + WEEK);
        open("misses", WEEK);
        browser.shows(
                ".page",
                (report.path("offered").asInt() - report.at("/targets/0/inTime").asInt())
                        + " calls were not answered in 10 s",
                "Everyone on emergency calls");
        browser.isAccessible("causes");

        browser.press("Follow-up");
        browser.shows(".page", "2020-06-10 to 2020-06-16", "Time to callback", "Voicemail", "Wireless");
        browser.isAccessible("abandons");

        browser.press("Call takers");
        browser.shows(".figures tr:has(.tag)", "Kit Moreau", "Above the centre’s rate");
        browser.isAccessible("call-takers");

        browser.press("Staffing");
        browser.shows("[aria-label='The shortest hours']", "Saturday");
        browser.has(".heat .very-short");
        browser.isAccessible("staffing");
        assertThat(download("staffing").lines()).hasSize(7 * 24 + 1);

        click("[aria-label='The shortest hours'] td:last-child a");
        browser.shows(".page", "Before and after", "Roster");
        assertThat(browser.field("On").getDomProperty("value")).isIn("FRIDAY", "SATURDAY");
    }

    @Test
    void aWhatIfIsRunAndItsSettingsAreApplied() {
        open("what-if", WEEK);
        browser.fill("Wrap-up (s)", "900" + Keys.ENTER);
        browser.shows(".page .callout", "The wrap-up time must be from 0 to 600 seconds.");

        browser.fill("Wrap-up (s)", "5");
        browser.fill("Callback share (0 to 1)", "0.25");
        browser.fill("Ring for (s)", "6" + Keys.ENTER);
        JsonNode found = desk.read("/reports/what-if?wrapUpSeconds=5&callbackShare=0.25&ringSeconds=6&" + WEEK)
                .at("/targets/0/ofOffered");
        browser.shows(".headline", percent(found.at("/before/mean")) + " → " + percent(found.at("/after/mean")));
        browser.shows(".page", percent(found.path("actual")), "points from what really happened", "timeout = 6");
        browser.has(".chart canvas");
        browser.isAccessible("what-if");

        browser.press("Apply these settings");
        browser.shows("dialog", "Wrap-up time", "5s", "Callback share", "0.25");
        browser.press("Change the policy");
        browser.shows(".page", "The policy has been changed.");
        browser.press("Record the new ringing");
        browser.press("Change the policy");

        eventually(
                () -> assertThat(desk.read("/reports/what-if?from=2020-06-10&to=2020-06-10")
                                .path("inForce"))
                        .isEqualTo(
                                ApiClient.parse(
                                        "{\"wrapUpSeconds\":5.0,\"callbackShare\":0.25,\"strategy\":\"RINGALL\",\"ringSeconds\":6.0}")));
    }

    @Test
    void aPeriodWithNoCallsSaysSoAndAWallboardWithNoSwitchGuessesNothing() {
        for (String page : List.of("answers", "staffing")) {
            open(page, "from=2020-11-01&to=2020-11-01");
            browser.shows(".no-calls", "No calls");
            assertThat(browser.text(".page")).doesNotContain("%", "NaN");
        }
        open("answers", "from=2020-06-12&to=2020-06-10");
        browser.shows(".page", "The period ends before it starts.");

        browser.press("Wallboard");
        browser.shows(".wallboard", "cannot see the switch", "no calls");
        browser.shows("[aria-label='Calls waiting'] .value", "?");
    }

    @Test
    void aReportIsFetchedAgainOnShowAndByItselfWhileItsPeriodLasts() {
        open("answers", WEEK);
        browser.shows(".tiles", "90% in 10 s");
        long once = timesFetched();
        browser.press("Show");
        eventually(() -> assertThat(timesFetched()).isGreaterThan(once));

        browser.driver.executeScript(
                "const slow = setTimeout; setTimeout = (step, wait) => slow(step, wait < 60000 ? wait : 200)");
        browser.press("Today");
        eventually(() -> assertThat(timesFetched()).isGreaterThan(once + 5));
    }

    @Test
    void lastWeekIsMondayToSundayAndOutlastsAReloadOnAnotherPage() {
        open("answers", WEEK);
        browser.press("Last week");
        browser.press("Follow-up");
        browser.driver.navigate().refresh();

        eventually(() -> {
            LocalDate sunday = LocalDate.now(ZONE).with(TemporalAdjusters.previous(DayOfWeek.SUNDAY));
            assertThat(browser.text(".report-head")).contains("Follow-up", sunday.minusDays(6) + " to " + sunday);
        });
    }

    @Test
    void aPrintedListSaysWhereItStopsAndNamesItsFiltersAndItsZone() {
        open("calls", WEEK + "&show=abandoned");
        browser.has(".listing tbody tr");
        browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        try {
            browser.shows(".page", "Only the newest 100 are listed", "Abandoned", "America/Denver time");
        } finally {
            browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        }
        assertThat(download("calls")).contains("Wireless", "America/Denver").doesNotContain("NINE_ONE_ONE");
    }

    @Test
    void aWhatIfForSomeHoursShowsTheirOwnRateAndIsNotOfferedAsASettingForAllHours() {
        String trial = "wrapUpSeconds=2&fromHour=18&toHour=22&seed=1&" + WEEK;
        JsonNode found = desk.read("/reports/what-if?" + trial).at("/chosenHours/ofOffered");
        open("what-if", trial);

        browser.shows(
                "[aria-label='Before and after'] p:first-of-type",
                percent(found.at("/before/mean")) + " → " + percent(found.at("/after/mean")),
                "18:00 to 22:00");
        assertThat(browser.text(".page")).doesNotContain("Apply these settings");
        browser.press("Try them in every hour");
        browser.shows(".page", "Apply these settings");
    }

    @Test
    void theWallboardSaysWhenItsOwnFiguresHaveStoppedAndCatchesUp() {
        browser.open("http://" + server.address() + "/#/wallboard");
        browser.shows(".wallboard", "Calls waiting");
        // As on a connection that was silently lost: no answer and no error, while the long poll goes on.
        browser.driver.executeScript("""
                window.sound = fetch;
                fetch = (address, how) => address.endsWith('/wallboard')
                  ? new Promise((_, fail) => how.signal.addEventListener('abort', fail))
                  : sound(address, how)""");

        browser.shows(".wallboard", "These figures are not live");
        browser.has(".wallboard .frozen [aria-label='Calls waiting']");
        browser.driver.executeScript("fetch = sound");
        browser.has(".wallboard:not(:has(.frozen)) [aria-label='Calls waiting']");
    }

    /** With every line that a tile can have, and every hour of the day. */
    @Test
    void theWallboardShowsFourTargetsWithoutScrolling() {
        browser.open("http://" + server.address() + "/#/wallboard");
        browser.shows(".wallboard", "Calls waiting");
        browser.driver.executeScript("""
                const sound = fetch;
                const below = { status: 'BELOW', offered: 1200, inTime: 1050, ofOffered: 0.875,
                  expected: 900, missesLeft: 60, toRecover: 300 };
                const hours = Array.from({ length: 24 },
                  (_, hour) => ({ from: new Date(hour * 3.6e6), offered: 50, inTime: 40 + hour % 10 }));
                fetch = async (address, how) => {
                  const answer = await sound(address, how);
                  if (!address.endsWith('/wallboard')) return answer;
                  const board = await answer.json();
                  const targets = [10, 15, 20, 40]
                    .map((seconds) => ({ ...board.targets[0], seconds, hours, hour: below, today: below }));
                  const positions = { ...board.positions, free: 1, onEmergency: 4, onCallback: 2,
                    onOtherLine: 1, inWrapUp: 2, notReady: 3 };
                  return Response.json({ ...board, inSight: true, emptyRoom: false, positions, targets });
                }""");

        browser.shows(".wallboard", "90% in 40 s");
        browser.isAccessible("four-targets");
        eventually(() -> assertThat((List<?>) browser.driver.executeScript("""
                return [...document.querySelectorAll('.wallboard, .wallboard .tile')]
                  .filter((it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1)
                  .map((it) => it.ariaLabel)""")).isEmpty());
    }

    private static long timesFetched() {
        return (Long)
                browser.driver.executeScript(
                        "return performance.getEntriesByType('resource').filter((it) => it.name.includes('answer-times?')).length");
    }

    private static void open(String page, String query) {
        browser.open("http://" + server.address() + "/#/reports/" + page + "/"
                + URLEncoder.encode(query, StandardCharsets.UTF_8));
    }

    private static void click(String selector) {
        eventually(() -> browser.driver.findElement(By.cssSelector(selector)).click());
    }

    private static String download(String name) {
        String address = browser.driver
                .findElement(By.cssSelector("a[aria-label='" + name + " as CSV']"))
                .getDomAttribute("href");
        return (String) browser.driver.executeAsyncScript(
                "fetch(arguments[0]).then((file) => file.text()).then(arguments[1])", address);
    }

    private static String percent(JsonNode share) {
        return share.decimalValue().movePointRight(2).setScale(1, RoundingMode.DOWN) + "%";
    }
}

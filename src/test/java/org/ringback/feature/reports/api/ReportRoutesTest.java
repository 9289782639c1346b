package org.ringback.feature.reports.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.ringback.core.service.Books.TEN;
import static org.ringback.core.service.Books.ZONE;
import static org.ringback.core.service.Books.answered;
import static org.ringback.core.service.Books.at;
import static org.ringback.core.service.Books.days;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ringback.app.ApiClient;
import org.ringback.app.Storage;
import org.ringback.common.Secret;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Activity;
import org.ringback.core.model.position.Floor;
import org.ringback.core.model.position.Seat;
import org.ringback.core.service.Books;
import org.ringback.core.service.period.PeriodRecords;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.lab.Folders;
import org.ringback.lab.history.InventedHistory;
import org.ringback.storage.sql.DatabaseSettings;
import org.ringback.system.console.Desk;

/** A server with no switch, on three invented days and one that is written by hand. */
class ReportRoutesTest {
    private static final String PERIOD = "from=2020-06-10&to=2020-06-12";
    private static final String FORMULA = "=HYPERLINK(\"x\"),\n<b>";

    @TempDir
    static Path folder;

    private static LoneServer server;
    private static Desk desk;

    @BeforeAll
    static void start() {
        Path data = folder.resolve("data");
        InventedHistory.store(data, days(3), ZONE, 900);
        Seat seat = new Seat(new PositionId("1"), Activity.READY, TEN, FORMULA, null);
        PeriodRecords byHand = new Books()
                .floor(new Floor(at(864_000), true, List.of(seat)))
                .unseenFrom(867_600)
                .call(
                        answered(864_010, 2),
                        answered(864_100, 2).withArrivedAt(Instant.now().truncatedTo(ChronoUnit.MILLIS)))
                .logbook();
        try (Storage store = Storage.open(data, DatabaseSettings.EMBEDDED, new Health())) {
            await().atMost(Duration.ofSeconds(30))
                    .ignoreExceptions()
                    .untilAsserted(() -> store.reports().keep(byHand).join());
        }
        Folders.write(data.resolve("policy.yaml"), "timeZone: " + ZONE + "\n");
        server = new LoneServer(folder, "");
        server.awaitDatabase();
        desk = server.script();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aPeriodWithNoCallsHasNoSharesAndIsMarkedAsUnseen() {
        JsonNode report = desk.read("/reports/answer-times?from=2020-11-01&to=2020-11-01");

        assertThat(report.path("offered").asInt(-1)).isZero();
        assertThat(report.findValues("ofOffered")).isEmpty();
        assertThat(report.findValues("met")).isEmpty();
        assertThat(report.at("/byDay/0/day/unseenSeconds").asInt()).isEqualTo(25 * 3600);
        assertThat(desk.get("/reports/answer-times.csv?table=targets&from=2020-11-01&to=2020-11-01")
                        .body())
                .contains("10,90,no,0,0,no calls,no calls,no calls");
        assertThat(desk.read("/reports/answer-times?from=2999-01-01").path("byDay"))
                .isEmpty();
    }

    @Test
    void a3_onlyAnEmergencyLineIsJudged() {
        assertThat(desk.read("/reports/answer-times?" + PERIOD).path("byLine"))
                .map(line ->
                        line.path("key").asText() + " " + line.at("/targets/0").has("met"))
                .containsExactly("NINE_ONE_ONE true", "NON_EMERGENCY false", "ADMINISTRATIVE false");
    }

    @Test
    void periodsAddUpHoweverTheirBoundsAreWritten() {
        int whole = offered(PERIOD);

        assertThat(whole).isGreaterThan(2000);
        assertThat(offered("from=2020-06-10T06:00:00Z&to=2020-06-11T09:17:30")
                        + offered("from=2020-06-11T17:17:30+02:00&to=2020-06-12"))
                .isEqualTo(whole);
    }

    @Test
    void theCallsBehindAFigureComeInPagesThatMissNone() {
        JsonNode report = desk.read("/reports/answer-times?" + PERIOD);
        List<JsonNode> calls = new ArrayList<>();
        String cursor = "";
        do {
            JsonNode page = desk.read("/reports/calls?show=missed&limit=70&" + PERIOD + "&cursor=" + cursor);
            page.path("items").forEach(calls::add);
            cursor = page.path("next").asText();
        } while (!cursor.isEmpty());

        assertThat(calls)
                .hasSizeGreaterThan(70)
                .hasSize(report.path("offered").asInt()
                        - report.at("/targets/0/inTime").asInt())
                .doesNotHaveDuplicates()
                .allMatch(call -> call.has("cause") && call.path("invented").asBoolean());
    }

    @Test
    void aCallTakersNameStaysTextInASpreadsheet() throws IOException {
        for (String file : List.of("answer-times.csv?table=takers", "answer-times.csv?table=redials", "calls.csv?")) {
            assertThat(sheet("/reports/" + file + "&from=2020-06-20&to=2020-06-20")
                            .get(1))
                    .contains("'" + FORMULA);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "targets",
                "hours",
                "days",
                "lines",
                "sources",
                "takers",
                "causes",
                "answer_waits",
                "abandon_waits",
                "outcomes",
                "callback_delays",
                "callback_results",
                "redials",
                "unseen"
            })
    void everyTableIsAFileThatMarksInventedHistory(String table) throws IOException {
        List<CSVRecord> rows = sheet("/reports/answer-times.csv?from=2020-06-09&to=2020-06-12&table=" + table);

        assertThat(rows)
                .hasSizeGreaterThan(1)
                .allMatch(row -> row.size() == rows.get(0).size());
        assertThat(rows.get(1)).endsWith("Includes invented history");
        assertReadable("answer-times.csv?from=2020-06-09&to=2020-06-12&table=" + table);
    }

    @Test
    void theReadableFilesHaveTheScreensWordsAndTheCentresTime() throws IOException {
        assertReadable("calls.csv?" + PERIOD);
        assertReadable("staffing.csv?" + PERIOD);
        String day = "from=2020-06-20&to=2020-06-20";

        assertThat(sheet("/reports/calls.csv?readable=true&" + day).get(1))
                .startsWith("2020-06-20 10:00:10", "9-1-1", "Wireless", "yes");
        assertThat(sheet("/reports/answer-times.csv?readable=true&table=hours&" + day)
                        .get(11))
                .startsWith("10:00", "1");
        assertThat(desk.get("/reports/answer-times.csv?readable=true&table=callback_delays&" + PERIOD)
                        .body())
                .contains("Up to ", " min to ")
                .doesNotContainPattern("\\d{3} s");
    }

    @Test
    void theReleasedFilesKeepTheirColumnsAndCodes() throws IOException {
        List<CSVRecord> calls = sheet("/reports/calls.csv?from=2020-06-20&to=2020-06-20");

        assertThat(String.join(",", calls.get(0)))
                .isEqualTo("Call,Arrived,Line,Kind of phone,Answered,Call taker,Wait (s),Wait was timed,Talk (s),"
                        + "Outcome,Cause of miss,Very short and redialled,Callback,Time to callback (s),Invented");
        assertThat(calls.get(1)).containsSequence("2020-06-20T10:00:10-06:00", "NINE_ONE_ONE", "WIRELESS");
        assertThat(sheet("/reports/staffing.csv?" + PERIOD).get(1)).startsWith("WEDNESDAY", "0");
        assertThat(sheet("/reports/answer-times.csv?table=callback_delays&" + PERIOD)
                        .get(0))
                .containsExactly("Over (s)", "Up to (s)", "Calls", "Note");
    }

    @Test
    void aWhatIfChangesOnlyTheChosenHoursAndGivesTheirOwnRate() {
        JsonNode found = desk.read("/reports/what-if?wrapUpSeconds=300&fromHour=18&toHour=20&" + PERIOD);
        JsonNode hours = desk.read("/reports/answer-times?" + PERIOD).path("byHour");
        int offered = hours.at("/18/offered").asInt() + hours.at("/19/offered").asInt();
        int inTime = hours.at("/18/targets/0/inTime").asInt()
                + hours.at("/19/targets/0/inTime").asInt();

        assertThat(found.at("/byHour/12/change/mean").asDouble()).isCloseTo(0, within(0.02));
        assertThat(found.at("/byHour/19/change/mean").asDouble()).isLessThan(-0.2);
        assertThat(found.at("/chosenHours/calls").asInt()).isEqualTo(offered);
        assertThat(found.at("/chosenHours/ofOffered/actual").asDouble())
                .isCloseTo((double) inTime / offered, within(1e-9));
        assertThat(found.at("/chosenHours/ofOffered/change/mean").asDouble())
                .isLessThan(3 * found.at("/targets/0/ofOffered/change/mean").asDouble());
        assertThat(desk.read("/reports/what-if?from=2020-06-10&to=2020-06-10").has("chosenHours"))
                .isFalse();
    }

    /** It has the released file's rows, with no constant, id or offset in them, and names the zone on each. */
    private static void assertReadable(String file) throws IOException {
        List<CSVRecord> rows = sheet("/reports/" + file + "&readable=true");

        assertThat(rows).hasSameSizeAs(sheet("/reports/" + file));
        assertThat(rows.subList(1, rows.size()))
                .allSatisfy(row -> assertThat(row)
                        .contains("America/Denver")
                        .noneMatch(cell -> cell.matches("(?!PBX)[A-Z_]{3,}|call .*|.*\\dT\\d.*")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "answer-times?from=yesterday | from must be a date",
                "answer-times?to=2026-02-30 | to must be a date",
                "answer-times?from=%2B999999999-01-01 | from must be a date",
                "answer-times?from=2020-06-11&to=2020-06-10 | ends before it starts",
                "answer-times?from=1980-01-01 | at most ten years",
                "answer-times.csv?table=x | table must be one of",
                "calls.csv?readable=maybe | readable must be true or false",
                "calls?hour=24 | hour must be a whole number from 0 to 23",
                "calls?target=2 | target must be a whole number from 0 to 1",
                "what-if?callbackShare=NaN | callbackShare must be a fraction",
                "what-if?callbackShare=1.5 | callback share must be a fraction above 0, up to 1",
                "what-if?wrapUpSeconds=-1 | wrapUpSeconds must be a number of seconds",
                "what-if?from=2020-01-01&to=2020-06-12 | at most 92 days",
                "what-if?from=2019-01-01&to=2019-01-02 | no calls in this period"
            })
    void badInputIsNamed(String path, String words) {
        HttpResponse<String> response = desk.get("/reports/" + path);

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(words);
    }

    @Test
    void withNobodyThereAWhatIfAnswersNothingAndGivesNoNaN() {
        HttpResponse<String> response = desk.get("/reports/what-if?extraTakers=-100&" + PERIOD);

        assertThat(response.body()).doesNotContain("NaN");
        assertThat(ApiClient.parse(response.body())
                        .at("/targets/0/ofOffered/after/high")
                        .asDouble(-1))
                .isZero();
    }

    @Test
    void theWallboardTakesUpTodaysCallsFromBeforeTheStart() {
        await().atMost(Duration.ofSeconds(30))
                .until(() -> desk.read("/wallboard").path("whole").asBoolean());
        JsonNode board = desk.read("/wallboard");

        assertThat(board.path("inSight").asBoolean(true)).isFalse();
        assertThat(board.at("/targets/0/today/offered").asInt()).isEqualTo(offered(""));
    }

    @Test
    void everyMetricThatTheAlertRulesOrTheDocsNameIsServed() {
        ApiClient api = new ApiClient(server.address(), new Secret("none"));
        String served = api.send(api.request("/metrics").build()).body();
        String named = Folders.read(Path.of("docs/prometheus-alerts.yml"))
                + Folders.read(Path.of("docs/phone-engineers/metrics.md"));

        assertThat(Pattern.compile("ringback_\\w+").matcher(named).results().map(found -> found.group()))
                .hasSizeGreaterThan(15)
                .allSatisfy(name -> assertThat(served).contains("# TYPE " + name + " "));
        assertThat(served)
                .contains(
                        "ringback_switch_in_sight 0.0", "ringback_target_goal{busy_hour=\"false\",within=\"10\"} 0.9");
    }

    private static int offered(String period) {
        return desk.read("/reports/answer-times?" + period).path("offered").asInt();
    }

    private static List<CSVRecord> sheet(String path) throws IOException {
        return CSVFormat.RFC4180
                .parse(new StringReader(desk.get(path).body().substring(1)))
                .getRecords();
    }
}
